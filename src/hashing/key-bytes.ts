import type { Hasher } from './hasher';

/**
 * What a JavaScript string stands for in the Perl script.
 * - `'characters'`: decoded text. Perl hashes it as Latin-1 if it can, and otherwise as UTF-8.
 * - `'utf8-bytes'`: UTF-8 that the script never decoded.
 */
export type KeyEncoding = 'characters' | 'utf8-bytes';

/** A key as a table takes it. A number from 0 to 2^31 - 1 stands for its digits, which saves making a string. */
export type Key = string | number;

const DIGIT_ZERO = 0x30;
const MOST_BYTES_PER_UNIT = 3;
const SCRATCH_UNITS = 4096;

/** From this length on, the native encoder makes up for the cost of calling it. */
const NATIVE_COPY_UNITS = 32;

// One buffer serves every key, so that hashing allocates nothing.
const scratch = new Uint8Array(SCRATCH_UNITS * MOST_BYTES_PER_UNIT);
const scratchView = new DataView(scratch.buffer);
const encoder = typeof TextEncoder === 'function' ? new TextEncoder() : undefined;

const highestSingleByte = (encoding: KeyEncoding): number => (encoding === 'characters' ? 0xff : 0x7f);

/** Hashes the bytes that perl would hold for `key`. */
export function hashKey(key: Key, encoding: KeyEncoding, hasher: Hasher): number {
  if (typeof key !== 'string') return hasher.ofBytes(scratchView, writeDigits(key));
  const hash = key.length < NATIVE_COPY_UNITS ? hasher.ofText?.(key, highestSingleByte(encoding)) : undefined;
  return hash ?? hashCopy(key, encoding, hasher);
}

function hashCopy(key: string, encoding: KeyEncoding, hasher: Hasher): number {
  if (key.length <= SCRATCH_UNITS) return hasher.ofBytes(scratchView, writeKey(key, encoding, scratch));
  const bytes = keyBytes(key, encoding);
  return hasher.ofBytes(new DataView(bytes.buffer), bytes.length);
}

/** The bytes that perl would hold for `key`. */
export function keyBytes(key: string, encoding: KeyEncoding): Uint8Array {
  const bytes = new Uint8Array(key.length * MOST_BYTES_PER_UNIT);
  return bytes.subarray(0, writeKey(key, encoding, bytes));
}

function writeDigits(integer: number): number {
  let length = 1;
  for (let rest = integer; rest > 9; rest = (rest / 10) | 0) length++;
  for (let rest = integer, i = length - 1; i >= 0; rest = (rest / 10) | 0) scratch[i--] = DIGIT_ZERO + (rest % 10);
  return length;
}

function writeKey(key: string, encoding: KeyEncoding, bytes: Uint8Array): number {
  const units = key.length;
  // As many bytes as units means ASCII, which every encoding agrees on.
  if (units >= NATIVE_COPY_UNITS && encoder?.encodeInto(key, bytes).written === units) return units;
  for (let i = 0; i < units; i++) {
    const unit = key.charCodeAt(i);
    if (unit > highestSingleByte(encoding)) return writeUtf8(key, bytes);
    bytes[i] = unit;
  }
  return units;
}

/** Unlike TextEncoder, perl encodes a lone surrogate as it does any other code point. */
function writeUtf8(key: string, bytes: Uint8Array): number {
  let length = 0;
  for (let i = 0; i < key.length; i++) {
    let point = key.charCodeAt(i);
    if (point < 0x80) {
      bytes[length++] = point;
      continue;
    }
    if (point >= 0xd800) point = key.codePointAt(i)!;
    if (point < 0x800) {
      bytes[length++] = 0xc0 | (point >> 6);
    } else {
      if (point < 0x10000) {
        bytes[length++] = 0xe0 | (point >> 12);
      } else {
        bytes[length++] = 0xf0 | (point >> 18);
        bytes[length++] = 0x80 | ((point >> 12) & 0x3f);
        i++;
      }
      bytes[length++] = 0x80 | ((point >> 6) & 0x3f);
    }
    bytes[length++] = 0x80 | (point & 0x3f);
  }
  return length;
}
