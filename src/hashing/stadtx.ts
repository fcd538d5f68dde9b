// StadtX, by Yves Orton (stadtx_hash.h): the hash of long keys from 5.28 to 5.32.
import type { Hasher } from './hasher';
import { Word64 } from './word64';

const BLOCK = 32;

/** For each of the four lanes: what its half of the seed is xored with, and two primes that scramble it. */
const LANE_SEEDING = [
  [0x43f6a8885a308d31n, 0x801178846e899d17n, 0xdd51e5d1c9a5a151n],
  [0x3198a2e03707344an, 0x93a7d6c8c62e4835n, 0x803340f36895c2b5n],
  [0x4093822299f31d00n, 0xbea9344eb7565eebn, 0xcd95d1e509b995cdn],
  [0x82efa98ec4e6c894n, 0x9999791977e30c13n, 0xaab8b6b05abfc6cdn],
];
const LENGTH_FACTORS = [0xb89b0f8e1655514fn, 0x8c6f736011bd5127n, 0x8f29bd94edce7b39n, 0x9c1b8e1e9628323fn].map(
  (factor) => Word64.of(factor),
);
const WORD_FACTORS = [0x802910e3n, 0x819b13afn, 0x91cb27e5n, 0xc1a269c1n].map((factor) => Word64.of(factor));

const lanes = [new Word64(), new Word64(), new Word64(), new Word64()];
const [v0, v1, v2, v3] = lanes;
const term = new Word64();

export function stadtx(seed: DataView): Hasher {
  const seeded = LANE_SEEDING.map(([salt, ...primes], lane) => {
    const start = seed.getBigUint64((lane % 2) * 8, true) ^ salt || 1n << BigInt(lane);
    return Word64.of(primes.reduce(scramble, start));
  });
  function ofBytes(bytes: DataView, length: number): number {
    for (let lane = 0; lane < 4; lane++) {
      lanes[lane]
        .set(0, length + lane + 1)
        .multiply(LENGTH_FACTORS[lane])
        .xor(seeded[lane]);
    }
    return length < BLOCK ? hashOnTwoLanes(bytes, length) : hashOnFourLanes(bytes, length);
  }
  return { ofBytes };
}

function scramble(value: bigint, prime: bigint): bigint {
  let word = value ^ (value >> 13n);
  word = BigInt.asUintN(64, word ^ (word << 35n));
  word = BigInt.asUintN(64, (word ^ (word >> 30n)) * prime);
  word ^= word >> 19n;
  word = BigInt.asUintN(64, word ^ (word << 15n));
  return word ^ (word >> 46n);
}

function hashOnTwoLanes(bytes: DataView, length: number): number {
  const left = length & 7;
  const tail = length - left;
  for (let offset = 0; offset < tail; offset += 8) {
    v0.add(term.load(bytes, offset).multiply(LENGTH_FACTORS[3])).rotateRight(17).xor(v1);
    v1.rotateRight(53).add(v0);
  }

  if (left >= 7) v0.addHalves(bytes.getUint8(tail + 6), 0);
  if (left >= 6) v1.addHalves(bytes.getUint8(tail + 5) << 16, 0);
  if (left >= 5) v0.addHalves(0, bytes.getUint8(tail + 4) << 16);
  if (left === 3) v0.addHalves(bytes.getUint8(tail + 2) << 16, 0);
  if (left === 1) v0.addHalves(0, bytes.getUint8(tail));
  if (left >= 4) v1.addHalves(0, bytes.getInt32(tail, true));
  else if (left >= 2) v1.addHalves(0, bytes.getUint16(tail, true));
  else v1.rotateLeft(32).xor(term.set(0, 0xff));

  v1.xor(v0);
  v0.rotateRight(33).add(v1);
  v1.rotateLeft(17).xor(v0);
  v0.rotateLeft(43).add(v1);
  v1.rotateLeft(31).subtract(v0);
  v0.rotateLeft(13).xor(v1);
  v1.subtract(v0);
  v0.rotateLeft(41).add(v1);
  v1.rotateLeft(37).xor(v0);
  v0.rotateRight(39).add(v1);
  v1.rotateRight(15).add(v0);
  v0.rotateLeft(15).xor(v1);
  return v0.low ^ v1.rotateRight(5).low;
}

/** Adds the key's word at `offset` to a lane, and mixes that with another. */
function absorb(lane: number, bytes: DataView, offset: number): void {
  lanes[lane].add(term.load(bytes, offset).multiply(WORD_FACTORS[lane]));
  if (lane === 0) v0.rotateLeft(57).xor(v3);
  else if (lane === 1) v1.rotateLeft(63).xor(v2);
  else if (lane === 2) v2.rotateRight(47).add(v0);
  else v3.rotateRight(11).subtract(v1);
}

function hashOnFourLanes(bytes: DataView, length: number): number {
  const pastBlocks = length % BLOCK;
  let offset = 0;
  for (; offset < length - pastBlocks; offset += 8) absorb((offset >> 3) & 3, bytes, offset);
  for (let lane = 3 - (pastBlocks >> 3); lane < 3; lane++, offset += 8) absorb(lane, bytes, offset);
  v3.rotateRight(11).subtract(v1);
  v0.xor(term.set(0, pastBlocks + 1).multiply(LENGTH_FACTORS[3]));

  const left = length & 7;
  if (left === 7 || left === 5) v1.addHalves(0, bytes.getUint8(length - 1));
  if (left === 3) v3.addHalves(0, bytes.getUint8(length - 1));
  if (left === 1) v2.addHalves(0, bytes.getUint8(length - 1));
  if (left >= 6) v2.addHalves(0, bytes.getUint16(offset + 4, true));
  if (left >= 4) (left >= 6 ? v3 : v2).addHalves(0, bytes.getInt32(offset, true));
  else if (left >= 2) v1.addHalves(0, bytes.getUint16(offset, true));
  else v3.rotateLeft(32).xor(term.set(0, 0xff));

  v1.subtract(v2).subtract(v0.rotateRight(19)).rotateRight(53);
  v0.subtract(v3.xor(v1)).add(v3.rotateLeft(43)).rotateRight(3);
  v2.rotateRight(43).subtract(v3.subtract(v0)).rotateLeft(55).xor(v0);
  v1.subtract(v2);
  v3.rotateRight(7).subtract(v2).add(v2.rotateRight(31));
  v2.subtract(v1).xor(v3.rotateRight(39));
  v1.add(v3.rotateRight(17).xor(v2)).rotateRight(9);
  v3.xor(v2.xor(v1).rotateLeft(24)).rotateRight(59);
  return v0.rotateRight(1).subtract(v1).low ^ v1.low ^ v2.low ^ v3.low;
}
