// OAATHU in hv_func.h, 5.26: ONE_AT_A_TIME_HARD unrolled, which makes it read the key backwards.
import type { Hasher } from './hasher';
import { feed, finishWithSuffix } from './one-at-a-time-hard';

export const OAATHU_LONGEST_KEY = 16;

export function oaathu(seed: DataView): Hasher {
  const prefix = seed.getInt32(0, true);
  const suffix = seed.getInt32(4, true);
  function ofBytes(bytes: DataView, length: number): number {
    let state = (prefix + length) | 0;
    for (let i = length - 1; i >= 0; i--) state = feed(state, bytes.getUint8(i));
    return finishWithSuffix(state, suffix);
  }
  return { ofBytes };
}
