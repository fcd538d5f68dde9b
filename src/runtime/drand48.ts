/** The 48-bit state and the multiplier, 0x5deece66d, are each kept in halves, whose products a double holds exactly. */
const HALF = 2 ** 24;
const MULTIPLIER_HIGH = 0x5de;
const MULTIPLIER_LOW = 0xece66d;
const INCREMENT = 0xb;

/** `UV_MAX` */
export const HIGHEST_INTEGER = 0xffffffffffffffffn;

/** POSIX `drand48`, which is behind Perl's `rand`: numbers in [0, 1) after `srand48(seed)`. */
export function drand48(seed: bigint): () => number {
  const start = Number(BigInt.asUintN(32, seed)) * 2 ** 16 + 0x330e;
  let high = Math.floor(start / HALF);
  let low = start % HALF;
  return () => {
    const lowProduct = low * MULTIPLIER_LOW + INCREMENT;
    high = (high * MULTIPLIER_LOW + low * MULTIPLIER_HIGH + Math.floor(lowProduct / HALF)) & (HALF - 1);
    low = lowProduct & (HALF - 1);
    return (high + low / HALF) / HALF;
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
