// A scalar as one of perl's 64-bit integers: a number where that is exact, and otherwise a bigint.
import { HIGHEST_INTEGER } from '../../runtime/drand48';
import { toExactInteger, toPerlNumber } from '../../scalar/numify';
import type { Scalar } from '../../scalar/stringify';
import { toInteger } from '../sprintf/integers';

export type Integer = number | bigint;

export function narrowed(integer: Integer): Integer {
  const number = Number(integer);
  return Number.isSafeInteger(number) ? number : integer;
}

/** `SvIV` */
export function toSigned(value: Scalar): Integer {
  if (typeof value === 'bigint' && value >= 0n && value <= HIGHEST_INTEGER) return narrowed(BigInt.asIntN(64, value));
  const number = toPerlNumber(value);
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return Math.trunc(number) + 0;
  if (Number.isNaN(number)) return 0;
  return narrowed(toInteger(value, Math.max(-Number.MAX_VALUE, Math.min(number, Number.MAX_VALUE)), true, 64));
}

/** The value without its fraction, however large it is. Infinities and NaN stay. */
export function toWholePart(value: Scalar): Integer {
  const number = Math.trunc(toPerlNumber(value));
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER || !Number.isFinite(number)) return number;
  return toExactInteger(value) ?? BigInt(number);
}

/** A position or a count. Past 2^53 its exact value does not matter. */
export function toIndex(value: Scalar): number {
  return typeof value === 'number' && (value | 0) === value ? value | 0 : Math.trunc(toPerlNumber(value)) || 0;
}
