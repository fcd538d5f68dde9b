import { Dual } from './dual';
import { overloading } from './overloading';

/** `defined $value` */
export function isDefined<T>(value: T): value is NonNullable<T> {
  return value !== undefined && value !== null;
}

/** `!!$value`: all is true but `undef`, `''`, `'0'` and zero. So `'0.0'`, `'00'` and `NaN` are true. */
export function isTrue(value: unknown): boolean {
  // The type comes first, as `===` on a value of any type is a call.
  if (typeof value === 'string') return value.length > 1 || (value !== '' && value !== '0');
  if (typeof value === 'number') return value !== 0;
  return typeof value === 'object' && value !== null ? isTrueObject(value) : Boolean(value);
}

function isTrueObject(value: object): boolean {
  return value instanceof Dual ? isTrue(value.text) : (overloading.conversions?.toTruth(value) ?? true);
}
