// C's math.h, and the reading of numbers in stdlib.h.
import { narrowed, toIndex } from '../../../builtins/operators/integers';
import { power } from '../../../builtins/operators/numbers';
import { failWithCode } from '../../../io/errno';
import { toPerlNumber } from '../../../scalar/numify';
import { type Scalar, toPerlString } from '../../../scalar/stringify';

function ofOne(compute: (x: number) => number): (x: Scalar) => number {
  return (x) => compute(toPerlNumber(x));
}

function ofTwo(compute: (x: number, y: number) => number): (x: Scalar, y: Scalar) => number {
  return (x, y) => compute(toPerlNumber(x), toPerlNumber(y));
}

function isNegative(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

export function floor(x: Scalar): number {
  return Math.floor(toPerlNumber(x));
}

export function ceil(x: Scalar): number {
  return Math.ceil(toPerlNumber(x));
}

/** A half goes away from zero. */
export const round = ofOne((x) => (x < 0 ? -Math.round(-x) : Math.round(x)));
export const lround = ofOne((x) => round(x) + 0);
/** A half goes to the even neighbour. */
export const rint = ofOne((x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x)));
export const trunc = ofOne(Math.trunc);
export const fabs = ofOne(Math.abs);
export const tan = ofOne(Math.tan);
export const asin = ofOne(Math.asin);
export const acos = ofOne(Math.acos);
export const atan = ofOne(Math.atan);
export const sinh = ofOne(Math.sinh);
export const cosh = ofOne(Math.cosh);
export const tanh = ofOne(Math.tanh);
export const asinh = ofOne(Math.asinh);
export const acosh = ofOne(Math.acosh);
export const atanh = ofOne(Math.atanh);
export const cbrt = ofOne(Math.cbrt);
export const expm1 = ofOne(Math.expm1);
export const log1p = ofOne(Math.log1p);
export const log2 = ofOne(Math.log2);
export const log10 = ofOne(Math.log10);
export const isnan = ofOne((x) => Number(Number.isNaN(x)));
export const isinf = ofOne((x) => (Math.abs(x) === Infinity ? Math.sign(x) : 0));
export const isfinite = ofOne((x) => Number(Number.isFinite(x)));
export const signbit = ofOne((x) => Number(isNegative(x)));

export const pow = ofTwo(power);
export const fmod = ofTwo((x, y) => x % y);
export const hypot = ofTwo(Math.hypot);
export const fmax = ofTwo((x, y) => (x > y || Number.isNaN(y) ? x : y));
export const fmin = ofTwo((x, y) => (x < y || Number.isNaN(y) ? x : y));
export const copysign = ofTwo((x, y) => (isNegative(y) ? -Math.abs(x) : Math.abs(x)));

/** In two steps, as a power of two can overflow where the product does not. */
export function ldexp(x: Scalar, exponent: Scalar): number {
  const half = Math.trunc(toIndex(exponent) / 2);
  return toPerlNumber(x) * 2 ** half * 2 ** (toIndex(exponent) - half);
}

/** The fraction and the whole part. */
export function modf(x: Scalar): number[] {
  const whole = trunc(x);
  return [Math.abs(whole) === Infinity ? 0 : toPerlNumber(x) - whole, whole];
}

/** A fraction from 0.5 up to 1, and the exponent of two. */
export function frexp(x: Scalar): number[] {
  const number = toPerlNumber(x);
  if (number === 0 || !Number.isFinite(number)) return [number, 0];
  let exponent = Math.floor(Math.log2(Math.abs(number)));
  while (Math.abs(ldexp(number, -exponent)) >= 1) exponent++;
  return [ldexp(number, -exponent), exponent];
}

const FLOAT =
  /^[ \t-\r]*([+-]?)(?:0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?|nan))/i;

function readFloat(given: Scalar): number[] {
  const text = toPerlString(given);
  const [read = '', sign, whole, fraction, exponent = 0, decimal] = FLOAT.exec(text) ?? [];
  const magnitude =
    whole === undefined
      ? toPerlNumber(decimal)
      : ldexp(parseInt(whole + fraction, 16), Number(exponent) - 4 * fraction.length);
  if (magnitude === Infinity && /\d/.test(read)) failWithCode('ERANGE');
  return [sign === '-' ? -magnitude : magnitude, text.length - read.length];
}

/** The number at the start of a text, and how many characters are left. */
export const strtod = Object.assign(readFloat, { scalar: (text: Scalar): number => readFloat(text)[0] });

function readInteger(given: Scalar, base: Scalar, isSigned: boolean): Scalar[] {
  const text = toPerlString(given);
  let radix = toIndex(base);
  if (radix < 0 || radix === 1 || radix > 36) return (failWithCode('EINVAL'), [undefined, undefined]);
  const [start, sign] = /^[ \t-\r]*([+-]?)/.exec(text)!;
  const hasPrefix = (radix === 0 || radix === 16) && /^0x[\da-f]/i.test(text.slice(start.length));
  radix ||= hasPrefix ? 16 : text[start.length] === '0' ? 8 : 10;

  let end = start.length + (hasPrefix ? 2 : 0);
  let magnitude = 0n;
  for (let digit; (digit = parseInt(text.charAt(end), radix)) >= 0; end++) {
    magnitude = magnitude * BigInt(radix) + BigInt(digit);
  }
  const most = !isSigned ? 2n ** 64n - 1n : sign === '-' ? 2n ** 63n : 2n ** 63n - 1n;
  if (magnitude > most) failWithCode('ERANGE');
  const kept = magnitude > most ? most : magnitude;
  const integer = sign === '-' && (isSigned || kept === magnitude) ? -kept : kept;
  return [narrowed(isSigned ? integer : BigInt.asUintN(64, integer)), text.length - (end > start.length ? end : 0)];
}

/** The integer at the start of a text, and how many characters are left. Base 0 goes by a prefix. */
export const strtol = Object.assign((text: Scalar, base?: Scalar): Scalar[] => readInteger(text, base, true), {
  scalar: (text: Scalar, base?: Scalar): Scalar => readInteger(text, base, true)[0],
});

export const strtoul = Object.assign((text: Scalar, base?: Scalar): Scalar[] => readInteger(text, base, false), {
  scalar: (text: Scalar, base?: Scalar): Scalar => readInteger(text, base, false)[0],
});
