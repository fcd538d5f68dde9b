// What `+`, `.` and `++` make of scalars.
import { toPerlNumber } from '../scalar/numify';
import { toPerlString } from '../scalar/stringify';

/** The strings that `++` counts up like an odometer. */
const ODOMETER = /^(?!$)[a-zA-Z]*[0-9]*$/;

const ROLLS_OVER_TO: Readonly<Record<string, string>> = { z: 'a', Z: 'A', 9: '0' };

/** `$left . $right` */
export function concatenation(left: unknown, right: unknown): string {
  return toPerlString(left) + toPerlString(right);
}

/** `$left + $right`. A bigint stays one for as long as the result is whole. */
export function sum(left: unknown, right: unknown): number | bigint {
  if (typeof left !== 'bigint' && typeof right !== 'bigint') return toPerlNumber(left) + toPerlNumber(right);
  const terms = [left, right].map((term) => (typeof term === 'bigint' ? term : toPerlNumber(term)));
  const whole = terms.every((term) => Number.isInteger(Number(term)));
  return whole ? BigInt(terms[0]) + BigInt(terms[1]) : Number(terms[0]) + Number(terms[1]);
}

/** `sv_inc` */
export function incremented(value: unknown): number | bigint | string {
  if (typeof value === 'number') return value + 1;
  if (value === undefined) return 1;
  return typeof value === 'string' && ODOMETER.test(value) ? nextString(value) : sum(value, 1);
}

/** `'Az'` becomes `'Ba'`, `'zz'` becomes `'aaa'` and `'099'` becomes `'100'`. */
function nextString(text: string): string {
  let rolledOver = '';
  for (let i = text.length - 1; i >= 0; i--) {
    const lowest: string | undefined = ROLLS_OVER_TO[text[i]];
    if (lowest === undefined) return text.slice(0, i) + String.fromCharCode(text.charCodeAt(i) + 1) + rolledOver;
    rolledOver = lowest + rolledOver;
  }
  return (rolledOver[0] === '0' ? '1' : rolledOver[0]) + rolledOver;
}
