import type { Hasher } from '../hashing/hasher';
import { hashKey, type Key } from '../hashing/key-bytes';
import { perlSays } from '../runtime/messages';
import type { PerlRuntime } from '../runtime/perl-runtime';
import type { HashBody, HashInspection, RestoreIterator } from './body';
import { maySplit } from './bucket-table';
import { ElementAlias } from './element-alias';
import { type Entry, NO_ENTRY } from './entry-store';
import type { IndexedTable } from './indexed-table';
import { MOST_BUCKETS } from './limits';
import {
  type ObservedHash,
  type Order,
  reportInsert,
  reportReset,
  reportResult,
  reportStep,
  reportWalk,
} from './observer';
import { ownKey, ownValue } from './own-strings';
import { MOST_LISTED_BUCKETS, NOT_LISTED, ShortList } from './short-list';
import { IDLE, Walker } from './walker';

/** `HV_MAX_LENGTH_BEFORE_REHASH` */
const LONGEST_TOLERATED_CHAIN = 14;

/** `HV_FILL_THRESHOLD`: from this `max` on, caching the fill is worth an iterator. */
const CACHE_FILL_FROM_MAX = 31;

/** `hv_ksplit` gives up where the number of buckets would overflow 32 bits. */
const LARGEST_I32_SIZE = 2 ** 30;

/** A hash that is not tied: what hv.c does to a table, under the rules of the runtime's release. */
export class PlainBody<V> implements HashBody<V>, ObservedHash {
  /** The pairs, until something needs `table`. Meanwhile the hash has no iterator, no locks and no aliases. */
  private shortList: ShortList<V> | undefined = new ShortList();
  private builtTable: IndexedTable<V> | undefined = undefined;
  private isRestricted = false;
  private hasher: Hasher;
  /** Absent until perl would allocate it, which draws from the rand bits. */
  protected walker: Walker | undefined = undefined;
  /** Perl counts placeholders in magic, which stays for good. */
  private hadPlaceholder = false;
  /** The scalars of those elements that have needed one. */
  private scalars: Map<string, ElementAlias<V>> | undefined = undefined;

  constructor(readonly runtime: PerlRuntime) {
    this.hasher = runtime.hasher;
  }

  /** The buckets and chains. They are built when they are first asked for, which draws nothing from the rand bits. */
  protected get table(): IndexedTable<V> {
    return this.builtTable ?? this.needTable();
  }

  private needTable(): IndexedTable<V> {
    this.builtTable ??= this.shortList!.toTable(this.runtime.recentHashes);
    this.shortList = undefined;
    return this.builtTable;
  }

  get size(): number {
    return this.shortList?.count ?? this.table.count - this.table.placeholders;
  }

  /** `SvREADONLY` on the hash: no new keys, and deleted ones leave a placeholder. */
  get restricted(): boolean {
    return this.isRestricted;
  }

  set restricted(restricted: boolean) {
    this.needTable();
    this.isRestricted = restricted;
  }

  get riter(): number {
    return this.walker?.riter ?? -1;
  }

  get eiter(): string | undefined {
    return this.walker?.eiter;
  }

  // Elements: hv_common and hv_delete_common

  fetch(key: Key): V | undefined {
    if (this.shortList !== undefined) return this.shortList.get(key);
    const { table } = this;
    const entry = (table.lastFetched = this.find(key));
    if (entry !== NO_ENTRY) return table.visibleValue(entry);
    if (this.isRestricted && table.allocated) throw new Error(perlSays.accessDisallowed(key));
    return undefined;
  }

  store(key: Key, value: V): void {
    if (this.shortList !== undefined) return this.storeInList(this.shortList, key, ownValue(value));
    const { table } = this;
    let entry = table.wasLastFetched(key) ? table.lastFetched : (table.lookUp(key) ?? NO_ENTRY);
    // Only a key that those shortcuts have not found is hashed.
    let hash = 0;
    if (entry === NO_ENTRY) entry = table.find(key, (hash = this.hashOf(key)));
    if (entry === NO_ENTRY) this.insert(key, hash, ownValue(value));
    else this.overwrite(entry, key, ownValue(value));
  }

  /** `change` must leave this hash alone, as the entry is found before it runs. */
  update(key: Key, change: (value: V | undefined) => V): V | undefined {
    if (this.shortList !== undefined) return this.updateInList(this.shortList, key, change);
    const { table } = this;
    let entry = table.lookUp(key) ?? NO_ENTRY;
    let hash = 0;
    if (entry === NO_ENTRY) entry = table.find(key, (hash = this.hashOf(key)));
    const old = entry === NO_ENTRY ? undefined : table.visibleValue(entry);
    const value = ownValue(change(old), old);
    if (entry === NO_ENTRY) this.insert(key, hash, value);
    else this.overwrite(entry, key, value);
    return old;
  }

  exists(key: Key): boolean {
    if (this.shortList !== undefined) return this.shortList.indexOf(key) !== NOT_LISTED;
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
    this.detachScalar(key);
    this.remove(entry);
    if (walker !== undefined && walker.cachedFill > 0 && table.head(bucket) === NO_ENTRY) walker.cachedFill--;
    return value;
  }

  protected hashOf(key: Key): number {
    return hashKey(key, this.runtime.keyEncoding, this.hasher);
  }

  protected find(key: Key): Entry {
    const { table } = this;
    return table.lookUp(key) ?? table.find(key, this.hashOf(key));
  }

  private storeInList(list: ShortList<V>, key: Key, value: V): void {
    const index = list.indexOf(key);
    if (index === NOT_LISTED) this.insertInList(list, key, value);
    else list.setValue(index, value);
  }

  private updateInList(list: ShortList<V>, key: Key, change: (value: V | undefined) => V): V | undefined {
    const index = list.indexOf(key);
    const old = index === NOT_LISTED ? undefined : list.value(index);
    const value = ownValue(change(old), old);
    // `change` may have looked at this hash, and so ended the list.
    if (this.shortList !== list) this.store(key, value);
    else if (index === NOT_LISTED) this.insertInList(list, key, value);
    else list.setValue(index, value);
    return old;
  }

  private insertInList(list: ShortList<V>, key: Key, value: V): void {
    if (list.tryToAdd(key, value, this.runtime)) reportInsert(this, key);
    else this.insert(key, this.hashOf(key), value);
  }

  private overwrite(entry: Entry, key: Key, value: V): void {
    if (this.isValueLocked(key)) throw new Error(perlSays.readOnly);
    this.table.setValue(entry, value);
  }

  /** The end of `hv_common`: links a new entry, and doubles the buckets if the release finds them too full. */
  private insert(key: Key, hash: number, value: V): void {
    const { table, walker } = this;
    const { release, perturber } = this.runtime;
    if (this.restricted) {
      // Perl has allocated the buckets by the time that it refuses the key.
      table.allocate();
      throw new Error(perlSays.accessDisallowed(key));
    }

    const collides = table.head(hash & table.max) !== NO_ENTRY;
    const entry = table.add(ownKey(key, hash, table.count), hash, value, collides && perturber.insertsSecond());
    if (walker !== undefined) {
      if (!collides && walker.cachedFill > 0) walker.cachedFill++;
      // A new mask with each key keeps an attacker from learning the seed by comparing one order with the next.
      perturber.afterInsert();
      walker.mask = perturber.mask;
    }
    reportInsert(this, key);
    if (!maySplit(release, collides)) return;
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
    const { release, perturber } = this.runtime;
    const wanted = release.bucketsWanted(keys);
    let size = this.bucketCount;
    if (wanted <= size || wanted > LARGEST_I32_SIZE) return;
    while (size < wanted) size *= 2;
    if (!this.hasBuckets) return this.allocate(size);

    const { table, walker } = this;
    if (size <= release.mostBuckets) this.split(size);
    if (release.iteratorHome === 'apart' && walker !== undefined && table.count > 0) {
      perturber.afterAllocation();
      walker.mask = perturber.mask;
    }
  }

  /** Gives its first buckets to a hash that has none. */
  private allocate(size: number): void {
    (this.shortList !== undefined && size <= MOST_LISTED_BUCKETS ? this.shortList : this.table).allocate(size);
  }

  private endsLongChain(head: Entry): boolean {
    return !this.rehashed && this.table.chainFrom(this.table.next(head)).length > LONGEST_TOLERATED_CHAIN;
  }

  private get rehashed(): boolean {
    return this.hasher !== this.runtime.hasher;
  }

  /** What `hv_common` does to a table that is too full, and up to 5.16 the end of `hsplit`. */
  private grow(): void {
    const { table } = this;
    const { release, rehasher } = this.runtime;
    if (table.max + 1 >= MOST_BUCKETS) return;
    // Only an unrestricted hash grows, and it has no use for placeholders. Dropping them may free enough room.
    if (table.placeholders > 0) {
      this.clearPlaceholders();
      if (release.reconsidersSplit && !release.isOverloaded(table.count, table.max)) return;
    }
    this.split(2 * (table.max + 1));

    // A chain that stays long after a split suggests keys chosen to collide, so a seeded function takes over.
    if (rehasher !== undefined && !this.rehashed && table.longestChain() > LONGEST_TOLERATED_CHAIN) {
      this.hasher = rehasher;
      table.rehash((key) => this.hashOf(key));
    }
  }

  /** `hsplit`: moves to a bucket array of `size`. */
  private split(size: number): void {
    const { release, perturber } = this.runtime;
    // Perl stirs the rand bits whenever it allocates buckets, to make them harder to follow from outside.
    perturber.afterAllocation();
    // The iterator lies at the end of the bucket array. A large array gets it now, to spare a second reallocation.
    if (size >= release.allocatesIteratorFrom) this.walker ??= new Walker(this.table, perturber.mask);
    // Such an iterator moves to the new array. It keeps its position, but not its mask or its count of used buckets.
    if (this.walker !== undefined && release.iteratorHome === 'buckets') {
      this.walker.mask = perturber.mask;
      this.walker.cachedFill = 0;
    }
    this.table.split(size, perturber);
  }

  // The whole hash: pp_aassign, hv_clear and hv_undef_flags

  assign(pairs: readonly Readonly<[string, V]>[]): void {
    const { release } = this.runtime;
    if (this.size > 0 || this.hadPlaceholder || !release.assignSkipsEmpty) this.clear();
    reportReset(this, 'assign');
    if (pairs.length >= release.presizesListsFrom) this.presize(pairs.length);
    for (let i = 0; i < pairs.length; i++) this.store(pairs[i][0], pairs[i][1]);
  }

  undef(): void {
    if (this.restricted) throw new Error(perlSays.readOnly);
    this.freeEntries();
    this.table.deallocate();
    if (this.runtime.release.iteratorHome === 'buckets') this.walker = undefined;
    reportReset(this, 'undef');
  }

  /** Puts a new hash in the state that clearing would leave `last` in: the same bucket count and traversal mask. */
  startLike(last: PlainBody<V>): void {
    if (last.hasBuckets) this.allocate(last.bucketCount);
    if (last.walker !== undefined) this.walker = new Walker(this.table, last.walker.mask);
  }

  private clear(): void {
    if (this.shortList !== undefined) return this.shortList.clear();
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
    this.scalars?.forEach((scalar) => scalar.detach());
    this.scalars = undefined;
    this.table.clear();
  }

  // The scalars that hold the values

  /** `\$h{key}`, for a key that exists. */
  scalarOf(key: string): ElementAlias<V> {
    this.needTable();
    let scalar = this.scalars?.get(key);
    if (scalar === undefined) (this.scalars ??= new Map()).set(key, (scalar = new ElementAlias(this, key)));
    return scalar;
  }

  /** Parts an element from its scalar, and so from its aliases and its lock. The value stays. */
  detachScalar(key: Key): void {
    this.scalars?.get(String(key))?.detach();
    this.scalars?.delete(String(key));
  }

  /** `hv_store` of a scalar that was detached from this key. */
  restoreScalar(key: string, scalar: ElementAlias<V>): void {
    this.needTable();
    this.detachScalar(key);
    this.store(key, scalar.value);
    scalar.attach();
    (this.scalars ??= new Map()).set(key, scalar);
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
    if (locked !== this.isValueLocked(key)) this.scalarOf(key).locked = locked;
  }

  isValueLocked(key: Key): boolean {
    return this.scalars?.get(String(key))?.locked ?? false;
  }

  private restrictionApplies(): boolean {
    const { table } = this;
    return this.restricted && (this.runtime.release.restrictionNeedsEntries ? table.count > 0 : table.allocated);
  }

  protected hide(entry: Entry): void {
    const key = this.table.key(entry);
    if (this.isValueLocked(key)) throw new Error(perlSays.deleteReadOnly(key));
    this.detachScalar(key);
    this.table.makePlaceholder(entry);
    this.hadPlaceholder = true;
  }

  // Iteration: hv_auxinit, hv_iterinit and hv_iternext_flags

  rewind(): void {
    this.needWalker().rewind();
    reportReset(this, 'rewind');
  }

  /** `HvEITER_set(hv, 0)`: the next `each` goes on from the next bucket. */
  leaveChain(): void {
    this.walker?.moveTo(NO_ENTRY);
    reportReset(this, 'rewind');
  }

  /** `hv_auxinit`, which draws from the rand bits. An iterator that is there already stays where it is. */
  allocateIterator(): void {
    this.needWalker();
  }

  eachKey(): string | undefined {
    const entry = this.advance();
    const key = entry === NO_ENTRY ? undefined : this.table.key(entry);
    reportStep(this, key);
    return key;
  }

  each(): [string, V] | undefined {
    const entry = this.advance();
    const pair = entry === NO_ENTRY ? undefined : this.pair(entry);
    reportStep(this, pair?.[0]);
    return pair && reportResult(this, pair);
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
    this.needWalker().rewind();
    reportReset(this, 'count');
    return this.size;
  }

  keys(): string[] {
    return this.list('keys', (entry) => this.table.key(entry));
  }

  values(): V[] {
    return this.list('values', (entry) => this.table.value(entry));
  }

  entries(): [string, V][] {
    return this.list('entries', (entry) => this.pair(entry));
  }

  snapshot(how: 'walk' | 'glance'): [string, V][] {
    if (how === 'walk') this.needWalker();
    return this.walk(reportWalk(this, 'iteration'), (entry) => this.pair(entry));
  }

  peekKeys(): string[] {
    return this.walk(undefined, (entry) => this.table.key(entry));
  }

  /** The keys and values, in whatever order is the quickest to read. Changes no order. */
  stored(): { keys: string[]; values: V[] } {
    const { table } = this;
    const entries = table.inMemoryOrder().filter((entry) => !table.isPlaceholder(entry));
    const keys = new Array<string>(entries.length);
    const values = new Array<V>(entries.length);
    entries.forEach((entry, index) => {
      keys[index] = table.key(entry);
      values[index] = table.value(entry);
    });
    return { keys, values };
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

  /** `hv_iternext_flags`: one step of `each`. */
  private advance(): Entry {
    const walker = this.needWalker();
    this.table.allocate();
    if (walker.riter === -1) walker.order = reportWalk(this, 'each');
    // An insertion has changed the mask, so the buckets still to come are no longer those that the walk has not seen.
    if (walker.lastMask !== walker.mask) {
      if (walker.riter !== -1) this.runtime.warn(perlSays.eachAfterInsertion);
      walker.lastMask = walker.mask;
    }
    if (this.size > 0) return walker.order === undefined ? walker.advance() : this.advanceIn(walker.order, walker);

    // Perl does not search an empty hash. 5.12 and 5.14 forget to reset RITER then, so the next walk starts midway.
    if (this.runtime.release.eachRewindsWhenEmpty) walker.rewind();
    else walker.moveTo(NO_ENTRY);
    return NO_ENTRY;
  }

  private advanceIn(order: Order, walker: Walker): Entry {
    let key = order.after(walker.eiter);
    while (key !== undefined && !this.exists(key)) key = order.after(key);
    return walker.jumpTo(key === undefined ? NO_ENTRY : this.find(key));
  }

  private list<Item>(call: 'keys' | 'values' | 'entries', read: (entry: Entry) => Item): Item[] {
    this.needWalker().rewind();
    if (this.runtime.release.iteratorHome === 'body') this.table.allocate();
    reportReset(this, call);
    return reportResult(this, this.walk(reportWalk(this, call), read));
  }

  /** Reads every entry, in an observer's order or else the hash's own. */
  private walk<Item>(order: Order | undefined, read: (entry: Entry) => Item): Item[] {
    if (order === undefined) return this.table.walk(this.walker?.mask ?? this.runtime.perturber.peekMask(), read);
    return order
      .keys()
      .filter((key) => this.exists(key))
      .map((key) => read(this.find(key)));
  }

  private pair(entry: Entry): [string, V] {
    return [this.table.key(entry), this.table.value(entry)];
  }

  // Introspection: hv_scalar and hv_fill

  scalar(): string | number {
    const given = reportWalk(this, 'scalar')?.scalar;
    if (given !== undefined || this.runtime.release.scalar === 'count') return given ?? this.size;
    return this.table.count === 0 ? 0 : `${this.usedBuckets()}/${this.bucketCount}`;
  }

  get bucketCount(): number {
    return (this.shortList ?? this.table).max + 1;
  }

  /** Whether perl has allocated `HvARRAY` yet. */
  get hasBuckets(): boolean {
    return (this.shortList ?? this.table).allocated;
  }

  /** `HvFILL`, which may cache its answer and allocate the iterator to hold it. */
  usedBuckets(): number {
    const { table } = this;
    if (table.count < 2) return table.count;
    const given = reportWalk(this, 'inspect')?.buckets?.();
    if (given !== undefined) return given.fill;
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
    const given = reportWalk(this, 'inspect')?.buckets?.();
    return { chains, ...counts, riter, eiter, lazyDelete, mask, placeholders, restricted, rehashed, ...given };
  }
}
