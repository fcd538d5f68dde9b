import type { Key } from '../hashing/key-bytes';
import type { RecentHashes } from '../hashing/recent-hashes';
import type { PerlRuntime } from '../runtime/perl-runtime';
import { DEFAULT_BUCKETS, maySplit } from './bucket-table';
import { allocateSlots, FIRST_CAPACITY, NO_SLOTS } from './entry-store';
import { IndexedTable } from './indexed-table';
import { ownKey } from './own-strings';

/** Beyond these a search by buckets is quicker, and the bits below would not fit a small integer. */
const MOST_LISTED_KEYS = 12;
export const MOST_LISTED_BUCKETS = 16;

/** What `indexOf` gives for a key that is not there. */
export const NOT_LISTED = -1;

const textOf = (key: Key): string => (typeof key === 'string' ? key : String(key));

/**
 * How a hash starts out: as its pairs, in the order of their insertion. Most hashes are records that nobody walks, and
 * never need chains. The list notes just enough to draw from the rand bits when perl does, and to build the very table
 * that perl would have by then.
 */
export class ShortList<V> {
  count = 0;

  /** Each key, followed by its value. */
  private slots = NO_SLOTS;
  /** Bit n is set if a key has fallen into bucket n. */
  private usedBuckets = 0;
  /** Bit n is set if key n went second in its chain, and not first. */
  private wentSecond = 0;
  /** The size of `HvARRAY`, or 0 until perl would allocate it. */
  private allocatedBuckets = 0;

  get allocated(): boolean {
    return this.allocatedBuckets > 0;
  }

  allocate(size: number): void {
    this.allocatedBuckets = size;
  }

  /** `HvMAX` */
  get max(): number {
    return (this.allocatedBuckets || DEFAULT_BUCKETS) - 1;
  }

  indexOf(key: Key): number {
    const text = textOf(key);
    const { slots, count } = this;
    for (let index = 0; index < count; index++) if (slots[2 * index] === text) return index;
    return NOT_LISTED;
  }

  get(key: Key): V | undefined {
    const index = this.indexOf(key);
    return index === NOT_LISTED ? undefined : this.value(index);
  }

  value(index: number): V {
    return this.slots[2 * index + 1] as V;
  }

  setValue(index: number, value: V): void {
    this.slots[2 * index + 1] = value;
  }

  /** Adds a key that is not there, unless it takes a table: because the list is full, or perl would split. */
  tryToAdd(key: Key, value: V, { release, perturber, recentHashes }: PerlRuntime): boolean {
    const { count, max } = this;
    const text = textOf(key);
    const hash = recentHashes.hashOf(text, count);
    const bucketBit = 1 << (hash & max);
    const collides = (this.usedBuckets & bucketBit) !== 0;
    if (count === MOST_LISTED_KEYS || (release.isOverloaded(count + 1, max) && maySplit(release, collides)))
      return false;

    if (collides && perturber.insertsSecond()) this.wentSecond |= 1 << count;
    this.usedBuckets |= bucketBit;
    this.allocatedBuckets = max + 1;
    if (2 * count === this.slots.length) this.makeRoom();
    this.slots[2 * count] = ownKey(text, hash, count);
    this.slots[2 * count + 1] = value;
    this.count++;
    return true;
  }

  /** Drops every key, and keeps the buckets. */
  clear(): void {
    this.count = this.usedBuckets = this.wentSecond = 0;
    this.slots = NO_SLOTS;
  }

  /** Plays the insertions again, into a table that takes over the pairs. Draws nothing from the rand bits. */
  toTable(hashes: RecentHashes): IndexedTable<V> {
    const { slots, count, wentSecond } = this;
    const table = new IndexedTable<V>();
    if (this.allocated) table.allocate(this.allocatedBuckets);
    if (count > 0) table.takeSlots(slots);
    for (let index = 0; index < count; index++) {
      const key = slots[2 * index] as string;
      table.add(key, hashes.hashOf(key, index), this.value(index), (wentSecond & (1 << index)) !== 0);
    }
    return table;
  }

  private makeRoom(): void {
    const { slots, count } = this;
    this.slots = count === 0 ? allocateSlots(FIRST_CAPACITY) : allocateSlots(MOST_LISTED_KEYS);
    for (let i = 0; i < 2 * count; i++) this.slots[i] = slots[i];
  }
}
