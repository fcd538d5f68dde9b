import type { RandBits } from '../runtime/rand-bits';
import { MOST_KEYS } from './limits';

/** An entry (`HE`), as its offset in the table's slots. It stays put until it is removed. */
export type Entry = number;

export const NO_ENTRY: Entry = 0;

/** The value of a key that a restricted hash allows but does not hold (`PL_sv_placeholder`). */
export const PLACEHOLDER = Symbol('placeholder');

// An entry is four neighbouring slots, so that a step along a chain touches one cache line.
// Slot 0 is unused, which makes a zeroed bucket array an empty one.
const HASH = 0;
const NEXT = 1;
const KEY = 2;
const VALUE = 3;
const STRIDE = 4;
const FIRST_ENTRY: Entry = 1;

/** Numbers the entries from 0, without gaps. */
export const ordinalOf = (entry: Entry): number => (entry - FIRST_ENTRY) / STRIDE;

const DEFAULT_BUCKETS = 8;
const FIRST_CAPACITY = 6;

/** A typed array is half the size of a plain one but slow to create, so only large tables get one. */
const TYPED_BUCKETS_FROM = 256;

type Buckets = number[] | Int32Array;

// Shared by all tables until their first store. Never written to.
const NO_BUCKETS: Buckets = allocateBuckets(DEFAULT_BUCKETS);
const NO_SLOTS: unknown[] = allocateSlots(0);

function allocateBuckets(count: number): Buckets {
  if (count === DEFAULT_BUCKETS) return [0, 0, 0, 0, 0, 0, 0, 0];
  if (count >= TYPED_BUCKETS_FROM) return new Int32Array(count);
  const buckets: number[] = [];
  while (buckets.length < count) buckets.push(NO_ENTRY);
  return buckets;
}

function allocateSlots(entries: number): unknown[] {
  const slots = new Array<unknown>(FIRST_ENTRY + entries * STRIDE);
  // Storing a non-number settles the array's kind before V8 can take it for one of integers.
  slots[0] = undefined;
  return slots;
}

/** A bucket array and its chains. It knows how perl links entries, and nothing of when. */
export class BucketTable<V> {
  /** `HvMAX`: the number of buckets less one, and so the mask that picks a bucket from a hash. */
  max = DEFAULT_BUCKETS - 1;
  /** `HvTOTALKEYS`: the entries, placeholders included. */
  count = 0;

  private buckets = NO_BUCKETS;
  private slots = NO_SLOTS;
  private firstUnused = FIRST_ENTRY;
  /** Removed entries, chained for reuse. */
  private firstFree = NO_ENTRY;

  /** Whether there is an `HvARRAY`. Perl allocates it on first need. */
  get allocated(): boolean {
    return this.buckets !== NO_BUCKETS;
  }

  allocate(): void {
    if (!this.allocated) this.buckets = allocateBuckets(DEFAULT_BUCKETS);
  }

  head(bucket: number): Entry {
    return this.buckets[bucket];
  }

  next(entry: Entry): Entry {
    return this.slots[entry + NEXT] as Entry;
  }

  hash(entry: Entry): number {
    return this.slots[entry + HASH] as number;
  }

  key(entry: Entry): string {
    return this.slots[entry + KEY] as string;
  }

  value(entry: Entry): V | typeof PLACEHOLDER {
    return this.slots[entry + VALUE] as V | typeof PLACEHOLDER;
  }

  setValue(entry: Entry, value: V | typeof PLACEHOLDER): void {
    this.slots[entry + VALUE] = value;
  }

  find(key: string, hash: number): Entry {
    const { slots } = this;
    let entry = this.buckets[hash & this.max];
    while (entry !== NO_ENTRY && !(slots[entry + HASH] === hash && slots[entry + KEY] === key)) {
      entry = slots[entry + NEXT] as Entry;
    }
    return entry;
  }

  /** The entries from `first` to the end of its chain. */
  chainFrom(first: Entry): Entry[] {
    const chain: Entry[] = [];
    for (let entry = first; entry !== NO_ENTRY; entry = this.next(entry)) chain.push(entry);
    return chain;
  }

  /** Visits every entry, bucket by bucket. `visit` may remove or relink the entry that it is given. */
  forEach(visit: (entry: Entry) => void): void {
    for (const head of this.buckets) {
      for (let entry = head, next; entry !== NO_ENTRY; entry = next) {
        next = this.next(entry);
        visit(entry);
      }
    }
  }

  usedBuckets(): number {
    let used = 0;
    for (let bucket = 0; bucket <= this.max; bucket++) if (this.buckets[bucket] !== NO_ENTRY) used++;
    return used;
  }

  longestChain(): number {
    let longest = 0;
    for (const head of this.buckets) {
      let length = 0;
      for (let entry = head; entry !== NO_ENTRY; entry = this.next(entry)) length++;
      longest = Math.max(longest, length);
    }
    return longest;
  }

  /** Adds a key that is not there, at the head of its chain or, if `rand` says so, second. */
  add(key: string, hash: number, value: V, rand: RandBits): Entry {
    const entry = this.claimEntry();
    const { slots } = this;
    slots[entry + HASH] = hash;
    slots[entry + KEY] = key;
    slots[entry + VALUE] = value;
    this.allocate();
    const bucket = hash & this.max;
    this.link(entry, bucket, this.buckets[bucket] !== NO_ENTRY && rand.insertsSecond());
    this.count++;
    return entry;
  }

  remove(entry: Entry): void {
    const { slots, buckets } = this;
    const bucket = this.hash(entry) & this.max;
    let previous = buckets[bucket];
    if (previous === entry) {
      buckets[bucket] = this.next(entry);
    } else {
      while (this.next(previous) !== entry) previous = this.next(previous);
      slots[previous + NEXT] = this.next(entry);
    }
    slots[entry + KEY] = slots[entry + VALUE] = undefined;
    slots[entry + NEXT] = this.firstFree;
    this.firstFree = entry;
    this.count--;
  }

  /** The loop of `hsplit`: grows to `size` buckets, and moves each entry whose hash now picks another one. */
  split(size: number, rand: RandBits): void {
    const { slots, buckets: oldBuckets, max: oldMax } = this;
    const buckets = (this.buckets = allocateBuckets(size));
    this.max = size - 1;
    for (let bucket = 0; bucket <= oldMax; bucket++) {
      let lastKept = NO_ENTRY;
      for (let entry = oldBuckets[bucket], next; entry !== NO_ENTRY; entry = next) {
        next = slots[entry + NEXT] as Entry;
        const hash = slots[entry + HASH] as number;
        const target = hash & (size - 1);
        if (target !== bucket) {
          this.link(entry, target, buckets[target] !== NO_ENTRY && rand.movesSecond(hash));
          continue;
        }
        if (lastKept === NO_ENTRY) buckets[bucket] = entry;
        else slots[lastKept + NEXT] = entry;
        lastKept = entry;
      }
      if (lastKept !== NO_ENTRY) slots[lastKept + NEXT] = NO_ENTRY;
    }
  }

  /** Gives every key a new hash, and moves it to the head of the bucket that this picks. */
  rehash(hashOf: (key: string) => number): void {
    const entries: Entry[] = [];
    this.forEach((entry) => entries.push(entry));
    this.buckets.fill(NO_ENTRY);
    for (const entry of entries) {
      const hash = hashOf(this.key(entry));
      this.slots[entry + HASH] = hash;
      this.link(entry, hash & this.max, false);
    }
  }

  /** Drops every entry, and keeps the buckets. */
  clear(): void {
    if (this.count > 0) this.buckets.fill(NO_ENTRY);
    this.count = 0;
    this.slots = NO_SLOTS;
    this.firstUnused = FIRST_ENTRY;
    this.firstFree = NO_ENTRY;
  }

  /** Drops the buckets of an empty table. */
  deallocate(): void {
    this.buckets = NO_BUCKETS;
    this.max = DEFAULT_BUCKETS - 1;
  }

  private link(entry: Entry, bucket: number, second: boolean): void {
    const { slots, buckets } = this;
    const head = buckets[bucket];
    if (second) {
      slots[entry + NEXT] = slots[head + NEXT];
      slots[head + NEXT] = entry;
    } else {
      slots[entry + NEXT] = head;
      buckets[bucket] = entry;
    }
  }

  private claimEntry(): Entry {
    const free = this.firstFree;
    if (free !== NO_ENTRY) {
      this.firstFree = this.next(free);
      return free;
    }
    const entry = this.firstUnused;
    if (entry + STRIDE > this.slots.length) this.growSlots();
    this.firstUnused = entry + STRIDE;
    return entry;
  }

  private growSlots(): void {
    const { slots, count } = this;
    if (count >= MOST_KEYS) throw new RangeError(`A hash holds at most ${MOST_KEYS} keys. Spread them over several`);
    if (count === 0) {
      this.slots = allocateSlots(FIRST_CAPACITY);
      return;
    }
    // The next power of two but one after the first capacity, and double from there.
    const capacity = 2 ** Math.ceil(Math.log2(count)) * 2;
    // `concat` copies in bulk, and stays a flat array at sizes where `new Array` gives a dictionary.
    this.slots = slots.concat(new Array<unknown>((capacity - count) * STRIDE));
  }
}
