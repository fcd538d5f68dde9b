import type { Hasher } from '../hashing/hasher';
import { hashKey, type Key } from '../hashing/key-bytes';
import { perlSays } from '../runtime/messages';
import type { PerlRuntime } from '../runtime/perl-runtime';
import type { HashBody, HashInspection, RestoreIterator } from './body';
import { BucketTable } from './bucket-table';
import { type Entry, NO_ENTRY } from './entry-store';
import { MOST_BUCKETS } from './limits';
import { IDLE, Walker } from './walker';

/** `HV_MAX_LENGTH_BEFORE_REHASH` */
const LONGEST_TOLERATED_CHAIN = 14;

/** `HV_FILL_THRESHOLD`: from this `max` on, caching the fill is worth an iterator. */
const CACHE_FILL_FROM_MAX = 31;

/** A hash that is not tied: what hv.c does to a table, under the rules of the runtime's release. */
export class PlainBody<V> implements HashBody<V> {
  /** `SvREADONLY` on the hash: no new keys, and deleted ones leave a placeholder. */
  restricted = false;

  protected readonly table = new BucketTable<V>();
  private hasher: Hasher;
  /** Absent until perl would allocate it, which draws from the rand bits. */
  protected walker: Walker | undefined = undefined;
  /** Perl counts placeholders in magic, which stays for good. */
  private hadPlaceholder = false;
  /** The keys whose values are `SvREADONLY`. */
  private lockedValues: Set<string> | undefined = undefined;

  constructor(readonly runtime: PerlRuntime) {
    this.hasher = runtime.hasher;
  }

  get size(): number {
    return this.table.count - this.table.placeholders;
  }

  get riter(): number {
    return this.walker?.riter ?? -1;
  }

  get eiter(): string | undefined {
    return this.walker?.eiter;
  }

  // Elements: hv_common and hv_delete_common

  fetch(key: Key): V | undefined {
    const entry = this.find(key);
    if (entry !== NO_ENTRY) return this.visibleValue(entry);
    if (this.restricted && this.table.allocated) throw new Error(perlSays.accessDisallowed(key));
    return undefined;
  }

  store(key: Key, value: V): void {
    const hash = this.hashOf(key);
    const entry = this.table.find(key, hash);
    if (entry === NO_ENTRY) this.insert(key, hash, value);
    else this.overwrite(entry, key, value);
  }

  /** `change` must leave this hash alone, as the entry is found before it runs. */
  update(key: Key, change: (value: V | undefined) => V): V | undefined {
    const hash = this.hashOf(key);
    const entry = this.table.find(key, hash);
    const old = entry === NO_ENTRY ? undefined : this.visibleValue(entry);
    const value = change(old);
    if (entry === NO_ENTRY) this.insert(key, hash, value);
    else this.overwrite(entry, key, value);
    return old;
  }

  exists(key: Key): boolean {
    const entry = this.find(key);
    return entry !== NO_ENTRY && !this.table.isPlaceholder(entry);
  }

  delete(key: Key): V | undefined {
    const { table, walker } = this;
    const entry = this.find(key);
    if (entry === NO_ENTRY) {
      if (this.restrictionApplies()) throw new Error(perlSays.deleteDisallowed(key));
      return undefined;
    }
    if (table.isPlaceholder(entry)) return undefined;
    const value = table.value(entry);
    if (this.restricted) {
      this.hide(entry);
      return value;
    }

    const bucket = table.hash(entry) & table.max;
    this.lockedValues?.delete(String(key));
    this.remove(entry);
    if (walker !== undefined && walker.cachedFill > 0 && table.head(bucket) === NO_ENTRY) walker.cachedFill--;
    return value;
  }

  protected hashOf(key: Key): number {
    return hashKey(key, this.runtime.keyEncoding, this.hasher);
  }

  protected find(key: Key): Entry {
    return this.table.find(key, this.hashOf(key));
  }

  private visibleValue(entry: Entry): V | undefined {
    return this.table.isPlaceholder(entry) ? undefined : this.table.value(entry);
  }

  private overwrite(entry: Entry, key: Key, value: V): void {
    if (this.isValueLocked(key)) throw new Error(perlSays.readOnly);
    this.table.setValue(entry, value);
  }

  private insert(key: Key, hash: number, value: V): void {
    const { table, walker } = this;
    const { release, perturber } = this.runtime;
    if (this.restricted) {
      table.allocate();
      throw new Error(perlSays.accessDisallowed(key));
    }

    const collides = table.head(hash & table.max) !== NO_ENTRY;
    const entry = table.add(key, hash, value, perturber);
    if (walker !== undefined) {
      if (!collides && walker.cachedFill > 0) walker.cachedFill++;
      perturber.afterInsert();
      walker.mask = perturber.mask;
    }
    if (release.splittingBucket === (collides ? 'empty' : 'used')) return;
    if (release.isOverloaded(table.count, table.max) || (release.splitsOnLongChain && this.endsLongChain(entry))) {
      this.grow();
    }
  }

  private remove(entry: Entry): void {
    this.walker?.beforeRemoval(entry);
    this.table.remove(entry);
  }

  // Growth: hsplit and hv_ksplit

  presize(keys: number): void {
    const { table, walker } = this;
    const { release, perturber } = this.runtime;
    const wanted = release.bucketsWanted(keys);
    let size = table.max + 1;
    if (wanted <= size) return;
    while (size < wanted && size < MOST_BUCKETS) size *= 2;

    if (table.allocated) this.split(size);
    else table.split(size, perturber);
    if (release.iteratorHome === 'apart' && walker !== undefined && table.count > 0) {
      perturber.afterAllocation();
      walker.mask = perturber.mask;
    }
  }

  private endsLongChain(head: Entry): boolean {
    return !this.rehashed && this.table.chainFrom(this.table.next(head)).length > LONGEST_TOLERATED_CHAIN;
  }

  private get rehashed(): boolean {
    return this.hasher !== this.runtime.hasher;
  }

  private grow(): void {
    const { table } = this;
    const { release, rehasher } = this.runtime;
    if (table.max + 1 >= MOST_BUCKETS) return;
    if (table.placeholders > 0) {
      this.clearPlaceholders();
      if (release.reconsidersSplit && !release.isOverloaded(table.count, table.max)) return;
    }
    this.split(2 * (table.max + 1));

    if (rehasher !== undefined && !this.rehashed && table.longestChain() > LONGEST_TOLERATED_CHAIN) {
      this.hasher = rehasher;
      table.rehash((key) => this.hashOf(key));
    }
  }

  private split(size: number): void {
    const { release, perturber } = this.runtime;
    perturber.afterAllocation();
    if (size >= release.allocatesIteratorFrom) this.walker ??= new Walker(this.table, perturber.mask);
    if (this.walker !== undefined && release.iteratorHome === 'buckets') {
      this.walker.mask = perturber.mask;
      this.walker.cachedFill = 0;
    }
    this.table.split(size, perturber);
  }

  // The whole hash: pp_aassign, hv_clear and hv_undef_flags

  assign(keys: readonly string[], values: readonly V[]): void {
    const { release } = this.runtime;
    if (this.size > 0 || this.hadPlaceholder || !release.assignSkipsEmpty) this.clear();
    if (keys.length >= release.presizesListsFrom) this.presize(keys.length);
    for (let i = 0; i < keys.length; i++) this.store(keys[i], values[i]);
  }

  undef(): void {
    if (this.restricted) throw new Error(perlSays.readOnly);
    this.freeEntries();
    this.table.deallocate();
    if (this.runtime.release.iteratorHome === 'buckets') this.walker = undefined;
  }

  /** A new hash in the state that clearing would leave this one in: the same bucket count and traversal mask. */
  emptied(): PlainBody<V> {
    const body = new PlainBody<V>(this.runtime);
    if (this.table.allocated) body.table.split(this.bucketCount, this.runtime.perturber);
    if (this.walker !== undefined) body.walker = new Walker(body.table, this.walker.mask);
    return body;
  }

  private clear(): void {
    if (!this.restrictionApplies()) {
      this.freeEntries();
      this.hasher = this.runtime.hasher;
      return;
    }
    this.table.forEach((entry) => {
      if (!this.table.isPlaceholder(entry)) this.hide(entry);
    });
    this.walker?.moveTo(NO_ENTRY);
  }

  private freeEntries(): void {
    const { walker } = this;
    if (walker !== undefined) {
      if (walker.eiter !== undefined || this.runtime.release.clearAlwaysRewinds) walker.rewind();
      walker.afterClear();
    }
    this.table.clear();
    this.lockedValues = undefined;
  }

  // Restriction

  /** `hv_clear_placeholders`. As in perl, it leaves a cached fill stale. */
  clearPlaceholders(): void {
    if (this.table.placeholders === 0) return;
    this.table.forEach((entry) => {
      if (this.table.isPlaceholder(entry)) this.remove(entry);
    });
  }

  /** `SvREADONLY` on the value of a key that exists. */
  setValueLocked(key: string, locked: boolean): void {
    if (locked) (this.lockedValues ??= new Set()).add(key);
    else this.lockedValues?.delete(key);
  }

  isValueLocked(key: Key): boolean {
    return this.lockedValues?.has(String(key)) ?? false;
  }

  private restrictionApplies(): boolean {
    const { table } = this;
    return this.restricted && (this.runtime.release.restrictionNeedsEntries ? table.count > 0 : table.allocated);
  }

  protected hide(entry: Entry): void {
    const key = this.table.key(entry);
    if (this.isValueLocked(key)) throw new Error(perlSays.deleteReadOnly(key));
    this.table.makePlaceholder(entry);
    this.hadPlaceholder = true;
  }

  // Iteration: hv_auxinit, hv_iterinit and hv_iternext_flags

  rewind(): void {
    this.needWalker().rewind();
  }

  eachKey(): string | undefined {
    const entry = this.advance();
    return entry === NO_ENTRY ? undefined : this.table.key(entry);
  }

  each(): [string, V] | undefined {
    const entry = this.advance();
    return entry === NO_ENTRY ? undefined : this.pair(entry);
  }

  saveIterator(): RestoreIterator {
    const saved = this.walker;
    const position = saved?.save() ?? IDLE;
    return () => {
      // `undef %h` can take the walker, and with it all that the position referred to.
      this.walker?.restore(this.walker === saved ? position : IDLE, (key) => this.find(key));
    };
  }

  count(): number {
    this.rewind();
    return this.size;
  }

  keys(): string[] {
    return this.list((entry) => this.table.key(entry));
  }

  values(): V[] {
    return this.list((entry) => this.table.value(entry));
  }

  entries(): [string, V][] {
    return this.list((entry) => this.pair(entry));
  }

  snapshot(how: 'walk' | 'glance'): [string, V][] {
    const mask = how === 'walk' ? this.needWalker().mask : (this.walker?.mask ?? this.runtime.perturber.peekMask());
    return this.table.walk(mask, (entry) => this.pair(entry));
  }

  /** `xhv_rand`, unsigned. */
  get mask(): number | undefined {
    const hasMask = this.walker !== undefined && this.runtime.release.perturbation.step !== 'none';
    return hasMask ? this.walker!.mask >>> 0 : undefined;
  }

  /** `hv_rand_set`. */
  setMask(mask: number): void {
    this.needWalker().mask = mask | 0;
  }

  private needWalker(): Walker {
    if (this.walker === undefined) {
      const { release, perturber } = this.runtime;
      if (release.iteratorHome !== 'body') this.table.allocate();
      perturber.afterAllocation();
      this.walker = new Walker(this.table, perturber.mask);
    }
    return this.walker;
  }

  private advance(): Entry {
    const walker = this.needWalker();
    this.table.allocate();
    if (walker.lastMask !== walker.mask) {
      if (walker.riter !== -1) this.runtime.warn(perlSays.eachAfterInsertion);
      walker.lastMask = walker.mask;
    }
    if (this.size > 0) return walker.advance();

    if (this.runtime.release.eachRewindsWhenEmpty) walker.rewind();
    else walker.moveTo(NO_ENTRY);
    return NO_ENTRY;
  }

  private list<Item>(read: (entry: Entry) => Item): Item[] {
    const walker = this.needWalker();
    walker.rewind();
    if (this.runtime.release.iteratorHome === 'body') this.table.allocate();
    return this.table.walk(walker.mask, read);
  }

  private pair(entry: Entry): [string, V] {
    return [this.table.key(entry), this.table.value(entry)];
  }

  // Introspection: hv_scalar and hv_fill

  scalar(): string | number {
    if (this.runtime.release.scalar === 'count') return this.size;
    return this.table.count === 0 ? 0 : `${this.usedBuckets()}/${this.bucketCount}`;
  }

  get bucketCount(): number {
    return this.table.max + 1;
  }

  /** Whether perl has allocated `HvARRAY` yet. */
  get hasBuckets(): boolean {
    return this.table.allocated;
  }

  /** `HvFILL`, which may cache its answer and allocate the iterator to hold it. */
  usedBuckets(): number {
    const { table } = this;
    if (table.count < 2) return table.count;
    if (!this.runtime.release.cachesFill || (!this.walker && table.max < CACHE_FILL_FROM_MAX)) {
      return table.usedBuckets();
    }
    return (this.needWalker().cachedFill ||= table.usedBuckets());
  }

  inspect(): HashInspection {
    const { table, riter, eiter, mask, restricted, rehashed } = this;
    const placeholders: string[] = [];
    const chains = Array.from({ length: this.bucketCount }, (_, bucket) =>
      table.chainFrom(table.head(bucket)).map((entry) => {
        if (table.isPlaceholder(entry)) placeholders.push(table.key(entry));
        return table.key(entry);
      }),
    );
    const lazyDelete = this.walker?.lazyDelete ?? false;
    const counts = { max: table.max, fill: table.usedBuckets(), keys: this.size };
    return { chains, ...counts, riter, eiter, lazyDelete, mask, placeholders, restricted, rehashed };
  }
}
