// ONE_AT_A_TIME_HARD in hv_func.h, 5.18 to 5.24: one-at-a-time with the key between two halves of a seed.
import type { Hasher } from './hasher';
import { avalanche, stir } from './one-at-a-time';

/** Feeds in the four bytes of the seed's second half, lowest first, and ends the hash. */
export function finishWithSuffix(keyState: number, suffix: number): number {
  let state = keyState;
  for (let shift = 0; shift < 32; shift += 8) state = (stir(state) + ((suffix >>> shift) & 0xff)) | 0;
  return avalanche(stir(state));
}

export function oneAtATimeHard(seed: DataView): Hasher {
  const prefix = seed.getInt32(0, true);
  const suffix = seed.getInt32(4, true);

  function ofBytes(bytes: DataView, length: number): number {
    let state = (prefix + length) | 0;
    for (let i = 0; i < length; i++) state = (stir(state) + bytes.getUint8(i)) | 0;
    return finishWithSuffix(state, suffix);
  }

  function ofText(text: string, highestByte: number): number | undefined {
    let state = (prefix + text.length) | 0;
    for (let i = 0; i < text.length; i++) {
      const byte = text.charCodeAt(i);
      if (byte > highestByte) return undefined;
      state = (stir(state) + byte) | 0;
    }
    return finishWithSuffix(state, suffix);
  }

  return { ofBytes, ofText };
}
