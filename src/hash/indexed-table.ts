import type { Key } from '../hashing/key-bytes';
import { BucketTable } from './bucket-table';
import { type Entry, NO_ENTRY } from './entry-store';

/** An index has to save the time that it takes to make, so it waits for this many searches for each key. */
const SEARCHES_PER_KEY = 16;

/** An index doubles the memory of a table. A larger table waits for memory more than for its hash function. */
const MOST_INDEXED_KEYS = 2 ** 16;

/**
 * A shortcut that perl has no need of, and that changes no order. Perl's hash function must read a key each time, where
 * V8 keeps its own hash in the string. So a table that is searched far more often than it is changed also gets a `Map`
 * from its keys to their entries.
 */
export class IndexedTable<V> extends BucketTable<V> {
  private index: Map<string, Entry> | undefined = undefined;
  /** Counted until there is an index. */
  private searches = 0;

  /** The key's entry, or `NO_ENTRY`. `undefined` if only the chains can tell. */
  lookUp(key: Key): Entry | undefined {
    if (typeof key !== 'string') return undefined;
    if (this.index !== undefined) return this.index.get(key) ?? NO_ENTRY;
    if (++this.searches > SEARCHES_PER_KEY * (this.count + 1)) this.makeIndex();
    return undefined;
  }

  override add(key: Key, hash: number, value: V, second: boolean): Entry {
    const entry = super.add(key, hash, value, second);
    if (this.index === undefined) return entry;
    // Each time that the keys double, the index has to earn its place again.
    if ((this.count & (this.count - 1)) === 0) this.dropIndex();
    else this.index.set(this.key(entry), entry);
    return entry;
  }

  override remove(entry: Entry): void {
    this.dropIndex();
    super.remove(entry);
  }

  override clear(): void {
    this.dropIndex();
    super.clear();
  }

  private makeIndex(): void {
    this.searches = 0;
    if (this.count >= MOST_INDEXED_KEYS) return;
    const index = (this.index = new Map<string, Entry>());
    for (const entry of this.inMemoryOrder()) index.set(this.key(entry), entry);
  }

  private dropIndex(): void {
    this.index = undefined;
    this.searches = 0;
  }
}
