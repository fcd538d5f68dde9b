// Which hash functions each release pairs, and which part of the seed each one gets (hv_func.h).
import { byLength, type Hasher, seedFrom } from '../hashing/hasher';
import { oaathu, OAATHU_LONGEST_KEY } from '../hashing/oaathu';
import { oneAtATime } from '../hashing/one-at-a-time';
import { oneAtATimeHard } from '../hashing/one-at-a-time-hard';
import { SBOX32_LONGEST_KEY, sbox32From128Bits, sbox32From96Bits } from '../hashing/sbox32';
import { sipHash13 } from '../hashing/siphash';
import { stadtx } from '../hashing/stadtx';
import type { HashFunction } from './release';

const seededOneAtATime = (seed: DataView): Hasher => oneAtATime(seed.getInt32(0, true));

export const FIXED_ONE_AT_A_TIME: HashFunction = {
  name: 'ONE_AT_A_TIME',
  seedBytes: 8,
  seedFormat: 'decimal',
  hasher: () => oneAtATime(0),
};

export const SEEDED_ONE_AT_A_TIME: HashFunction = { ...FIXED_ONE_AT_A_TIME, hasher: seededOneAtATime };

export const REHASHING_ONE_AT_A_TIME: HashFunction = { ...FIXED_ONE_AT_A_TIME, rehasher: seededOneAtATime };

export const ONE_AT_A_TIME_HARD: HashFunction = {
  name: 'ONE_AT_A_TIME_HARD',
  seedBytes: 8,
  seedFormat: 'hex',
  hasher: oneAtATimeHard,
};

export const OAATHU_WITH_SIPHASH: HashFunction = {
  name: 'HYBRID_OAATHU_SIPHASH_1_3',
  seedBytes: 24,
  seedFormat: 'hex',
  hasher: (seed) => byLength(oaathu(seed), OAATHU_LONGEST_KEY, sipHash13(seedFrom(seed, 8), 'truncate')),
};

export const SBOX32_WITH_STADTX: HashFunction = {
  // The transposed letters are perl's.
  name: 'SBOX32_WITH_STATDX',
  seedBytes: 28,
  seedFormat: 'hex',
  hasher: (seed) => byLength(sbox32From96Bits(seedFrom(seed, 16)), SBOX32_LONGEST_KEY, stadtx(seed)),
};

export const SBOX32_96_WITH_SIPHASH: HashFunction = {
  name: 'SBOX32_WITH_SIPHASH_1_3',
  seedBytes: 32,
  seedFormat: 'hex',
  hasher: (seed) => byLength(sbox32From96Bits(seedFrom(seed, 16)), SBOX32_LONGEST_KEY, sipHash13(seed, 'fold')),
};

export const SBOX32_128_WITH_SIPHASH: HashFunction = {
  ...SBOX32_96_WITH_SIPHASH,
  hasher: (seed) => byLength(sbox32From128Bits(seedFrom(seed, 16)), SBOX32_LONGEST_KEY, sipHash13(seed, 'fold')),
};
