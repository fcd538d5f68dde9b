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
const FIRST_CAPACITY = 6;
const SECOND_CAPACITY = 16;

/**
 * A large table keeps its keys and values in pages of this many entries. V8 makes such an array from memory that it
 * has at hand. For a larger one it asks the system, which takes longer than all the insertions that fill it.
 */
const PAGE_BITS = 10;
const PAGE_ENTRIES = 1 << PAGE_BITS;

/** Where in its page an entry's key is. Its value comes next. */
const slotOf = (entry: Entry): number => ((entry - 1) & (PAGE_ENTRIES - 1)) << 1;

function allocateSlots(entries: number): unknown[] {
  const slots = new Array<unknown>(2 * entries);
  // Storing a non-number settles the array's kind before V8 can take it for one of numbers.
  slots[0] = undefined;
  return slots;
}

// Shared by all stores until they need their own, and never written to.
const NO_LINKS = new Int32Array(0);
const NO_SLOTS = allocateSlots(0);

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
  /** The key and value of each of the first `PAGE_ENTRIES` entries. */
  private slots = NO_SLOTS;
  /** `slots` and the pages after it, once there are any. */
  private pages: unknown[][] | undefined = undefined;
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
    return this.pageOf(entry)[slotOf(entry) + 1] as V;
  }

  setValue(entry: Entry, value: V): void {
    if (this.isPlaceholder(entry)) this.placeholders--;
    this.pageOf(entry)[slotOf(entry) + 1] = value;
  }

  isPlaceholder(entry: Entry): boolean {
    return this.placeholders > 0 && this.pageOf(entry)[slotOf(entry) + 1] === PLACEHOLDER;
  }

  /** Drops the value of an entry that has one, and keeps its key. */
  makePlaceholder(entry: Entry): void {
    this.pageOf(entry)[slotOf(entry) + 1] = PLACEHOLDER;
    this.placeholders++;
  }

  /** Drops every entry. */
  clear(): void {
    this.count = 0;
    this.placeholders = 0;
    this.lastFetched = NO_ENTRY;
    this.links = NO_LINKS;
    this.slots = NO_SLOTS;
    this.pages = undefined;
    this.hasIntegerKeys = false;
    this.firstFree = NO_ENTRY;
  }

  protected heldKey(entry: Entry): Key {
    return this.pageOf(entry)[slotOf(entry)] as Key;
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
    else if ((entry = this.count + 1) > this.capacity) this.makeRoom();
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
    const page = this.pageOf(entry);
    page[slotOf(entry)] = key;
    page[slotOf(entry) + 1] = value;
  }

  private pageOf(entry: Entry): unknown[] {
    return this.pages === undefined ? this.slots : this.pages[(entry - 1) >> PAGE_BITS];
  }

  private get capacity(): number {
    return this.pages === undefined ? this.slots.length >> 1 : this.pages.length << PAGE_BITS;
  }

  /** Called when every entry there is room for is in use. */
  private makeRoom(): void {
    const { count, links, linksAt, slots } = this;
    if (count >= MOST_KEYS) throw new RangeError(`A hash holds at most ${MOST_KEYS} keys. Spread them over several`);
    const capacity = count === 0 ? FIRST_CAPACITY : Math.max(SECOND_CAPACITY, 2 * count);
    // The links lie in one array, which doubles at each power of two.
    if (count < PAGE_ENTRIES || (count & (count - 1)) === 0) {
      ({ block: this.links, offset: this.linksAt } = allocateInts(2 * capacity));
      copyInts(links, linksAt, this.links, this.linksAt, 2 * count);
    }
    if (count >= PAGE_ENTRIES) {
      (this.pages ??= [slots]).push(allocateSlots(PAGE_ENTRIES));
      return;
    }
    this.slots = allocateSlots(capacity);
    for (let i = 0; i < 2 * count; i++) this.slots[i] = slots[i];
  }
}
