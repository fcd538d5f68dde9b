import { Dual } from './dual';
import { overloading } from './overloading';

/** `defined $value` */
export function isDefined<T>(value: T): value is NonNullable<T> {
  return value !== undefined && value !== null;
}

/** `!!$value`: all is true but `undef`, `''`, `'0'` and zero. So `'0.0'`, `'00'` and `NaN` are true. */
export function isTrue(value: unknown): boolean {
  if (typeof value === 'object' && value !== null) {
    return value instanceof Dual ? isTrue(value.text) : (overloading.conversions?.toTruth(value) ?? true);
  }
  return isDefined(value) && value !== '' && value !== '0' && value !== 0 && value !== 0n && value !== false;
}
