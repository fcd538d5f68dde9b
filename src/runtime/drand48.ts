const MULTIPLIER = 0x5deece66dn;
const INCREMENT = 0xbn;
const STATE_BITS = 48;

/** `UV_MAX` */
export const HIGHEST_INTEGER = 0xffffffffffffffffn;

/** POSIX `drand48`, which is behind Perl's `rand`: numbers in [0, 1) after `srand48(seed)`. */
export function drand48(seed: bigint): () => number {
  let state = (BigInt.asUintN(32, seed) << 16n) | 0x330en;
  return () => {
    state = BigInt.asUintN(STATE_BITS, state * MULTIPLIER + INCREMENT);
    return Number(state) / 2 ** STATE_BITS;
  };
}

/**
 * The seed of `srand` from 5.18: the digits before the point when perl prints the number, without their sign.
 * There are none if it prints with an exponent, as `1e+20` and `1e-07` do.
 */
export function printedInteger(seed: number): bigint | undefined {
  if (Number.isInteger(seed)) return seed >= -(2 ** 63) && seed < 2 ** 64 ? BigInt(Math.abs(seed)) : undefined;
  const printed = Number(Math.abs(seed).toPrecision(15));
  return printed >= 1e-4 && printed < 1e15 ? BigInt(Math.trunc(printed)) : undefined;
}

/** The seed of `srand` up to 5.16: `cast_uv`. */
export function castToInteger(seed: number): bigint {
  return seed >= 2 ** 64 ? HIGHEST_INTEGER : BigInt(Math.trunc(Math.max(seed || 0, -(2 ** 63))));
}
