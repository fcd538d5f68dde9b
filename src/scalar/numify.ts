import { toPerlString } from './stringify';

const NUMERIC_PREFIX = /^[ \t\n\v\f\r]*([+-]?)(?:(inf)|(nan)|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?))/i;

/** `0 + $value`: as much of the start of a string as is a decimal number, and 0 if none of it is. */
export function toPerlNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  const text = toPerlString(value);
  if (Object(value) === value) return Number(text.slice(text.indexOf('(') + 1, -1));

  const [, sign, infinity, notANumber, digits] = NUMERIC_PREFIX.exec(text) ?? [];
  if (notANumber) return NaN;
  const magnitude = infinity ? Infinity : Number(digits ?? 0);
  return sign === '-' && magnitude !== 0 ? -magnitude : magnitude;
}
