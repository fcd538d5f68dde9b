import { toPerlNumber } from '../../scalar/numify';
import type { Scalar } from '../../scalar/stringify';
import { bitNot } from '../operators/bits';

/** `$left * $right`. Perl multiplies whole numbers as integers, so `0 * -1` is not the `-0` that `%f` would show. */
export function multiply(left: Scalar, right: Scalar): number {
  const a = toPerlNumber(left);
  const b = toPerlNumber(right);
  const product = a * b;
  return product === 0 && Number.isInteger(a) && Number.isInteger(b) ? 0 : product;
}

interface BitOperator {
  (left: Scalar, right: Scalar): number | bigint;
  strings(left: Scalar, right: Scalar): string;
}

/** `&`, `|` or `^` where only the values can tell whether it works on numbers or on strings. */
export function bitwise(left: Scalar, operator: BitOperator, right: Scalar): number | bigint | string {
  const isNumber = (value: Scalar): boolean => ['number', 'bigint', 'boolean'].includes(typeof value);
  return isNumber(left) || isNumber(right) ? operator(left, right) : operator.strings(left, right);
}

/** `~$value`, where only the value can tell whether it is a number or a string that is turned over. */
export function complement(value: Scalar): number | bigint | string {
  return typeof value === 'string' ? bitNot.strings(value) : bitNot(value);
}
