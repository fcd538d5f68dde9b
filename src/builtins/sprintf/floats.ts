// C's `%f`, `%e` and `%g`, and perl's `%a`, for a finite number that is not negative. All round the exact binary value.
// JavaScript's `toFixed` and `toExponential` do too, but they round a tie up, where C goes to the even digit.

const DEFAULT_PRECISION = 6;

/** A double holds these exactly, which `10 ** n` does not promise. */
// prettier-ignore
const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
];

/** The most digits that `toExponential` gives. */
const MOST_NATIVE_DIGITS = 100;
/** Further after the point, every digit of every double is 0. */
const MOST_DECIMALS = 1074;

const FRACTION_BITS = 52;
const FRACTION_HEX_DIGITS = 13;

/** @param keepsPoint The `#` flag: the point stays when no digit follows it, and so do the final zeros of `%g`. */
export function formatFloat(
  value: number,
  conversion: string,
  precision: number | undefined,
  keepsPoint: boolean,
): string {
  switch (conversion) {
    case 'f':
    case 'F':
      return fixed(value, precision ?? DEFAULT_PRECISION, keepsPoint);
    case 'e':
      return exponential(value, precision ?? DEFAULT_PRECISION, keepsPoint);
    case 'g':
      return general(value, (precision ?? DEFAULT_PRECISION) || 1, keepsPoint);
    case 'a':
      return hexadecimal(value, precision, keepsPoint);
    default:
      return formatFloat(value, conversion.toLowerCase(), precision, keepsPoint).toUpperCase();
  }
}

function fixed(value: number, decimals: number, keepsPoint: boolean): string {
  return withPoint(roundedDigits(value, decimals), decimals, keepsPoint);
}

function exponential(value: number, decimals: number, keepsPoint: boolean): string {
  const exponent = decimalExponent(value, decimals);
  const mantissa = withPoint(roundedDigits(value, decimals - exponent), decimals, keepsPoint);
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function general(value: number, digits: number, keepsPoint: boolean): string {
  const exponent = decimalExponent(value, digits - 1);
  const isPlain = exponent >= -4 && exponent < digits;
  const decimals = isPlain ? digits - 1 - exponent : digits - 1;
  const format = isPlain ? fixed : exponential;
  if (keepsPoint || decimals === 0) return format(value, decimals, keepsPoint);
  const text = format(value, Math.min(decimals, MOST_DECIMALS), false);
  return isPlain && !text.endsWith('0') ? text : text.replace(/\.?0*(?=e|$)/, '');
}

function hexadecimal(value: number, decimals: number | undefined, keepsPoint: boolean): string {
  const { mantissa, exponent } = binaryParts(value);
  const places = decimals ?? FRACTION_HEX_DIGITS;
  const kept = Math.min(places, FRACTION_HEX_DIGITS);
  // Perl rounds by the first digit that it drops, whatever follows that.
  const withNextDigit = (mantissa << 4n) >> BigInt(4 * (FRACTION_HEX_DIGITS - kept));
  const digits = divideToEven(withNextDigit, 16n).toString(16) + '0'.repeat(places - kept);
  let text = withPoint(digits, places, keepsPoint);
  if (decimals === undefined) text = text.replace(keepsPoint ? /0+$/ : /\.?0+$/, '');
  const power = value === 0 ? 0 : exponent + FRACTION_BITS;
  return `${text}p${power < 0 ? '' : '+'}${power}`;
}

/** The power of ten of the first digit, once `value` is rounded to `decimals` more. */
function decimalExponent(value: number, decimals: number): number {
  // The logarithm settles it, unless the first digit may be a 9 that rounds up, or the value is next to a power of ten.
  const logarithm = Math.log10(value);
  const exponent = Math.floor(logarithm);
  if (logarithm - exponent > 0.001 && logarithm - exponent < 0.95) return exponent;
  const text = value.toExponential(Math.min(decimals, MOST_NATIVE_DIGITS));
  return Number(text.slice(text.indexOf('e') + 1));
}

/** The digits of `value * 10 ** decimals`, rounded to a whole number. */
function roundedDigits(value: number, decimals: number): string {
  if (Math.abs(decimals) < POWERS_OF_TEN.length) {
    // One operation on doubles may land on a half, but cannot cross it.
    const scaled = decimals < 0 ? value / POWERS_OF_TEN[-decimals] : value * POWERS_OF_TEN[decimals];
    if (scaled < 2 ** FRACTION_BITS && scaled - Math.floor(scaled) !== 0.5) return String(Math.round(scaled));
  }
  if (decimals > MOST_DECIMALS) return roundedDigits(value, MOST_DECIMALS) + '0'.repeat(decimals - MOST_DECIMALS);
  const { mantissa, exponent } = binaryParts(value);
  const scale = (twos: number, tens: number): bigint => (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  return String(divideToEven(mantissa * scale(exponent, decimals), scale(-exponent, -decimals)));
}

function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const twiceTheRest = 2n * (dividend % divisor);
  return twiceTheRest > divisor || (twiceTheRest === divisor && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** `value` as `mantissa * 2 ** exponent`, with a mantissa of 53 bits unless it is 0. */
function binaryParts(value: number): { mantissa: bigint; exponent: number } {
  let exponent = 0;
  for (; value >= 2 ** (FRACTION_BITS + 1); exponent++) value /= 2;
  for (; value < 2 ** FRACTION_BITS && value !== 0; exponent--) value *= 2;
  return { mantissa: BigInt(value), exponent };
}

/** Puts the point before the last `decimals` digits. */
function withPoint(digits: string, decimals: number, keepsPoint: boolean): string {
  if (decimals === 0) return keepsPoint ? `${digits}.` : digits;
  const padded = digits.padStart(decimals + 1, '0');
  return `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
}
