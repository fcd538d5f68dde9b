import type { Key } from '../hashing/key-bytes';
import { allocateInts, copyInts } from './int-pool';
import { MOST_KEYS } from './limits';

/** An entry (`HE`), numbered from 1. It keeps its number until it is removed. */
export type Entry = number;

/** Being 0, it makes a zeroed bucket array an empty one. */
export const NO_ENTRY: Entry = 0;

/** The value of a key that a restricted hash allows but does not hold (`PL_sv_placeholder`). */
const PLACEHOLDER = Symbol('placeholder');

/** Room for a typical record. From there the capacity runs through the powers of two. */
export const FIRST_CAPACITY = 6;
const SECOND_CAPACITY = 16;

/** From this many entries on, a native copy makes up for the cost of calling it. */
const NATIVE_COPY_ENTRIES = 256;

/** Room for the key and the value of this many entries. */
export function allocateSlots(entries: number): unknown[] {
  const slots = new Array<unknown>(2 * entries);
  // Storing a non-number settles the array's kind before V8 can take it for one of numbers.
  slots[0] = undefined;
  return slots;
}

// Shared by all stores until they need their own, and never written to. The slice keeps the kind of a real array.
const NO_LINKS = new Int32Array(0);
export const NO_SLOTS = allocateSlots(1).slice(0, 0);

/** The entries of one table, held in a few arrays, since an object for each is several times slower. */
export class EntryStore<V> {
  /** `HvTOTALKEYS`: the entries, placeholders included. */
  count = 0;
  /** `HvPLACEHOLDERS` */
  placeholders = 0;
  /** A store often follows a fetch of the same key, and this saves hashing it again. */
  lastFetched: Entry = NO_ENTRY;

  /** Each entry's hash and successor, from `linksAt` on: all that a search or a split has to read. */
  private links: Int32Array = NO_LINKS;
  private linksAt = 0;
  /** Each entry's key and value. */
  private slots = NO_SLOTS;
  /** Kept here, because asking each key for its type would cost a cache miss. */
  private hasIntegerKeys = false;
  /** Removed entries, chained for reuse. */
  private firstFree: Entry = NO_ENTRY;

  hash(entry: Entry): number {
    return this.links[this.linksAt + 2 * entry - 2];
  }

  next(entry: Entry): Entry {
    return this.links[this.linksAt + 2 * entry - 1];
  }

  key(entry: Entry): string {
    const key = this.heldKey(entry);
    return this.hasIntegerKeys ? String(key) : (key as string);
  }

  /** An entry that has been removed holds no key, and one that has been reused holds its new key. */
  wasLastFetched(key: Key): boolean {
    return this.lastFetched !== NO_ENTRY && this.heldKey(this.lastFetched) === key;
  }

  /** The value of an entry that is not a placeholder. */
  value(entry: Entry): V {
    return this.slots[2 * entry - 1] as V;
  }

  visibleValue(entry: Entry): V | undefined {
    return this.isPlaceholder(entry) ? undefined : this.value(entry);
  }

  setValue(entry: Entry, value: V): void {
    if (this.isPlaceholder(entry)) this.placeholders--;
    this.slots[2 * entry - 1] = value;
  }

  isPlaceholder(entry: Entry): boolean {
    return this.placeholders > 0 && this.slots[2 * entry - 1] === PLACEHOLDER;
  }

  /** Drops the value of an entry that has one, and keeps its key. */
  makePlaceholder(entry: Entry): void {
    this.slots[2 * entry - 1] = PLACEHOLDER;
    this.placeholders++;
  }

  /** Has an empty store fill this array, in place of a new one. */
  takeSlots(slots: unknown[]): void {
    this.slots = slots;
    ({ block: this.links, offset: this.linksAt } = allocateInts(slots.length));
  }

  /** Drops every entry. */
  clear(): void {
    this.count = 0;
    this.placeholders = 0;
    this.lastFetched = NO_ENTRY;
    this.links = NO_LINKS;
    this.slots = NO_SLOTS;
    this.hasIntegerKeys = false;
    this.firstFree = NO_ENTRY;
  }

  protected heldKey(entry: Entry): Key {
    return this.slots[2 * entry - 2] as Key;
  }

  protected setHash(entry: Entry, hash: number): void {
    this.links[this.linksAt + 2 * entry - 2] = hash;
  }

  protected setNext(entry: Entry, next: Entry): void {
    this.links[this.linksAt + 2 * entry - 1] = next;
  }

  /** A new entry, not yet in any chain. */
  protected create(key: Key, hash: number, value: V): Entry {
    let entry = this.firstFree;
    if (entry !== NO_ENTRY) this.firstFree = this.next(entry);
    else if (2 * (entry = this.count + 1) > this.slots.length) this.makeRoom();
    this.count++;
    if (typeof key !== 'string') this.hasIntegerKeys = true;
    this.setHash(entry, hash);
    this.fill(entry, key, value);
    return entry;
  }

  protected release(entry: Entry): void {
    if (this.isPlaceholder(entry)) this.placeholders--;
    this.fill(entry, undefined, undefined);
    this.setNext(entry, this.firstFree);
    this.firstFree = entry;
    this.count--;
  }

  private fill(entry: Entry, key: Key | undefined, value: V | undefined): void {
    this.slots[2 * entry - 2] = key;
    this.slots[2 * entry - 1] = value;
  }

  /** Called when every entry there is room for is in use. */
  private makeRoom(): void {
    const { count, links, linksAt, slots } = this;
    if (count >= MOST_KEYS) throw new RangeError(`A hash holds at most ${MOST_KEYS} keys. Spread them over several`);
    const capacity = count === 0 ? FIRST_CAPACITY : count < SECOND_CAPACITY ? SECOND_CAPACITY : 2 * count;
    ({ block: this.links, offset: this.linksAt } = allocateInts(2 * capacity));
    copyInts(links, linksAt, this.links, this.linksAt, 2 * count);
    if (count >= NATIVE_COPY_ENTRIES) {
      slots.length = 2 * capacity;
      return;
    }
    this.slots = allocateSlots(capacity);
    for (let i = 0; i < 2 * count; i++) this.slots[i] = slots[i];
  }
}
