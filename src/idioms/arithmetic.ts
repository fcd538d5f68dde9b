// What `+` and `++` make of scalars.
import { toExactInteger, toPerlNumber } from '../scalar/numify';

/** The strings that `++` counts up like an odometer. */
const ODOMETER = /^(?!$)[a-zA-Z]*[0-9]*$/;

const ROLLS_OVER_TO: Readonly<Record<string, string>> = { z: 'a', Z: 'A', 9: '0' };

/** `$left + $right`. A bigint stays one for as long as the result is whole. */
export function sum(left: unknown, right: unknown): number | bigint {
  if (typeof left !== 'bigint' && typeof right !== 'bigint') return toPerlNumber(left) + toPerlNumber(right);
  const wholeLeft = toWhole(left);
  const wholeRight = toWhole(right);
  if (wholeLeft !== undefined && wholeRight !== undefined) return wholeLeft + wholeRight;
  return toPerlNumber(left) + toPerlNumber(right);
}

function toWhole(term: unknown): bigint | undefined {
  if (typeof term === 'bigint') return term;
  const number = toPerlNumber(term);
  if (!Number.isInteger(number)) return undefined;
  return Number.isSafeInteger(number) ? BigInt(number) : (toExactInteger(term) ?? BigInt(number));
}

/** `sv_inc` */
export function incremented(value: unknown): number | bigint | string {
  if (typeof value === 'number') return value + 1;
  if (value === undefined) return 1;
  return typeof value === 'string' && ODOMETER.test(value) ? nextString(value) : sum(value, 1);
}

/** `'Az'` becomes `'Ba'`, `'zz'` becomes `'aaa'` and `'099'` becomes `'100'`. */
function nextString(text: string): string {
  let last = text.length - 1;
  while (last >= 0 && text[last] in ROLLS_OVER_TO) last--;
  const rolledOver = text.slice(last + 1).replace(/z+|Z+|9+/g, (run) => ROLLS_OVER_TO[run[0]].repeat(run.length));
  if (last < 0) return (rolledOver[0] === '0' ? '1' : rolledOver[0]) + rolledOver;
  return text.slice(0, last) + String.fromCharCode(text.charCodeAt(last) + 1) + rolledOver;
}
