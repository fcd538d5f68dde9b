// Works out PL_hash_rand_bits from the masks that perl gave to fresh hashes, one after another.
import type { Release } from '../../releases/release';
import { createRandBits, type RandBits } from '../../runtime/rand-bits';
import { readSeed } from '../../runtime/seed';

/** A start value of the rand bits, and the masks that it leads to, side by side in one number. */
interface Row {
  start: bigint;
  masks: bigint;
}

/**
 * The rand bits after the last draw, or `undefined` if no value explains the draws, as when addresses were mixed in.
 * Both kinds of step are linear over single bits, so this is Gaussian elimination.
 */
export function randBitsAfter(draws: readonly number[], { perturbation, hashFunction }: Release): bigint | undefined {
  const { seed } = readSeed('0', hashFunction);
  const bitsFrom = (start: bigint): RandBits => createRandBits(perturbation, seed, 2, start);
  const drawFrom = (bits: RandBits): number[] => draws.map(() => (bits.afterAllocation(), bits.mask >>> 0));

  const basis: Row[] = [];
  for (let start = 1n; start < 1n << 64n; start <<= 1n) {
    basis.push(reduced({ start, masks: sideBySide(drawFrom(bitsFrom(start))) }, basis));
  }
  const { start, masks: unexplained } = reduced({ start: 0n, masks: sideBySide(draws) }, basis);
  if (unexplained !== 0n) return undefined;

  const bits = bitsFrom(start);
  drawFrom(bits);
  return bits.value;
}

function sideBySide(masks: readonly number[]): bigint {
  return masks.reduce((all, mask) => (all << 32n) | BigInt(mask), 0n);
}

/** Clears from `row` the leading bit of each row of the basis. */
function reduced(row: Row, basis: readonly Row[]): Row {
  let { start, masks } = row;
  for (const pivot of basis) {
    if ((masks ^ pivot.masks) >= masks) continue;
    masks ^= pivot.masks;
    start ^= pivot.start;
  }
  return { start, masks };
}
