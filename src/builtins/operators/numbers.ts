// The arithmetic in which Perl differs from JavaScript.
import { incremented as incrementedExactly } from '../../idioms/arithmetic';
import { currentRuntime } from '../../runtime/ambient';
import { Dual } from '../../scalar/dual';
import { toPerlNumber } from '../../scalar/numify';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { sprintf } from '../sprintf';
import { narrowed, toSigned, toWholePart } from './integers';

const NUMBER = /^[ \t-\r]*[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?|[qs]?nan[qs]?)[ \t-\r]*$/i;

/** `looks_like_number` */
export function looksLikeNumber(value: Scalar): boolean {
  if (typeof value === 'string') return NUMBER.test(value) || value === '0 but true';
  if (value instanceof Dual) return looksLikeNumber(value.text);
  return typeof value === 'number' || typeof value === 'bigint' || value === true;
}

/** `$left / $right` */
export const divide = /* @__PURE__ */ Object.assign(
  (left: Scalar, right: Scalar): number => {
    const divisor = toPerlNumber(right);
    if (divisor === 0) throw new Error('Illegal division by zero');
    return toPerlNumber(left) / divisor;
  },
  {
    /** Under `use integer`. */
    signed(left: Scalar, right: Scalar): number {
      const dividend = toSigned(left);
      const divisor = toSigned(right);
      if (divisor === 0) throw new Error('Illegal division by zero');
      if (typeof dividend === 'number' && typeof divisor === 'number') return Math.trunc(dividend / divisor) + 0;
      return Number(BigInt.asIntN(64, BigInt(dividend) / BigInt(divisor)));
    },
  },
);

/** `$left % $right`: of the whole parts, and with the sign of `right`. Beyond 64 bits perl rounds instead. */
export const modulo = /* @__PURE__ */ Object.assign(
  (left: Scalar, right: Scalar): number => {
    const dividend = toWholePart(left);
    const divisor = toWholePart(right);
    if (typeof dividend === 'number' && typeof divisor === 'number' && Number.isFinite(dividend + divisor)) {
      return floorRemainder(dividend, divisor);
    }
    const [x, y] = [toPerlNumber(left), toPerlNumber(right)];
    if (!(Math.abs(x) <= 2 ** 64)) return floorRemainder(x, Math.sign(y) * Math.round(Math.abs(y)));
    if (!(Math.abs(y) <= 2 ** 64) || divisor === 0) return floorRemainder(x, Math.trunc(y));
    const modulus = BigInt(divisor);
    return Number(((BigInt(dividend) % modulus) + modulus) % modulus);
  },
  {
    /** Under `use integer`, where the result has the sign of `left`. */
    signed(left: Scalar, right: Scalar): number {
      const dividend = toSigned(left);
      const divisor = toSigned(right);
      if (divisor === 0) throw new Error('Illegal modulus zero');
      if (typeof dividend === 'number' && typeof divisor === 'number') return (dividend % divisor) + 0;
      return Number(BigInt(dividend) % BigInt(divisor));
    },
  },
);

function floorRemainder(dividend: number, divisor: number): number {
  if (divisor === 0) throw new Error('Illegal modulus zero');
  const remainder = dividend % divisor;
  // Adding 0 turns JavaScript's -0 into the 0 that perl has here.
  return remainder !== 0 && remainder < 0 !== divisor < 0 ? remainder + divisor : remainder + 0;
}

/** `$base ** $exponent` */
export function power(base: Scalar, exponent: Scalar): number {
  const x = toPerlNumber(base);
  const y = toPerlNumber(exponent);
  if (x === 1 || (x === -1 && Math.abs(y) === Infinity)) return 1;
  if (y >= 0 || !Number.isInteger(x) || !Number.isInteger(y)) return x ** y;
  // JavaScript's `10 ** -5` is not the double nearest to 0.00001. One division of exact numbers is.
  const reciprocal = x ** -y;
  return Number.isSafeInteger(reciprocal) ? 1 / reciprocal : x ** y;
}

/** `-$value`. A word gets a minus sign, and one that has a sign gets the other. */
export function negate(value: Scalar): number | string {
  if (typeof value === 'number') return 0 - value;
  if (typeof value === 'string') {
    if (/^[A-Za-z_]/.test(value)) return `-${value}`;
    if (value.startsWith('+')) return `-${value.slice(1)}`;
    if (value.startsWith('-') && !looksLikeNumber(value)) return `+${value.slice(1)}`;
  }
  return typeof value === 'bigint' ? withoutBigint(-value) : 0 - toPerlNumber(value);
}

/** What `++$value` stores. `'Az'` becomes `'Ba'`. */
export function incremented(value: Scalar): number | string {
  if (typeof value === 'number') return value + 1;
  const next = incrementedExactly(value instanceof Dual ? value.number : value);
  return typeof next === 'bigint' ? withoutBigint(next) : next;
}

/** An integer that is too large for a number keeps its digits as a string. */
function withoutBigint(integer: bigint): number | string {
  const exact = narrowed(integer);
  return typeof exact === 'number' ? exact : String(exact);
}

/** `int $value` */
export function int(value: Scalar): number {
  return Math.trunc(toPerlNumber(value)) + 0;
}

/** `sqrt $value` */
export function sqrt(value: Scalar): number {
  const number = toPerlNumber(value);
  if (number < 0) throw new Error(`Can't take sqrt of ${sprintf('%g', number)}`);
  return Math.sqrt(number);
}

/** `log $value` */
export function log(value: Scalar): number {
  const number = toPerlNumber(value);
  if (number <= 0) throw new Error(`Can't take log of ${sprintf('%g', number)}`);
  return Math.log(number);
}

/** `hex $text`. A result above 2^53 is a bigint. */
export function hex(text: Scalar): number | bigint {
  return readDigits(/^(?:0?x)?((?:_?[\da-f])*)/i.exec(narrowText(text, 'hex'))![1], 16, '0x');
}

/** `oct $text`: octal, or what a prefix such as `0x` or `0b` says. A result above 2^53 is a bigint. */
export function oct(text: Scalar): number | bigint {
  const [, hexadecimal, binary, octal] = /^[ \t-\r]*0?(?:x((?:_?[\da-f])*)|b((?:_?[01])*)|o?((?:_?[0-7])*))/i.exec(
    narrowText(text, 'oct'),
  )!;
  if (hexadecimal !== undefined) return readDigits(hexadecimal, 16, '0x');
  return binary === undefined ? readDigits(octal, 8, '0o') : readDigits(binary, 2, '0b');
}

function narrowText(value: Scalar, caller: string): string {
  const text = toPerlString(value);
  if (/[^\0-\xff]/.test(text)) throw new Error(`Wide character in ${caller}`);
  return text;
}

function readDigits(written: string, radix: number, prefix: string): number | bigint {
  const digits = written.includes('_') ? written.replaceAll('_', '') : written;
  const number = parseInt(digits, radix) || 0;
  if (number <= Number.MAX_SAFE_INTEGER) return number;
  const exact = BigInt(prefix + digits);
  return exact < 2n ** 64n ? exact : number;
}

/** `rand $limit`, from the ambient runtime. */
export function rand(limit?: Scalar): number {
  return currentRuntime().rand(toPerlNumber(limit));
}

/** `srand $seed`, for the ambient runtime. It returns the seed. */
export function srand(seed?: Scalar): Scalar {
  const number = seed === undefined || seed === null ? Math.floor(Math.random() * 2 ** 32) : toPerlNumber(seed);
  currentRuntime().srand(number);
  return Math.abs(Math.trunc(number)) || '0 but true';
}
