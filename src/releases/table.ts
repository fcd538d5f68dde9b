// Each release is the one before it, with what changed. A series stands for its last patch level.
import * as hashFunctions from './hash-functions';
import type { Release } from './release';

const PERL_5_8: Release = {
  version: '5.8',
  hashFunction: hashFunctions.REHASHING_ONE_AT_A_TIME,
  perturbation: { step: 'none' },
  isOverloaded: (keys, max) => keys > max,
  splittingBucket: 'used',
  splitsOnLongChain: false,
  reconsidersSplit: false,
  bucketsWanted: (keys) => keys,
  presizesListsFrom: Infinity,
  presizesForLoneKey: false,
  mostBuckets: Infinity,
  iteratorHome: 'body',
  allocatesIteratorFrom: Infinity,
  clearAlwaysRewinds: true,
  eachRewindsWhenEmpty: true,
  tieRewinds: false,
  scalar: 'ratio',
  cachesFill: false,
  assignSkipsEmpty: false,
  restrictionNeedsEntries: false,
  iteratesArrays: false,
  testsKeysByScalar: false,
  srandReadsText: false,
};

const PERL_5_10: Release = { ...PERL_5_8, version: '5.10', iteratorHome: 'buckets' };

const PERL_5_12: Release = { ...PERL_5_10, version: '5.12', eachRewindsWhenEmpty: false, iteratesArrays: true };

const PERL_5_14: Release = { ...PERL_5_12, version: '5.14', splittingBucket: 'any' };

const PERL_5_16: Release = { ...PERL_5_14, version: '5.16', clearAlwaysRewinds: false, eachRewindsWhenEmpty: true };

/** 5.18 seeds every hash, and gives each its own order. */
const PERL_5_18: Release = {
  ...PERL_5_16,
  version: '5.18',
  hashFunction: hashFunctions.ONE_AT_A_TIME_HARD,
  perturbation: { step: 'add-rotate', hashRotationBits: 64 },
  reconsidersSplit: true,
  srandReadsText: true,
};

const PERL_5_20: Release = { ...PERL_5_18, version: '5.20', allocatesIteratorFrom: 512, cachesFill: true };

const PERL_5_22: Release = {
  ...PERL_5_20,
  version: '5.22',
  perturbation: { step: 'add-rotate', hashRotationBits: 32 },
};

const PERL_5_24: Release = { ...PERL_5_22, version: '5.24' };

const PERL_5_26: Release = {
  ...PERL_5_24,
  version: '5.26',
  hashFunction: hashFunctions.OAATHU_WITH_SIPHASH,
  scalar: 'count',
  cachesFill: false,
  assignSkipsEmpty: true,
};

/** 5.28 waits for a collision before it splits, and splits at two thirds full. */
const PERL_5_28: Release = {
  ...PERL_5_26,
  version: '5.28',
  hashFunction: hashFunctions.SBOX32_WITH_STADTX,
  isOverloaded: (keys, max) => keys + (keys >> 1) > max,
  splittingBucket: 'used',
  bucketsWanted: (keys) => keys + Math.floor(keys / 2),
  testsKeysByScalar: true,
};

const PERL_5_30: Release = { ...PERL_5_28, version: '5.30' };

const PERL_5_32: Release = { ...PERL_5_30, version: '5.32' };

const PERL_5_34: Release = {
  ...PERL_5_32,
  version: '5.34',
  hashFunction: hashFunctions.SBOX32_96_WITH_SIPHASH,
  mostBuckets: 2 ** 26,
};

/** 5.36 no longer mixes memory addresses into the rand bits. */
const PERL_5_36: Release = {
  ...PERL_5_34,
  version: '5.36',
  hashFunction: hashFunctions.SBOX32_128_WITH_SIPHASH,
  perturbation: { step: 'xorshift', shifts: [13, 17, 5] },
  presizesListsFrom: 8,
  iteratorHome: 'apart',
  allocatesIteratorFrom: Infinity,
  tieRewinds: true,
  restrictionNeedsEntries: true,
};

const PERL_5_38: Release = { ...PERL_5_36, version: '5.38', perturbation: { step: 'xorshift', shifts: [13, 7, 17] } };

const PERL_5_40: Release = { ...PERL_5_38, version: '5.40', presizesForLoneKey: true };

const PERL_5_42: Release = { ...PERL_5_40, version: '5.42' };

export interface Series {
  readonly release: Release;
  /** Absent while perl may still add patch levels. */
  readonly lastPatch?: number;
  /** How earlier patch levels differ, by perl's source. The first row that covers a level applies. */
  readonly earlier?: readonly { readonly upToPatch: number; readonly rules: Partial<Release> }[];
}

const BEFORE_REHASH_FIX: Partial<Release> = { splittingBucket: 'used', splitsOnLongChain: true };

export const SERIES: readonly Series[] = [
  {
    release: PERL_5_8,
    lastPatch: 9,
    earlier: [
      { upToPatch: 0, rules: { hashFunction: hashFunctions.FIXED_ONE_AT_A_TIME, splittingBucket: 'empty' } },
      { upToPatch: 1, rules: { hashFunction: hashFunctions.SEEDED_ONE_AT_A_TIME, splittingBucket: 'empty' } },
      { upToPatch: 8, rules: BEFORE_REHASH_FIX },
    ],
  },
  { release: PERL_5_10, lastPatch: 1, earlier: [{ upToPatch: 0, rules: BEFORE_REHASH_FIX }] },
  { release: PERL_5_12, lastPatch: 5, earlier: [{ upToPatch: 4, rules: BEFORE_REHASH_FIX }] },
  { release: PERL_5_14, lastPatch: 4, earlier: [{ upToPatch: 3, rules: BEFORE_REHASH_FIX }] },
  { release: PERL_5_16, lastPatch: 3, earlier: [{ upToPatch: 2, rules: BEFORE_REHASH_FIX }] },
  { release: PERL_5_18, lastPatch: 4 },
  { release: PERL_5_20, lastPatch: 3 },
  { release: PERL_5_22, lastPatch: 4 },
  { release: PERL_5_24, lastPatch: 4 },
  { release: PERL_5_26, lastPatch: 3 },
  { release: PERL_5_28, lastPatch: 3 },
  { release: PERL_5_30, lastPatch: 3 },
  { release: PERL_5_32, lastPatch: 1 },
  { release: PERL_5_34, lastPatch: 3 },
  { release: PERL_5_36, lastPatch: 3 },
  { release: PERL_5_38 },
  { release: PERL_5_40 },
  { release: PERL_5_42 },
];

/** The last with both a random order per hash and `"used/buckets"` in scalar context. */
export const DEFAULT_RELEASE = PERL_5_24;
