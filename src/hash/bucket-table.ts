import type { Key } from '../hashing/key-bytes';
import type { Release } from '../releases/release';
import type { RandBits } from '../runtime/rand-bits';
import { type Entry, EntryStore, NO_ENTRY } from './entry-store';
import { allocateInts, copyInts } from './int-pool';

export const DEFAULT_BUCKETS = 8;

/** Shared by all tables until their first store, and never written to. */
const NO_BUCKETS = new Int32Array(DEFAULT_BUCKETS);

/** Walks and splits take the buckets in blocks of this many. */
export const BLOCK_BUCKETS = 256;

/** The entries of the block in hand: the heads of its chains, and after them whatever has been prefetched. */
const block = new Int32Array(2 * BLOCK_BUCKETS);

/** A table with fewer entries stays in the processor's cache by itself. */
const PREFETCH_FROM_ENTRIES = 16_384;

/** 1 for an entry and 0 for `NO_ENTRY`, without a branch, which the processor could only guess. */
const countOf = (entry: Entry): number => -entry >>> 31;

/**
 * Many releases consider a split only when the new key collides, since one alone in its bucket slows no search.
 * 5.8.0 and 5.8.1 do the opposite.
 */
export function maySplit(release: Release, collides: boolean): boolean {
  return release.splittingBucket !== (collides ? 'empty' : 'used');
}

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

  allocate(size = DEFAULT_BUCKETS): void {
    if (!this.allocated) this.allocateBuckets(size);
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

  /** Every entry, in the order that they lie in memory, which is by far the quickest to read. */
  inMemoryOrder(): Int32Array {
    const entries = new Int32Array(this.count);
    let count = 0;
    this.forEach((entry) => (entries[count++] = entry));
    return entries.sort();
  }

  /** One whole walk under `mask`, as a list of what `read` makes of each entry that is not a placeholder. */
  walk<Item>(mask: number, read: (entry: Entry) => Item): Item[] {
    const items = new Array<Item>(this.count - this.placeholders);
    for (let step = 0, found = 0; found < items.length; step += BLOCK_BUCKETS) {
      const heads = this.gatherHeads(step, mask, this.max);
      if (this.count >= PREFETCH_FROM_ENTRIES) this.prefetchLinks(heads);
      for (let i = 0; i < heads; i++) {
        for (let entry = block[i]; entry !== NO_ENTRY; entry = this.next(entry)) {
          if (!this.isPlaceholder(entry)) items[found++] = read(entry);
        }
      }
    }
    return items;
  }

  /** Pulls into the cache the entries and keys that a walk under `mask` meets in the block from `step` on. */
  prefetch(step: number, mask: number): void {
    if (this.count < PREFETCH_FROM_ENTRIES) return;
    const entries = this.prefetchLinks(this.gatherHeads(step, mask, this.max));
    // Keeping something of each key stops the compiler from dropping the read.
    for (let i = 0; i < entries; i++) block[i] = typeof this.heldKey(block[i]) === 'string' ? 1 : 0;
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

  /** Adds a key that is not there, at the head of its chain or, if that has a head, maybe `second`. */
  add(key: Key, hash: number, value: V, second: boolean): Entry {
    this.allocate();
    const entry = this.create(key, hash, value);
    this.link(entry, hash & this.max, second);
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
    if (this.count === 0) return;
    copyInts(oldBuckets, oldBucketsAt, this.buckets, this.bucketsAt, oldMax + 1);
    for (let first = 0; first <= oldMax; first += BLOCK_BUCKETS) {
      const heads = this.gatherHeads(first, 0, oldMax);
      if (this.count >= PREFETCH_FROM_ENTRIES) this.prefetchLinks(heads);
      for (let i = 0; i < heads; i++) this.splitChain(this.hash(block[i]) & oldMax, rand);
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

  private splitChain(bucket: number, rand: RandBits): void {
    let lastKept = NO_ENTRY;
    for (let entry = this.head(bucket), next; entry !== NO_ENTRY; entry = next) {
      next = this.next(entry);
      const hash = this.hash(entry);
      const target = hash & this.max;
      if (target === bucket) {
        lastKept = entry;
        continue;
      }
      if (lastKept === NO_ENTRY) this.setHead(bucket, next);
      else this.setNext(lastKept, next);
      this.link(entry, target, this.head(target) !== NO_ENTRY && rand.movesSecond(hash));
    }
  }

  /** Lists in `block` the chains that a walk over `max + 1` buckets meets from step `first` on. Returns how many. */
  private gatherHeads(first: number, mask: number, max: number): number {
    const end = Math.min(first + BLOCK_BUCKETS, max + 1);
    let heads = 0;
    for (let step = first; step < end; step++) heads += countOf((block[heads] = this.head((step ^ mask) & max)));
    return heads;
  }

  /**
   * Adds to `block` the entries that follow its heads, and returns how many it then holds. Following a chain waits for
   * each entry in turn, since its branches depend on them. These reads decide nothing, so they go out together.
   */
  private prefetchLinks(heads: number): number {
    let entries = heads;
    for (let i = 0; i < entries && entries < block.length; i++) {
      entries += countOf((block[entries] = this.next(block[i])));
    }
    return entries;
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
