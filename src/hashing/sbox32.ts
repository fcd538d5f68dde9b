// SBOX32, by Yves Orton (sbox32_hash.h): each byte picks a random word from its position's row.
import type { Hasher } from './hasher';

export const SBOX32_LONGEST_KEY = 24;

const ROW_BITS = 8;

/** Where the word that every hash starts from lies: perl draws it after the rows. */
const START = SBOX32_LONGEST_KEY << ROW_BITS;

const rotateLeft = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

function hasherOver(box: Int32Array): Hasher {
  function ofBytes(bytes: DataView, length: number): number {
    let hash = box[START];
    for (let i = 0; i < length; i++) hash ^= box[(i << ROW_BITS) | bytes.getUint8(i)];
    return hash;
  }

  function ofText(text: string, highestByte: number): number | undefined {
    const { length } = text;
    if (length > SBOX32_LONGEST_KEY) return undefined;
    let hash = box[START];
    for (let i = 0; i < length; i++) {
      const unit = text.charCodeAt(i);
      if (unit > highestByte) return undefined;
      hash ^= box[(i << ROW_BITS) | unit];
    }
    return hash;
  }

  return { ofBytes, ofText };
}

/** 5.28 to 5.34 fill the box from 96 bits of seed (`sbox32_seed_state96`). */
export function sbox32From96Bits(seed: DataView): Hasher {
  let a = seed.getInt32(0, true) ^ 0x68736168 || 1;
  let b = seed.getInt32(4, true) ^ 0x786f6273 || 2;
  let c = seed.getInt32(8, true) ^ 0x646f6f67 || 4;
  for (let round = 0; round < 5; round++) {
    a = (rotateLeft(a, 16) - c) | 0;
    b = rotateLeft(b, 19) ^ c;
    c = (rotateLeft(c, 17) + b) | 0;
    a = (rotateLeft(a, 30) + b) | 0;
    b = (rotateLeft(b, 15) - a) | 0;
    c = rotateLeft(c, 25) ^ a;
  }

  const box = new Int32Array(START + 1);
  for (let i = 0; i <= START; i++) {
    const oldest = a ^ (a << 10);
    a = b;
    b = c;
    box[i] = c = c ^ (c >>> 26) ^ oldest ^ (oldest >>> 5);
  }
  return hasherOver(box);
}

type FourWords = [number, number, number, number];

function churn([a, b, c, d]: FourWords): FourWords {
  for (let round = 0; round < 128; round++) {
    a = (rotateLeft(a, 13) - d) | 0;
    b ^= c;
    d = (rotateLeft(d, 9) + b) | 0;
    c ^= a;
    a = rotateLeft(a, 14) ^ d;
    b = (rotateLeft(b, 25) - c) | 0;
    d ^= b;
    c = (rotateLeft(c, 4) - a) | 0;
  }
  return [a, b, c, d];
}

/** From 5.36 it is 128 bits, churned twice (`sbox32_seed_state128`). */
export function sbox32From128Bits(seed: DataView): Hasher {
  const [s0, s1, s2, s3] = [0, 4, 8, 12].map((offset) => seed.getInt32(offset, true));
  let [a, b, c, d] = churn([s1 ^ 0x786f6273 || 1, s0 ^ 0x68736168 || 2, s2 ^ 0x646f6f67 || 4, s3 ^ 0x74736166 || 8]);
  [a, b, c, d] = churn([a ^ ~s3 || 8, b ^ ~s2 || 4, c ^ ~s1 || 2, d ^ ~s0 || 1]);

  const box = new Int32Array(START + 1);
  for (let i = 0; i <= START; i++) {
    const oldest = a ^ (a << 5);
    a = b;
    b = c;
    c = d;
    box[i] = d = d ^ (d >>> 29) ^ oldest ^ (oldest >>> 12);
  }
  return hasherOver(box);
}
