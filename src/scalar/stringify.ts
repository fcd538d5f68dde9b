import { referenceToString } from './references';

/** What a Perl scalar can hold. `undefined` and `null` are `undef`; an object or function is a reference. */
export type Scalar = string | number | bigint | boolean | undefined | null | object;

const SIGNIFICANT_DIGITS = 15;

// Perl's integers run from the lowest signed to the highest unsigned 64-bit one.
const LOWEST_INTEGER = -(2 ** 63);
const PAST_HIGHEST_INTEGER = 2 ** 64;

/** `"$value"` */
export function toPerlString(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return value;
    case 'number':
      return numberToString(value);
    case 'bigint':
      return String(value);
    case 'boolean':
      return value ? '1' : '';
    case 'undefined':
      return '';
    case 'symbol':
      throw new TypeError(`Perl has no counterpart of ${String(value)}. Use a string, such as its description`);
    default:
      return value === null ? '' : referenceToString(value as object);
  }
}

export function fitsPerlInteger(value: number | bigint): boolean {
  return value >= LOWEST_INTEGER && value < PAST_HIGHEST_INTEGER;
}

function numberToString(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  if (Number.isNaN(value)) return 'NaN';
  if (Number.isInteger(value) && fitsPerlInteger(value)) return String(BigInt(value));
  const magnitude = Math.abs(value);
  return (value < 0 ? '-' : '') + (magnitude === Infinity ? 'Inf' : formatGeneral(magnitude));
}

/** C's `%.15g`, for a positive number. */
function formatGeneral(value: number): string {
  const [mantissa, exponentText] = roundHalfToEven(value).split('e');
  const digits = mantissa.replace('.', '').replace(/0+$/, '');
  const exponent = Number(exponentText);
  if (exponent < -4 || exponent >= SIGNIFICANT_DIGITS) {
    return `${withPoint(digits, 1)}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  }
  return exponent < 0 ? `0.${'0'.repeat(-exponent - 1)}${digits}` : withPoint(digits, exponent + 1);
}

/** JavaScript rounds an exact tie up, and C to the even digit. */
function roundHalfToEven(value: number): string {
  const tieAfterEvenDigit = /^(\d\.\d{13}[02468])50*(e.*)$/.exec(value.toExponential(100));
  return tieAfterEvenDigit ? tieAfterEvenDigit[1] + tieAfterEvenDigit[2] : value.toExponential(SIGNIFICANT_DIGITS - 1);
}

function withPoint(digits: string, wholeDigits: number): string {
  if (digits.length <= wholeDigits) return digits.padEnd(wholeDigits, '0');
  return `${digits.slice(0, wholeDigits)}.${digits.slice(wholeDigits)}`;
}
