import { referenceToString } from './references';

/** What a Perl scalar can hold. `undefined` and `null` are `undef`; an object or function is a reference. */
export type Scalar = string | number | bigint | boolean | undefined | null | object;

const SIGNIFICANT_DIGITS = 15;

// Perl's integers run from the lowest signed to the highest unsigned 64-bit one.
const LOWEST_INTEGER = -(2 ** 63);
const PAST_HIGHEST_INTEGER = 2 ** 64;

/** `"$value"` */
export function toPerlString(value: unknown): string {
  // This much is copied into nearly every statement of a port when V8 compiles it, so it is kept small.
  return typeof value === 'string' ? value : spell(value);
}

function spell(value: unknown): string {
  if (typeof value === 'number') return numberToString(value);
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'symbol') {
    throw new TypeError(`Perl has no counterpart of ${String(value)}. Use a string, such as its description`);
  }
  return value === true ? '1' : value ? referenceToString(value) : '';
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

/** C's `%.15g`, for a positive number. `String` spells a number of up to 15 digits with just those digits. */
function formatGeneral(value: number): string {
  const rounded = String(value).length > SIGNIFICANT_DIGITS + 1 ? Number(roundHalfToEven(value)) : value;
  if (rounded >= 1e-4 && rounded < 1e15) return String(rounded);
  return roundHalfToEven(value).replace(
    /\.?0*e(.)(\d+)/,
    (_, sign: string, power: string) => `e${sign}${power.padStart(2, '0')}`,
  );
}

/** JavaScript rounds an exact tie up, and C to the even digit. */
function roundHalfToEven(value: number): string {
  const mayBeTie = value.toExponential(SIGNIFICANT_DIGITS).includes('5e');
  const tieAfterEvenDigit = mayBeTie && /^(\d\.\d{13}[02468])50*(e.*)$/.exec(value.toExponential(100));
  return tieAfterEvenDigit ? tieAfterEvenDigit[1] + tieAfterEvenDigit[2] : value.toExponential(SIGNIFICANT_DIGITS - 1);
}
