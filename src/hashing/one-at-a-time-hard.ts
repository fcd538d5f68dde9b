// ONE_AT_A_TIME_HARD in hv_func.h, 5.18 to 5.24: one-at-a-time with the key between two halves of a seed.
import type { Hasher } from './hasher';
import { avalanche, stir } from './one-at-a-time';

export function feed(state: number, byte: number): number {
  return (stir(state) + byte) | 0;
}

/** Feeds in the four bytes of the seed's second half, lowest first, and ends the hash. */
export function finishWithSuffix(keyState: number, suffix: number): number {
  const halfway = feed(feed(keyState, suffix & 0xff), (suffix >>> 8) & 0xff);
  return avalanche(stir(feed(feed(halfway, (suffix >>> 16) & 0xff), suffix >>> 24)));
}

export function oneAtATimeHard(seed: DataView): Hasher {
  const prefix = seed.getInt32(0, true);
  const suffix = seed.getInt32(4, true);

  function ofBytes(bytes: DataView, length: number): number {
    let state = (prefix + length) | 0;
    for (let i = 0; i < length; i++) state = feed(state, bytes.getUint8(i));
    return finishWithSuffix(state, suffix);
  }

  function ofText(text: string, highestByte: number): number | undefined {
    const { length } = text;
    let state = (prefix + length) | 0;
    for (let i = 0; i < length; i++) {
      const unit = text.charCodeAt(i);
      if (unit > highestByte) return undefined;
      state = feed(state, unit);
    }
    return finishWithSuffix(state, suffix);
  }

  return { ofBytes, ofText };
}
