import { Dual } from './dual';
import { overloading } from './overloading';
import { addressOf, isReference } from './references';
import { fitsPerlInteger, toPerlString } from './stringify';

/** Perl also reads the spellings of other C libraries, such as `1.#INF` and `qNaN`. */
const INFINITY = /(?:1\.?#)?inf/;
const NOT_A_NUMBER = /(?:1\.?#)?[qs]?nan|1\.?#ind/;
const DECIMAL = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/;
const NUMERIC_PREFIX = new RegExp(
  `^[ \\t-\\r]*([+-]?)(?:(${INFINITY.source})|(${NOT_A_NUMBER.source})|(${DECIMAL.source}))`,
  'i',
);

/** No 64-bit integer has more than 20 digits. */
const INTEGER = /^[ \t-\r]*[+-]?0*\d{1,20}[ \t-\r]*$/;

/** A double holds every whole number of this many digits. */
const EXACT_DIGITS = 15;
const DIGIT_ZERO = 0x30;
const DIGIT_NINE = 0x39;
const POINT = 0x2e;

/** `0 + $value`: as much of the start of a string as is a decimal number, and 0 if none of it is. */
export function toPerlNumber(value: unknown): number {
  return typeof value === 'number' ? value : numify(value);
}

function numify(value: unknown): number {
  if (value === undefined) return 0;
  if (typeof value === 'boolean') return value ? 1 : 0;
  return (typeof value === 'string' ? readPlainDecimal(value) : undefined) ?? readNumericPrefix(value);
}

/** A shortcut for the usual text, such as `'512'` or `'0.25'`. It gives up on anything but digits and one point. */
function readPlainDecimal(text: string): number | undefined {
  if (text.length > EXACT_DIGITS) return undefined;
  let digits = 0;
  let divisor = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit >= DIGIT_ZERO && unit <= DIGIT_NINE) {
      digits = digits * 10 + (unit - DIGIT_ZERO);
      divisor *= 10;
    } else if (unit === POINT && divisor === 0) {
      divisor = 1;
    } else {
      return undefined;
    }
  }
  // Both numbers are exact, so the one division rounds as reading the text would.
  return divisor === 0 ? digits : digits / divisor;
}

function readNumericPrefix(value: unknown): number {
  if (value instanceof Dual) return value.number;
  if (isReference(value)) return overloading.conversions?.toNumber(value) ?? addressOf(value);

  const prefix = NUMERIC_PREFIX.exec(toPerlString(value));
  if (prefix === null) return 0;
  const { 1: sign, 2: infinity, 3: notANumber, 4: digits } = prefix;
  if (notANumber) return NaN;
  const magnitude = infinity ? Infinity : Number(digits);
  return sign === '-' && magnitude !== 0 ? -magnitude : magnitude;
}

/** The value in full, if it is a bigint or perl would hold it as a 64-bit integer. */
export function toExactInteger(value: unknown): bigint | undefined {
  if (typeof value === 'bigint') return value;
  const text = toPerlString(value);
  return INTEGER.test(text) && fitsPerlInteger(BigInt(text)) ? BigInt(text) : undefined;
}
