const MULTIPLIER = 0x5deece66dn;
const INCREMENT = 0xbn;
const STATE_BITS = 48;

/** POSIX `drand48`, which is behind Perl's `rand`: numbers in [0, 1) after `srand48(seed)`. */
export function drand48(seed: bigint): () => number {
  let state = (BigInt.asUintN(32, seed) << 16n) | 0x330en;
  return () => {
    state = BigInt.asUintN(STATE_BITS, state * MULTIPLIER + INCREMENT);
    return Number(state) / 2 ** STATE_BITS;
  };
}
