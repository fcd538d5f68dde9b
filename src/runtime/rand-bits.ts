// PL_hash_rand_bits: the 64 bits from which all hashes of one interpreter draw their order.
import xor128 from 'seedrandom/lib/xor128';

import { Word64 } from '../hashing/word64';
import type { Perturbation } from '../releases/release';
import type { PerturbKeys, Seed } from './seed';

/** The events at which perl steps the bits. This base class is perturbation switched off: it never steps. */
export class RandBits {
  protected readonly bits: Word64;

  constructor(start: bigint) {
    this.bits = Word64.of(start);
  }

  get value(): bigint {
    return this.bits.toBigInt();
  }

  /** The low 32 bits, signed: what becomes a hash's traversal mask. */
  get mask(): number {
    return this.bits.low;
  }

  /** A new key meets a bucket in use. Does it go second in the chain, and not first? */
  insertsSecond(): boolean {
    return false;
  }

  /** A split moves a key with this hash to a bucket in use. Does it go second? */
  movesSecond(_hash: number): boolean {
    return false;
  }

  /** A key has been added to a hash that has an iterator. */
  afterInsert(): void {}

  /** An iterator or a larger bucket array has been allocated. */
  afterAllocation(): void {}

  /** The mask that the next new iterator would get. Draws nothing. */
  peekMask(): number {
    const { high, low } = this.bits;
    this.stepForAllocation();
    const { mask } = this;
    this.bits.set(high, low);
    return mask;
  }

  protected stepForAllocation(): void {}
}

/** 5.18 to 5.34 add something and rotate by one. In mode 1 the something is a memory address. */
class RotatingBits extends RandBits {
  private address = 0;

  constructor(
    start: bigint,
    private readonly hashRotationBits: 32 | 64,
    private readonly addresses: { int32(): number } | undefined,
  ) {
    super(start);
    this.takeAddress();
  }

  override insertsSecond(): boolean {
    return this.addAndRotate(0, 1);
  }

  override movesSecond(hash: number): boolean {
    const overflow = hash >>> 15;
    return this.hashRotationBits === 64
      ? this.addAndRotate(overflow, hash << 17)
      : this.addAndRotate(0, (hash << 17) | overflow);
  }

  override afterInsert(): void {
    this.afterAllocation();
  }

  override afterAllocation(): void {
    this.stepForAllocation();
    this.takeAddress();
  }

  protected override stepForAllocation(): void {
    this.addAndRotate(0, this.address);
  }

  /** Addresses are drawn one ahead, so that `peekMask` can see the next without using it up. */
  private takeAddress(): void {
    if (this.addresses !== undefined) this.address = this.addresses.int32();
  }

  private addAndRotate(high: number, low: number): boolean {
    return (this.bits.addHalves(high, low).rotateLeft(1).low & 1) === 1;
  }
}

/** From 5.36 every event is one step of Marsaglia's xorshift. */
class XorshiftBits extends RandBits {
  constructor(
    start: bigint,
    private readonly shifts: readonly [number, number, number],
  ) {
    super(start);
  }

  override insertsSecond(): boolean {
    return this.step();
  }

  override movesSecond(): boolean {
    return this.step();
  }

  override afterInsert(): void {
    this.step();
  }

  override afterAllocation(): void {
    this.step();
  }

  protected override stepForAllocation(): void {
    this.step();
  }

  private step(): boolean {
    const { bits, shifts } = this;
    return (bits.xorShiftedLeft(shifts[0]).xorShiftedRight(shifts[1]).xorShiftedLeft(shifts[2]).low & 1) === 1;
  }
}

/** The rand bits of a new interpreter: `start`, or else what `get_hash_seed` derives. */
export function createRandBits(perturbation: Perturbation, seed: Seed, mode: PerturbKeys, start?: bigint): RandBits {
  if (perturbation.step === 'none') return new RandBits(0n);

  // What perl takes from addresses and the clock comes from the seed here, so that mode 1 replays too.
  const noise = mode === 1 ? xor128(seed.text) : undefined;
  if (perturbation.step === 'add-rotate') {
    const bits = start ?? foldSeed(seed, (word, byte) => word.add(byte));
    return mode === 0 ? new RandBits(bits) : new RotatingBits(bits, perturbation.hashRotationBits, noise);
  }
  const derived = noise ? BigInt(noise.int32() >>> 0) : foldSeed(seed, (word, byte) => word.xor(byte));
  // Zero is the one state that xorshift never leaves.
  const bits = start ?? (derived || 0x8110ba9dn);
  return mode === 0 ? new RandBits(bits) : new XorshiftBits(bits, perturbation.shifts);
}

function foldSeed({ bytes }: Seed, mix: (word: Word64, byte: Word64) => Word64): bigint {
  const word = Word64.of(0xbe49d17fn);
  for (let i = 0; i < 8; i++) mix(word, new Word64().set(0, bytes[i])).rotateLeft(8);
  return word.toBigInt();
}
