/** A 64-bit register on two 32-bit halves. Every operation changes it in place, so none allocates. */
export class Word64 {
  high = 0;
  low = 0;

  static of(value: bigint): Word64 {
    return new Word64().set(Number(BigInt.asIntN(32, value >> 32n)), Number(BigInt.asIntN(32, value)));
  }

  set(high: number, low: number): this {
    this.high = high;
    this.low = low;
    return this;
  }

  /** Loads eight little-endian bytes. */
  load(bytes: DataView, offset: number): this {
    return this.set(bytes.getInt32(offset + 4, true), bytes.getInt32(offset, true));
  }

  addHalves(high: number, low: number): this {
    const sum = (this.low + low) | 0;
    const carry = ((this.low & low) | ((this.low | low) & ~sum)) >>> 31;
    return this.set((this.high + high + carry) | 0, sum);
  }

  add(other: Word64): this {
    return this.addHalves(other.high, other.low);
  }

  subtract(other: Word64): this {
    return this.addHalves(~other.high, ~other.low).addHalves(0, 1);
  }

  multiply(other: Word64): this {
    // The high half of low x low, from 16-bit pieces, whose products a double holds exactly.
    const [a1, a0] = [this.low >>> 16, this.low & 0xffff];
    const [b1, b0] = [other.low >>> 16, other.low & 0xffff];
    const middle = a1 * b0 + a0 * b1 + ((a0 * b0) >>> 16);
    const overflow = a1 * b1 + Math.floor(middle / 0x10000);
    const high = (overflow + Math.imul(this.high, other.low) + Math.imul(this.low, other.high)) | 0;
    return this.set(high, Math.imul(this.low, other.low));
  }

  xor(other: Word64): this {
    return this.set(this.high ^ other.high, this.low ^ other.low);
  }

  /** `x ^= x << bits`, for 0 < bits < 32. */
  xorShiftedLeft(bits: number): this {
    const { high, low } = this;
    return this.set(high ^ ((high << bits) | (low >>> (32 - bits))), low ^ (low << bits));
  }

  /** `x ^= x >> bits`, for 0 < bits < 32. */
  xorShiftedRight(bits: number): this {
    const { high, low } = this;
    return this.set(high ^ (high >>> bits), low ^ ((low >>> bits) | (high << (32 - bits))));
  }

  rotateLeft(bits: number): this {
    if (bits >= 32) this.set(this.low, this.high);
    const rest = bits & 31;
    if (rest === 0) return this;
    const { high, low } = this;
    return this.set((high << rest) | (low >>> (32 - rest)), (low << rest) | (high >>> (32 - rest)));
  }

  rotateRight(bits: number): this {
    return this.rotateLeft(64 - bits);
  }

  toBigInt(): bigint {
    return (BigInt(this.high >>> 0) << 32n) | BigInt(this.low >>> 0);
  }
}
