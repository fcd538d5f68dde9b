/** `defined $value` */
export function isDefined<T>(value: T): value is NonNullable<T> {
  return value !== undefined && value !== null;
}

/** `!!$value`: all is true but `undef`, `''`, `'0'` and zero. So `'0.0'`, `'00'` and `NaN` are true. */
export function isTrue(value: unknown): boolean {
  return isDefined(value) && value !== '' && value !== '0' && value !== 0 && value !== 0n && value !== false;
}
