// Bob Jenkins's one-at-a-time hash: PERL_HASH in hv.h, up to 5.16.
import type { Hasher } from './hasher';

/** Spreads the last byte added over the state. */
export function stir(state: number): number {
  const sum = (state + (state << 10)) | 0;
  return sum ^ (sum >>> 6);
}

/** The final mixing that all one-at-a-time variants share. */
export function avalanche(state: number): number {
  const sum = (state + (state << 3)) | 0;
  const mixed = sum ^ (sum >>> 11);
  return (mixed + (mixed << 15)) | 0;
}

export function oneAtATime(start: number): Hasher {
  function ofBytes(bytes: DataView, length: number): number {
    let state = start;
    for (let i = 0; i < length; i++) state = stir((state + bytes.getUint8(i)) | 0);
    return avalanche(state);
  }
  return { ofBytes };
}
