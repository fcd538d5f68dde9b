/** Perl reads the whole part of such a string exactly, without going through a double. */
const PLAIN_DECIMAL = /^[ \t-\r]*([+-]?\d+)(?:\.\d*)?[ \t-\r]*$/;

/**
 * `SvIV` or `SvUV`, cut down to `bits`. So -1 is 18446744073709551615 when unsigned, and 1e20 is -1 when signed.
 * @param approximate `value` as a finite double.
 */
export function toInteger(value: unknown, approximate: number, signed: boolean, bits: number): number | bigint {
  const whole = Math.trunc(approximate);
  const isSmall = Number.isSafeInteger(whole);
  if (isSmall && bits === 64 && (signed || whole >= 0)) return whole;

  const exact = isSmall ? BigInt(whole) : clamp(BigInt(exactWholePart(value) ?? whole));
  return signed ? BigInt.asIntN(bits, exact) : BigInt.asUintN(bits, exact);
}

function exactWholePart(value: unknown): bigint | string | undefined {
  if (typeof value === 'string') return PLAIN_DECIMAL.exec(value)?.[1];
  return typeof value === 'bigint' ? value : undefined;
}

/** Perl's integers run from the lowest signed to the highest unsigned 64-bit one. */
function clamp(integer: bigint): bigint {
  const lowest = -(2n ** 63n);
  const highest = 2n ** 64n - 1n;
  return integer < lowest ? lowest : integer > highest ? highest : integer;
}
