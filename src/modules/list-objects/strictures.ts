// The original makes perl's warnings fatal, so it dies of an undefined key or a non-numeric index.
import { perlComplains } from '../../idioms/messages';
import { perlSays } from '../../runtime/messages';
import { toPerlNumber } from '../../scalar/numify';
import { printable } from '../../scalar/quote';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { type Subscripts, subscriptsOf } from './spread';

const NUMERIC = /^[ \t-\r]*[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?)[ \t-\r]*$/i;

/** @param operation What perl calls the operation in its message. */
export function strictString(value: unknown, operation: string): string {
  if (!isDefined(value)) throw new TypeError(perlSays.uninitialized(operation));
  return toPerlString(value);
}

export function strictKeys(keys: Subscripts<Scalar>, operation: string): string[] {
  return subscriptsOf(keys).map((key) => strictString(key, operation));
}

export function strictNumber(value: unknown, operation: string): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  const text = strictString(value, operation);
  if (value === false || NUMERIC.test(text)) return toPerlNumber(text);
  throw new TypeError(`Argument "${printable(text)}" isn't numeric in ${operation}`);
}

export function strictInteger(value: unknown, operation: string): number {
  return Math.trunc(strictNumber(value, operation)) || 0;
}

/** The position that an index stands for in an array of `length` items. Negative if it lies before the start. */
export function positionOf(index: unknown, length: number, operation = 'array element'): number {
  const integer = strictInteger(index, operation);
  return integer < 0 ? integer + length : integer;
}

/** `positionOf`, where perl would create the element if need be. */
export function creatablePosition(index: unknown, length: number, operation = 'array element'): number {
  const position = positionOf(index, length, operation);
  if (position >= 0) return position;
  throw new RangeError(perlComplains.nonCreatableElement(position - length));
}
