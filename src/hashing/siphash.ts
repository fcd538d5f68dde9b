// SipHash-1-3, by Aumasson and Bernstein (perl_siphash.h), with each 64-bit word in two halves.
import type { Hasher } from './hasher';

/** How the 64-bit result becomes 32 bits: its low half, or the xor of both. */
export type Narrowing = 'truncate' | 'fold';

const FINAL_ROUNDS = 3;

/** The carry out of the addition that made `sum` from `a`. A conditional would be a branch, and often mispredicted. */
const carry = (a: number, sum: number): number => +(sum >>> 0 < a >>> 0);

export function sipHash13(seed: DataView, narrowing: Narrowing): Hasher {
  const [k0Low, k0High, k1Low, k1High] = [0, 4, 8, 12].map((offset) => seed.getInt32(offset, true));
  const highHalfMask = narrowing === 'fold' ? -1 : 0;

  function ofBytes(bytes: DataView, length: number): number {
    let v0Low = k0Low ^ 0x70736575;
    let v0High = k0High ^ 0x736f6d65;
    let v1Low = k1Low ^ 0x6e646f6d;
    let v1High = k1High ^ 0x646f7261;
    let v2Low = k0Low ^ 0x6e657261;
    let v2High = k0High ^ 0x6c796765;
    let v3Low = k1Low ^ 0x79746573;
    let v3High = k1High ^ 0x74656462;

    // Every round runs in this one loop, so that the state never leaves local variables.
    const wholeWords = length >>> 3;
    for (let round = 0; round <= wholeWords + FINAL_ROUNDS; round++) {
      const offset = round << 3;
      let wordLow = 0;
      let wordHigh = 0;
      if (round < wholeWords) {
        wordLow = bytes.getInt32(offset, true);
        wordHigh = bytes.getInt32(offset + 4, true);
      } else if (round === wholeWords) {
        wordHigh = length << 24;
        for (let i = 0; offset + i < length; i++) {
          if (i < 4) wordLow |= bytes.getUint8(offset + i) << (8 * i);
          else wordHigh |= bytes.getUint8(offset + i) << (8 * (i - 4));
        }
      } else if (round === wholeWords + 1) {
        v2Low ^= 0xff;
      }
      v3Low ^= wordLow;
      v3High ^= wordHigh;

      // v0 += v1; v1 = (v1 <<< 13) ^ v0; v0 <<<= 32
      let sumLow = (v0Low + v1Low) | 0;
      let sumHigh = (v0High + v1High + carry(v0Low, sumLow)) | 0;
      let low = v1Low;
      v1Low = ((low << 13) | (v1High >>> 19)) ^ sumLow;
      v1High = ((v1High << 13) | (low >>> 19)) ^ sumHigh;
      v0Low = sumHigh;
      v0High = sumLow;

      // v2 += v3; v3 = (v3 <<< 16) ^ v2
      sumLow = (v2Low + v3Low) | 0;
      v2High = (v2High + v3High + carry(v2Low, sumLow)) | 0;
      v2Low = sumLow;
      low = v3Low;
      v3Low = ((low << 16) | (v3High >>> 16)) ^ v2Low;
      v3High = ((v3High << 16) | (low >>> 16)) ^ v2High;

      // v0 += v3; v3 = (v3 <<< 21) ^ v0
      sumLow = (v0Low + v3Low) | 0;
      v0High = (v0High + v3High + carry(v0Low, sumLow)) | 0;
      v0Low = sumLow;
      low = v3Low;
      v3Low = ((low << 21) | (v3High >>> 11)) ^ v0Low;
      v3High = ((v3High << 21) | (low >>> 11)) ^ v0High;

      // v2 += v1; v1 = (v1 <<< 17) ^ v2; v2 <<<= 32
      sumLow = (v2Low + v1Low) | 0;
      sumHigh = (v2High + v1High + carry(v2Low, sumLow)) | 0;
      low = v1Low;
      v1Low = ((low << 17) | (v1High >>> 15)) ^ sumLow;
      v1High = ((v1High << 17) | (low >>> 15)) ^ sumHigh;
      v2Low = sumHigh;
      v2High = sumLow;

      v0Low ^= wordLow;
      v0High ^= wordHigh;
    }
    return v0Low ^ v1Low ^ v2Low ^ v3Low ^ ((v0High ^ v1High ^ v2High ^ v3High) & highHalfMask);
  }
  return { ofBytes };
}
