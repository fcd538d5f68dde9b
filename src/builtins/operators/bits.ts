// The bit operators. On numbers they have 64 bits, where JavaScript's have 32.
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isWide } from '../text';
import { type Integer, narrowed, toIndex, toSigned } from './integers';

const WORD = 2 ** 32;

/** The same 64 bits, read without a sign. */
function unsigned(integer: Integer): Integer {
  return integer < 0 ? BigInt.asUintN(64, BigInt(integer)) : integer;
}

/** The bits above the lowest 32, which JavaScript's operators drop. */
function high(integer: number): number {
  return Math.floor(integer / WORD);
}

function fromHalves(highBits: number, lowBits: number): Integer {
  const integer = highBits * WORD + (lowBits >>> 0);
  return integer < Number.MIN_SAFE_INTEGER ? BigInt(integer) : integer;
}

function and(left: Scalar, right: Scalar): Integer {
  const a = toSigned(left);
  const b = toSigned(right);
  if (typeof a === 'number' && typeof b === 'number') return fromHalves(high(a) & high(b), a & b);
  return narrowed(BigInt(a) & BigInt(b));
}

function or(left: Scalar, right: Scalar): Integer {
  const a = toSigned(left);
  const b = toSigned(right);
  if (typeof a === 'number' && typeof b === 'number') return fromHalves(high(a) | high(b), a | b);
  return narrowed(BigInt(a) | BigInt(b));
}

function xor(left: Scalar, right: Scalar): Integer {
  const a = toSigned(left);
  const b = toSigned(right);
  if (typeof a === 'number' && typeof b === 'number') return fromHalves(high(a) ^ high(b), a ^ b);
  return narrowed(BigInt(a) ^ BigInt(b));
}

/** Whether JavaScript's own operator is enough. */
function isWord(value: Scalar): value is number {
  return typeof value === 'number' && value >>> 0 === value;
}

function bytesFor(operator: string, value: Scalar): string {
  const text = toPerlString(value);
  if (!isWide(text)) return text;
  throw new Error(`Use of strings with code points over 0xFF as arguments to ${operator} operator is not allowed`);
}

function combineBytes(
  operator: string,
  left: Scalar,
  right: Scalar,
  lengthOf: (a: number, b: number) => number,
  combine: (a: number, b: number) => number,
): string {
  const a = bytesFor(operator, left);
  const b = bytesFor(operator, right);
  let combined = '';
  // Past the end of the shorter string a byte reads as NaN, which the operators take for 0.
  for (let i = 0, length = lengthOf(a.length, b.length); i < length; i++) {
    combined += String.fromCharCode(combine(a.charCodeAt(i), b.charCodeAt(i)));
  }
  return combined;
}

/** `$left & $right`. As with all of these, `.signed` is for `use integer`, and `.strings` works byte by byte. */
export const bitAnd = /* @__PURE__ */ Object.assign(
  (left: Scalar, right: Scalar): number | bigint =>
    isWord(left) && isWord(right) ? (left & right) >>> 0 : unsigned(and(left, right)),
  {
    signed: and,
    strings: (left: Scalar, right: Scalar): string =>
      combineBytes('bitwise and (&)', left, right, Math.min, (a, b) => a & b),
  },
);

/** `$left | $right` */
export const bitOr = /* @__PURE__ */ Object.assign(
  (left: Scalar, right: Scalar): number | bigint =>
    isWord(left) && isWord(right) ? (left | right) >>> 0 : unsigned(or(left, right)),
  {
    signed: or,
    strings: (left: Scalar, right: Scalar): string =>
      combineBytes('bitwise or (|)', left, right, Math.max, (a, b) => a | b),
  },
);

/** `$left ^ $right` */
export const bitXor = /* @__PURE__ */ Object.assign(
  (left: Scalar, right: Scalar): number | bigint =>
    isWord(left) && isWord(right) ? (left ^ right) >>> 0 : unsigned(xor(left, right)),
  {
    signed: xor,
    strings: (left: Scalar, right: Scalar): string =>
      combineBytes('bitwise xor (^)', left, right, Math.max, (a, b) => a ^ b),
  },
);

/** `~$value` */
export const bitNot = /* @__PURE__ */ Object.assign((value: Scalar): number | bigint => unsigned(xor(value, -1)), {
  signed: (value: Scalar): number | bigint => xor(value, -1),
  strings: (value: Scalar): string => combineBytes("1's complement (~)", value, '', Math.max, (byte) => byte ^ 0xff),
});

const POWERS_OF_TWO = /* @__PURE__ */ Array.from({ length: 65 }, (_, exponent) => 2 ** exponent);

/** Shifts to the left, or by a negative count to the right. */
function shift(value: Scalar, count: number, isSigned: boolean): Integer {
  const integer = isSigned ? toSigned(value) : unsigned(toSigned(value));
  const places = Math.min(Math.abs(count), 64);
  if (typeof integer === 'number') {
    if (count < 0) return Math.floor(integer / POWERS_OF_TWO[places]);
    const shifted = integer * POWERS_OF_TWO[places];
    if (Math.abs(shifted) <= Number.MAX_SAFE_INTEGER) return shifted;
  }
  const shifted = BigInt(integer) << BigInt(count < 0 ? -places : places);
  return narrowed(isSigned ? BigInt.asIntN(64, shifted) : BigInt.asUintN(64, shifted));
}

/** `$value << $count` */
export const shiftLeft = /* @__PURE__ */ Object.assign(
  (value: Scalar, count: Scalar): number | bigint => shift(value, toIndex(count), false),
  { signed: (value: Scalar, count: Scalar): number | bigint => shift(value, toIndex(count), true) },
);

/** `$value >> $count` */
export const shiftRight = /* @__PURE__ */ Object.assign(
  (value: Scalar, count: Scalar): number | bigint =>
    isWord(value) && isWord(count) && count < 32 ? value >>> count : shift(value, -toIndex(count), false),
  { signed: (value: Scalar, count: Scalar): number | bigint => shift(value, -toIndex(count), true) },
);
