import type { Key } from '../hashing/key-bytes';
import type { PerlRuntime } from '../runtime/perl-runtime';

/** What `inspect()` shows of a hash: the fields that Devel::Peek prints. */
export interface HashInspection {
  /** `ARRAY`: the keys of each bucket, head first, placeholders included. */
  readonly chains: string[][];
  /** `MAX`: the number of buckets less one. */
  readonly max: number;
  /** `FILL`: the number of buckets in use. */
  readonly fill: number;
  /** `KEYS`: the number of keys, without placeholders. */
  readonly keys: number;
  /** `RITER`: how many buckets the walk has passed, or -1 when it is idle. */
  readonly riter: number;
  /** `EITER`: the key that `each` last returned. */
  readonly eiter: string | undefined;
  /** `LAZYDEL`: that key has been deleted, and only the iterator still holds it. */
  readonly lazyDelete: boolean;
  /** `RAND`: the walk visits bucket `(riter ^ mask) & max`. Absent until perl allocates it, and before 5.18. */
  readonly mask: number | undefined;
  /** The keys that a restricted hash allows but does not hold. */
  readonly placeholders: string[];
  readonly restricted: boolean;
  /** `REHASH`: up to 5.16, colliding keys have made the hash switch to the seeded function. */
  readonly rehashed: boolean;
}

/** Puts an iterator back where it was. It may be called any number of times, and needs no release. */
export type RestoreIterator = () => void;

/** What stands behind a `PerlHash`: perl's table, or a tied object. */
export interface HashBody<V> {
  readonly runtime: PerlRuntime;
  /** `HvUSEDKEYS`. */
  readonly size: number;
  readonly riter: number;
  readonly eiter: string | undefined;

  fetch(key: Key): V | undefined;
  store(key: Key, value: V): void;
  /** An lvalue fetch and a store to it, as in `$h{k}++`. Returns the old value. */
  update(key: Key, change: (value: V | undefined) => V): V | undefined;
  exists(key: Key): boolean;
  delete(key: Key): V | undefined;

  /** `%h = (...)` */
  assign(pairs: readonly Readonly<[string, V]>[]): void;
  undef(): void;
  presize(keys: number): void;

  /** `hv_iterinit`. */
  rewind(): void;
  /** Scalar `each`. */
  eachKey(): string | undefined;
  /** List `each`. */
  each(): [string, V] | undefined;
  saveIterator(): RestoreIterator;

  // These four reset the iterator.
  count(): number;
  keys(): string[];
  values(): V[];
  entries(): [string, V][];

  /** The pairs in order, with the iterator left where it is. A `glance` does not even draw a traversal mask. */
  snapshot(how: 'walk' | 'glance'): [string, V][];
  scalar(): string | number;
  inspect(): HashInspection;
}
