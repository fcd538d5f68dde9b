import type { Key } from '../hashing/key-bytes';
import type { RandBits } from '../runtime/rand-bits';
import { allocateInts } from './int-pool';
import { MOST_KEYS } from './limits';

/** An entry (`HE`), numbered from 1. It keeps its number until it is removed. */
export type Entry = number;

/** Being 0, it makes a zeroed bucket array an empty one. */
export const NO_ENTRY: Entry = 0;

/** The value of a key that a restricted hash allows but does not hold (`PL_sv_placeholder`). */
export const PLACEHOLDER = Symbol('placeholder');

const DEFAULT_BUCKETS = 8;

/** Room for a typical record. From there the capacity runs through the powers of two. */
const FIRST_CAPACITY = 6;
const SECOND_CAPACITY = 16;

// Shared by all tables until their first store, and never written to.
const NO_INTS = new Int32Array(DEFAULT_BUCKETS);
const NO_SLOTS = allocateSlots(0);

function allocateSlots(entries: number): unknown[] {
  const slots = new Array<unknown>(2 * entries);
  // Storing a non-number settles the array's kind before V8 can take it for one of numbers.
  slots[0] = undefined;
  return slots;
}

/** A bucket array and its chains. It knows how perl links entries, and nothing of when. */
export class BucketTable<V> {
  /** `HvMAX`: the number of buckets less one, and so the mask that picks a bucket from a hash. */
  max = DEFAULT_BUCKETS - 1;
  /** `HvTOTALKEYS`: the entries, placeholders included. */
  count = 0;

  /** The head of each chain, from `bucketsAt` on. */
  private buckets: Int32Array = NO_INTS;
  private bucketsAt = 0;
  /** Each entry's hash and successor, from `linksAt` on: all that a search or a split has to read. */
  private links: Int32Array = NO_INTS;
  private linksAt = 0;
  /** Each entry's key and value. */
  private slots = NO_SLOTS;
  /** Removed entries, chained for reuse. */
  private firstFree = NO_ENTRY;

  /** Whether there is an `HvARRAY`. Perl allocates it on first need. */
  get allocated(): boolean {
    return this.buckets !== NO_INTS;
  }

  allocate(): void {
    if (!this.allocated) this.allocateBuckets(DEFAULT_BUCKETS);
  }

  head(bucket: number): Entry {
    return this.buckets[this.bucketsAt + bucket];
  }

  hash(entry: Entry): number {
    return this.links[this.linksAt + 2 * entry - 2];
  }

  next(entry: Entry): Entry {
    return this.links[this.linksAt + 2 * entry - 1];
  }

  key(entry: Entry): string {
    const key = this.slots[2 * entry - 2] as Key;
    return typeof key === 'string' ? key : String(key);
  }

  value(entry: Entry): V | typeof PLACEHOLDER {
    return this.slots[2 * entry - 1] as V | typeof PLACEHOLDER;
  }

  setValue(entry: Entry, value: V | typeof PLACEHOLDER | undefined): void {
    this.slots[2 * entry - 1] = value;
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
    let entry = this.firstFree;
    if (entry !== NO_ENTRY) this.firstFree = this.next(entry);
    else if (2 * (entry = this.count + 1) > this.slots.length) this.makeRoom();
    this.count++;
    this.setHash(entry, hash);
    this.setKey(entry, key);
    this.setValue(entry, value);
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
    this.setKey(entry, undefined);
    this.setValue(entry, undefined);
    this.setNext(entry, this.firstFree);
    this.firstFree = entry;
    this.count--;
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
  clear(): void {
    if (this.count > 0) this.buckets.fill(NO_ENTRY, this.bucketsAt, this.bucketsAt + this.max + 1);
    this.count = 0;
    this.links = NO_INTS;
    this.slots = NO_SLOTS;
    this.firstFree = NO_ENTRY;
  }

  /** Drops the buckets of an empty table. */
  deallocate(): void {
    this.buckets = NO_INTS;
    this.bucketsAt = 0;
    this.max = DEFAULT_BUCKETS - 1;
  }

  private holds(entry: Entry, key: Key): boolean {
    const held = this.slots[2 * entry - 2] as Key;
    return held === key || String(held) === String(key);
  }

  private setHead(bucket: number, entry: Entry): void {
    this.buckets[this.bucketsAt + bucket] = entry;
  }

  private setHash(entry: Entry, hash: number): void {
    this.links[this.linksAt + 2 * entry - 2] = hash;
  }

  private setNext(entry: Entry, next: Entry): void {
    this.links[this.linksAt + 2 * entry - 1] = next;
  }

  private setKey(entry: Entry, key: Key | undefined): void {
    this.slots[2 * entry - 2] = key;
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

  /** Called when every entry there is room for is in use. */
  private makeRoom(): void {
    const { count, links, linksAt, slots } = this;
    if (count >= MOST_KEYS) throw new RangeError(`A hash holds at most ${MOST_KEYS} keys. Spread them over several`);
    const capacity = count === 0 ? FIRST_CAPACITY : Math.max(SECOND_CAPACITY, 2 * count);
    this.allocate();
    ({ block: this.links, offset: this.linksAt } = allocateInts(2 * capacity));
    this.slots = allocateSlots(capacity);
    for (let i = 0; i < 2 * count; i++) {
      this.links[this.linksAt + i] = links[linksAt + i];
      this.slots[i] = slots[i];
    }
  }
}
