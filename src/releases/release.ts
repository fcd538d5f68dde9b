import type { HasherFactory } from '../hashing/hasher';

/** A hash function, or a pair of them, as a release compiles it in. */
export interface HashFunction {
  /** What `PERL_HASH_SEED_DEBUG=1` calls it, from 5.18. */
  readonly name: string;
  readonly seedBytes: number;
  /** Up to 5.16 `PERL_HASH_SEED` is a decimal number; from 5.18 it is bytes in hex. */
  readonly seedFormat: 'decimal' | 'hex';
  readonly hasher: HasherFactory;
  /** What a hash switches to when a split leaves one of its chains too long. */
  readonly rehasher?: HasherFactory;
}

/** How `PL_hash_rand_bits` starts and steps. */
export type Perturbation =
  | { readonly step: 'none' }
  | {
      readonly step: 'add-rotate';
      /** The width within which a split rotates a key's hash before adding it. */
      readonly hashRotationBits: 32 | 64;
    }
  | { readonly step: 'xorshift'; readonly shifts: readonly [left: number, right: number, left: number] };

/** Whether `keys` keys, placeholders included, are too many for `max + 1` buckets. */
export type LoadRule = (keys: number, max: number) => boolean;

/** All that sets one release's hashes apart from another's. */
export interface Release {
  /** The series, or a patch level where that behaves differently from the last of its series. */
  readonly version: string;
  readonly hashFunction: HashFunction;
  readonly perturbation: Perturbation;

  /** `DO_HSPLIT`. */
  readonly isOverloaded: LoadRule;
  /** Which inserts split an overloaded hash: `any`, those into a bucket that is `used`, or into an `empty` one. */
  readonly splittingBucket: 'any' | 'used' | 'empty';
  /** A long chain alone forces a split. This is CVE-2013-1667. */
  readonly splitsOnLongChain: boolean;
  /** A split is called off if dropping the placeholders makes room. */
  readonly reconsidersSplit: boolean;
  /** How many buckets `keys(%h) = n` asks for, before rounding up to a power of two. */
  readonly bucketsWanted: (keys: number) => number;
  /** Assigning at least this many pairs presizes the hash. */
  readonly presizesListsFrom: number;
  /** `{ LIST }` counts the last key of an odd list as a pair when it presizes. */
  readonly presizesForLoneKey: boolean;
  /** `MAX_BUCKET_MAX + 1`: a split to more buckets than this is called off. */
  readonly mostBuckets: number;

  /**
   * Where the iterator lives: in the hash's `body`; at the end of the `buckets` array, so that it moves
   * with every split and is freed by `undef %h`; or `apart`.
   */
  readonly iteratorHome: 'body' | 'buckets' | 'apart';
  /** A split to at least this many buckets allocates the iterator. */
  readonly allocatesIteratorFrom: number;
  /** Clearing resets RITER even when there is no EITER. */
  readonly clearAlwaysRewinds: boolean;
  /** `each` on a hash that has become empty resets RITER. */
  readonly eachRewindsWhenEmpty: boolean;
  /** `tie` resets RITER, and not just EITER. */
  readonly tieRewinds: boolean;

  /** `scalar %h` is `"used/buckets"` or the number of keys. */
  readonly scalar: 'ratio' | 'count';
  /** The number of used buckets is kept with the iterator (`xhv_fill_lazy`). */
  readonly cachesFill: boolean;
  /** `%h = (...)` does not clear a hash that is empty and has never held a placeholder. */
  readonly assignSkipsEmpty: boolean;
  /** `delete` and clearing ignore the restriction on a hash without entries, and not just one without buckets. */
  readonly restrictionNeedsEntries: boolean;
  /** `each`, `keys` and `values` take an array. */
  readonly iteratesArrays: boolean;
  /** `if (keys %tied)` calls `SCALAR`, and does not count the keys. */
  readonly testsKeysByScalar: boolean;
  /** `srand` reads the digits of its argument as a string, where it used to cast it to an integer. */
  readonly srandReadsText: boolean;
}
