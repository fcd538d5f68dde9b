import type { Key } from '../hashing/key-bytes';
import type { RandBits } from '../runtime/rand-bits';
import { type Entry, EntryStore, NO_ENTRY } from './entry-store';
import { allocateInts } from './int-pool';

const DEFAULT_BUCKETS = 8;

/** Shared by all tables until their first store, and never written to. */
const NO_BUCKETS = new Int32Array(DEFAULT_BUCKETS);

export const PREFETCH_BUCKETS = 256;
const prefetched = new Int32Array(2 * PREFETCH_BUCKETS);

/** A bucket array and its chains. It knows how perl links entries, and nothing of when. */
export class BucketTable<V> extends EntryStore<V> {
  /** `HvMAX`: the number of buckets less one, and so the mask that picks a bucket from a hash. */
  max = DEFAULT_BUCKETS - 1;

  /** The head of each chain, from `bucketsAt` on. */
  private buckets: Int32Array = NO_BUCKETS;
  private bucketsAt = 0;

  /** Whether there is an `HvARRAY`. Perl allocates it on first need. */
  get allocated(): boolean {
    return this.buckets !== NO_BUCKETS;
  }

  allocate(): void {
    if (!this.allocated) this.allocateBuckets(DEFAULT_BUCKETS);
  }

  head(bucket: number): Entry {
    return this.buckets[this.bucketsAt + bucket];
  }

  find(key: Key, hash: number): Entry {
    let entry = this.head(hash & this.max);
    while (entry !== NO_ENTRY && !(this.hash(entry) === hash && this.holds(entry, key))) entry = this.next(entry);
    return entry;
  }

  /** The entries from `first` to the end of its chain. */
  chainFrom(first: Entry): Entry[] {
    const chain: Entry[] = [];
    for (let entry = first; entry !== NO_ENTRY; entry = this.next(entry)) chain.push(entry);
    return chain;
  }

  /** Visits every entry, bucket by bucket. `visit` may remove the entry that it is given. */
  forEach(visit: (entry: Entry) => void): void {
    for (let bucket = 0; bucket <= this.max; bucket++) {
      for (let entry = this.head(bucket), next; entry !== NO_ENTRY; entry = next) {
        next = this.next(entry);
        visit(entry);
      }
    }
  }

  /**
   * Pulls the entries of the block of buckets around `bucket` into the processor's cache. A walk waits for each
   * entry in turn, since its branches depend on them. These reads decide nothing, so they go out together.
   */
  prefetch(bucket: number): void {
    const first = bucket & -PREFETCH_BUCKETS;
    let count = 0;
    // The count moves past an entry, and stays on NO_ENTRY, without a branch.
    for (let i = 0; i < PREFETCH_BUCKETS; i++) count += -(prefetched[count] = this.head(first + i)) >>> 31;
    for (let i = 0; i < count && count < prefetched.length; i++) {
      count += -(prefetched[count] = this.next(prefetched[i])) >>> 31;
    }
    // Keeping something of each key stops the compiler from dropping the read.
    for (let i = 0; i < count; i++) prefetched[i] = typeof this.heldKey(prefetched[i]) === 'string' ? 1 : 0;
  }

  usedBuckets(): number {
    let used = 0;
    for (let bucket = 0; bucket <= this.max; bucket++) if (this.head(bucket) !== NO_ENTRY) used++;
    return used;
  }

  longestChain(): number {
    let longest = 0;
    for (let bucket = 0; bucket <= this.max; bucket++) {
      let length = 0;
      for (let entry = this.head(bucket); entry !== NO_ENTRY; entry = this.next(entry)) length++;
      longest = Math.max(longest, length);
    }
    return longest;
  }

  /** Adds a key that is not there, at the head of its chain or, if `rand` says so, second. */
  add(key: Key, hash: number, value: V, rand: RandBits): Entry {
    this.allocate();
    const entry = this.create(key, hash, value);
    const bucket = hash & this.max;
    this.link(entry, bucket, this.head(bucket) !== NO_ENTRY && rand.insertsSecond());
    return entry;
  }

  remove(entry: Entry): void {
    const bucket = this.hash(entry) & this.max;
    let previous = this.head(bucket);
    if (previous === entry) {
      this.setHead(bucket, this.next(entry));
    } else {
      while (this.next(previous) !== entry) previous = this.next(previous);
      this.setNext(previous, this.next(entry));
    }
    this.release(entry);
  }

  /** The loop of `hsplit`: grows to `size` buckets, and moves each entry whose hash now picks another one. */
  split(size: number, rand: RandBits): void {
    const { buckets: oldBuckets, bucketsAt: oldBucketsAt, max: oldMax } = this;
    this.allocateBuckets(size);
    for (let bucket = 0; bucket <= oldMax; bucket++) {
      let lastKept = NO_ENTRY;
      for (let entry = oldBuckets[oldBucketsAt + bucket], next; entry !== NO_ENTRY; entry = next) {
        next = this.next(entry);
        const hash = this.hash(entry);
        const target = hash & (size - 1);
        if (target !== bucket) {
          this.link(entry, target, this.head(target) !== NO_ENTRY && rand.movesSecond(hash));
          continue;
        }
        if (lastKept === NO_ENTRY) this.setHead(bucket, entry);
        else this.setNext(lastKept, entry);
        lastKept = entry;
      }
      if (lastKept !== NO_ENTRY) this.setNext(lastKept, NO_ENTRY);
    }
  }

  /** Gives every key a new hash, and moves it to the head of the bucket that this picks. */
  rehash(hashOf: (key: string) => number): void {
    const entries: Entry[] = [];
    this.forEach((entry) => entries.push(entry));
    this.allocateBuckets(this.max + 1);
    for (const entry of entries) {
      this.setHash(entry, hashOf(this.key(entry)));
      this.link(entry, this.hash(entry) & this.max, false);
    }
  }

  /** Drops every entry, and keeps the buckets. */
  override clear(): void {
    if (this.count > 0) this.buckets.fill(NO_ENTRY, this.bucketsAt, this.bucketsAt + this.max + 1);
    super.clear();
  }

  /** Drops the buckets of an empty table. */
  deallocate(): void {
    this.buckets = NO_BUCKETS;
    this.bucketsAt = 0;
    this.max = DEFAULT_BUCKETS - 1;
  }

  private holds(entry: Entry, key: Key): boolean {
    const held = this.heldKey(entry);
    return held === key || String(held) === String(key);
  }

  private setHead(bucket: number, entry: Entry): void {
    this.buckets[this.bucketsAt + bucket] = entry;
  }

  private link(entry: Entry, bucket: number, second: boolean): void {
    const head = this.head(bucket);
    if (second) {
      this.setNext(entry, this.next(head));
      this.setNext(head, entry);
    } else {
      this.setNext(entry, head);
      this.setHead(bucket, entry);
    }
  }

  private allocateBuckets(size: number): void {
    ({ block: this.buckets, offset: this.bucketsAt } = allocateInts(size));
    this.max = size - 1;
  }
}
