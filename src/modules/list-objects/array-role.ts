import { currentRuntime } from '../../runtime/ambient';
import { cmp, ncmp, sort } from '../../scalar/compare';
import { checkedList } from '../../scalar/list';
import { toPerlNumber } from '../../scalar/numify';
import { toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';
import { defineAliases } from './aliases';
import { checkedBlock, checkedFlags, checkedLength, type FlagList } from './arguments';
import type { ArrayObject } from './array-object';
import { Deque } from './deque';
import { arrayStandIn } from './display';
import { flattened, type Leaf, type Opened } from './flatten';
import { chunker, chunks, halves, partition, spliceEnd } from './groups';
import { Admitted, admitterFor, type ItemType } from './item-type';
import { distinctPositions, randomPosition, shuffle } from './random';
import { type ItemOf, itemsOf, type List, type Subscripts, subscriptsOf } from './spread';
import { creatablePosition, positionOf, strictInteger, strictNumber, strictString } from './strictures';
import { diff, intersection, repeated, uniq, uniqBy } from './tallies';

/** A block whose result counts as true or false by Perl's rules. */
type Test<T> = (item: T) => unknown;

/** In list context an item and the other items. In scalar context the item alone. */
interface ItemAndRest<T, Rest> {
  (): [item: T | undefined, rest: Rest];
  scalar(): T | undefined;
}

export interface RotateOptions {
  /** Moves the first item to the end, as happens by default. */
  readonly left?: boolean | 0 | 1;
  /** Moves the last item to the front. */
  readonly right?: boolean | 0 | 1;
}

/**
 * List::Objects::WithUtils::Role::Array, less the methods that make objects of another class.
 * @typeParam Input What may be put in, where a schema turns that into a `T`.
 */
export abstract class ArrayRole<T, Input> implements Iterable<T> {
  private items: Deque<T>;

  constructor(items: Iterable<T> = []) {
    this.items = new Deque([...checkedList(items, `new ${new.target.name}`)]);
  }

  // What a subclass may override

  /** Makes every array that a method returns. Override it if your constructor takes more than the items. */
  protected create(items: Iterable<unknown>): this {
    return new (this.constructor as new (items: Iterable<unknown>) => this)(items);
  }

  /** What to store for an item that is being added. It may throw to refuse the item. */
  protected admit(item: Input): T {
    return item as unknown as T;
  }

  is_mutable(): boolean {
    return true;
  }

  type(): ItemType<T, Input> | undefined {
    return undefined;
  }

  // Copies

  /** `$array->new(...)`: another array of this class. */
  new(...items: List<Input>): this {
    return this.create(itemsOf(items));
  }

  copy(): this {
    return this.subset(this.all());
  }

  untyped(): ArrayObject<T> {
    return this.#derive(this.all());
  }

  validated<U, From = U>(type: ItemType<U, From>): ArrayObject<U> {
    return this.#derive(this.all().map(admitterFor(type)));
  }

  all(): T[] {
    return this.items.slice();
  }

  unbless(): T[] {
    return this.all();
  }

  // Size and single items

  count(): number {
    return this.items.length;
  }

  /** The last index, or -1. */
  end(): number {
    return this.items.length - 1;
  }

  is_empty(): boolean {
    return this.items.length === 0;
  }

  is_immutable(): boolean {
    return !this.is_mutable();
  }

  exists(index: number): boolean {
    const number = strictNumber(index, 'numeric le (<=)');
    const position = number < 0 ? number + this.items.length : number;
    return position >= 0 && position <= this.end();
  }

  defined(index: number): boolean {
    return isDefined(this.get(index));
  }

  get(index: number): T | undefined {
    return this.items.at(positionOf(index, this.items.length));
  }

  /** The item if it is defined. Otherwise `fallback`, or what that returns if it is a function. */
  get_or_else<U = undefined>(index: number, fallback?: U | ((array: this, index: number) => U)): NonNullable<T> | U {
    const item = this.get(index);
    if (isDefined(item)) return item;
    return typeof fallback === 'function'
      ? (fallback as (array: this, index: number) => U)(this, index)
      : (fallback as U);
  }

  /** `head()` is the first item and an array of the others, and `head.scalar()` the first item. */
  get head(): ItemAndRest<T, this> {
    return this.#itemAndRest(0, () => this.all().slice(1));
  }

  /** `tail()` is the last item and an array of the others, and `tail.scalar()` the last item. */
  get tail(): ItemAndRest<T, this> {
    return this.#itemAndRest(-1, () => this.all().slice(0, -1));
  }

  // Changes

  set(index: number, item: Input): this {
    this.#requireMutable('set');
    this.items.put(creatablePosition(index, this.items.length), this.admit(item));
    return this;
  }

  push(...items: List<Input>): this {
    this.#requireMutable('push');
    const added = this.#admitAll(items);
    this.items.splice(this.items.length, 0, added);
    return this;
  }

  unshift(...items: List<Input>): this {
    this.#requireMutable('unshift');
    this.items.splice(0, 0, this.#admitAll(items));
    return this;
  }

  pop(): T | undefined {
    this.#requireMutable('pop');
    return this.is_empty() ? undefined : this.items.splice(this.end(), 1, [])[0];
  }

  shift(): T | undefined {
    this.#requireMutable('shift');
    return this.is_empty() ? undefined : this.items.splice(0, 1, [])[0];
  }

  clear(): this {
    this.#requireMutable('clear');
    this.items = new Deque([]);
    return this;
  }

  /** Removes the item at `index`, closing the gap, and returns it. */
  delete(index: number): T | undefined {
    this.#requireMutable('delete');
    const [from, to] = this.#rangeOf(index, 1);
    return this.items.splice(from, to - from, [])[0];
  }

  /** Removes the items that pass, and returns them from last to first. */
  delete_when(test: Test<T>): this {
    this.#requireMutable('delete_when');
    const [removed, kept] = halves(this.all().reverse(), checkedBlock(test, 'delete_when'));
    const result = this.subset(removed);
    this.items = new Deque(kept.reverse());
    return result;
  }

  /** A position past the end is reached by padding with `undefined`. */
  insert(index: number, ...items: List<Input>): this {
    this.#requireMutable('insert');
    const added = this.#admitAll(items);
    const position = creatablePosition(index, this.items.length, 'numeric gt (>)');
    this.items.padTo(position);
    this.items.splice(position, 0, added);
    return this;
  }

  /** Perl's `splice`, where a negative `length` leaves that many items at the end. Returns what was removed. */
  splice(offset: number, length?: number, ...items: List<Input>): this {
    this.#requireMutable('splice');
    const added = this.#admitAll(items);
    const total = this.items.length;
    const [from, to] =
      length === undefined && items.length === 0
        ? [Math.min(creatablePosition(offset, total, 'splice'), total), total]
        : this.#rangeOf(offset, length);
    // First, as a type may refuse padding among the items removed.
    const removed = this.subset(this.items.slice(from, to));
    this.items.splice(from, to - from, added);
    return removed;
  }

  rotate_in_place(...options: FlagList<RotateOptions>): this {
    this.#requireMutable('rotate_in_place');
    rotateItems(this.items, options);
    return this;
  }

  // Searches

  grep<U extends T>(test: (item: T) => item is U): ArrayObject<U> & this;
  grep(test: Test<T>): this;
  grep(test: Test<T>): this {
    return this.subset(halves(this.all(), checkedBlock(test, 'grep'))[0]);
  }

  /** The indices of the items that pass, or of all. */
  indexes(test: Test<T> = () => true): ArrayObject<number> {
    checkedBlock(test, 'indexes');
    const items = this.all();
    return this.#derive([...items.keys()].filter((index) => isTrue(test(items[index]))));
  }

  has_any(test: Test<T> = () => true): boolean {
    return this.#firstPassing(test, 'has_any') !== -1;
  }

  first_where(test: Test<T>): T | undefined {
    return this.items.at(this.#firstPassing(test, 'first_where'));
  }

  last_where(test: Test<T>): T | undefined {
    return this.items.at(this.#lastPassing(test, 'last_where'));
  }

  /** -1 if no item passes. */
  first_index(test: Test<T>): number {
    return this.#firstPassing(test, 'first_index');
  }

  /** -1 if no item passes. */
  last_index(test: Test<T>): number {
    return this.#lastPassing(test, 'last_index');
  }

  items_after(test: Test<T>): this {
    return this.subset(this.items.slice(this.#boundary(test, 'items_after') + 1));
  }

  items_after_incl(test: Test<T>): this {
    return this.subset(this.items.slice(this.#boundary(test, 'items_after_incl')));
  }

  items_before(test: Test<T>): this {
    return this.subset(this.items.slice(0, this.#boundary(test, 'items_before')));
  }

  items_before_incl(test: Test<T>): this {
    return this.subset(this.items.slice(0, this.#boundary(test, 'items_before_incl') + 1));
  }

  /** The items at these indices, with `undefined` for one past the end. */
  sliced(...indices: Subscripts<number>): this {
    // Perl creates each missing element in a copy, which moves the end that later negative indices count from.
    let { length } = this.items;
    const items = subscriptsOf(indices).map((index) => {
      const position = creatablePosition(index, length, 'array slice');
      length = Math.max(length, position + 1);
      return this.items.at(position);
    });
    return this.subset(items);
  }

  // Sets, in which items with the same string are the same

  uniq(): this {
    return this.subset(uniq(this.all()));
  }

  uniq_by(keyOf: (item: T) => unknown): this {
    return this.subset(uniqBy(this.all(), checkedBlock(keyOf, 'uniq_by')));
  }

  /** The second occurrence of each item that has one. */
  repeated(): this {
    return this.subset(repeated(this.all()));
  }

  /** Without the items that equal the one before. */
  squished(): this {
    const textOf = (item: T): string | undefined => (isDefined(item) ? toPerlString(item) : undefined);
    return this.subset(this.all().filter((item, i, items) => i === 0 || textOf(item) !== textOf(items[i - 1])));
  }

  /** The items that all the lists have, in the order of the last. */
  intersection(...others: List<Iterable<T>>): this {
    return this.#mixture(intersection(this.#withOthers(others, 'intersection')));
  }

  /** The items that some list lacks. */
  diff(...others: List<Iterable<T>>): this {
    return this.#mixture(diff(this.#withOthers(others, 'diff')));
  }

  // Walks

  /** One item for each result of `block`, or any number where it returns a `spread`. */
  map<U>(block: (item: T) => U): ArrayObject<ItemOf<U>> {
    checkedBlock(block, 'map');
    return this.#derive(itemsOf(this.all().map((item) => block(item))) as ItemOf<U>[]);
  }

  /** Where Perl's block changes `$_`, this one returns the new value. */
  mapval<U>(block: (item: T) => U): ArrayObject<U> {
    checkedBlock(block, 'mapval');
    return this.#derive(this.all().map((item) => block(item)));
  }

  visit(block: (item: T) => unknown): this {
    checkedBlock(block, 'visit');
    for (const item of this) block(item);
    return this;
  }

  reduce(block: (result: T, item: T) => T): T | undefined {
    checkedBlock(block, 'reduce');
    return this.is_empty() ? undefined : this.all().reduce((result, item) => block(result, item));
  }

  foldr(block: (item: T, result: T) => T): T | undefined {
    checkedBlock(block, 'foldr');
    return this.is_empty() ? undefined : this.all().reduceRight((result, item) => block(item, result));
  }

  /** A function that returns the next `count` items at each call, and `[]` at the end. */
  natatime(count: number): () => T[];
  /** Calls `block` with each group of `count` items. */
  natatime(count: number, block: (items: T[]) => unknown): undefined;
  natatime(count: number, block?: (items: T[]) => unknown): (() => T[]) | undefined {
    const size = strictInteger(count, 'splice');
    if (block === undefined) return chunker(this.all(), size);
    checkedBlock(block, 'natatime');
    for (const chunk of chunks(this.all(), size)) block(chunk);
    return undefined;
  }

  /** A function that returns the next item at each call, round and round. */
  rotator(): () => T | undefined {
    const items = this.all();
    let calls = 0;
    return () => items[calls++ % items.length];
  }

  join(separator?: string): string {
    return this.all()
      .map((item) => strictString(item, 'join or string'))
      .join(toPerlString(separator ?? ','));
  }

  kv(): ArrayObject<[index: number, item: T]> {
    return this.#derive([...this.all().entries()]);
  }

  // Orders

  /** By `cmp`, unless `compare` is given. */
  sort(compare?: (a: T, b: T) => number): this {
    if (isDefined(compare)) return this.subset(sort(this.all(), checkedBlock(compare, 'sort')));
    return this.#sortedBy((item) => strictString(item, 'sort'), cmp);
  }

  sort_by(keyOf: (item: T) => unknown): this {
    checkedBlock(keyOf, 'sort_by');
    return this.#sortedBy((item) => toPerlString(keyOf(item)), cmp);
  }

  nsort_by(keyOf: (item: T) => unknown): this {
    checkedBlock(keyOf, 'nsort_by');
    const numeric = (key: unknown): number | bigint => (typeof key === 'bigint' ? key : toPerlNumber(key));
    return this.#sortedBy((item) => numeric(keyOf(item)), ncmp);
  }

  reverse(): this {
    return this.subset(this.all().reverse());
  }

  rotate(...options: FlagList<RotateOptions>): this {
    const items = new Deque<T>(this.all());
    rotateItems(items, options);
    return this.subset(items.slice());
  }

  // Chance, from the ambient runtime's `rand`

  random(): T | undefined {
    return this.items.at(randomPosition(this.items.length));
  }

  shuffle(): this {
    return this.subset(shuffle(this.all()));
  }

  /** `count` items from different positions, or all of them shuffled. */
  pick(count: number): this {
    const wanted = strictNumber(count, 'numeric ge (>=)');
    if (wanted >= this.items.length) return this.shuffle();
    return this.subset(distinctPositions(wanted, this.items.length).map((position) => this.items.at(position)));
  }

  /** `count` items, each drawn from the whole array. */
  roll(count?: number): this {
    const { items } = this;
    const length = checkedLength(Math.trunc(strictNumber(count ?? items.length, 'subtraction (-)') - 1) + 1);
    const runtime = currentRuntime();
    const rolled = Array.from({ length }, () => items.at(randomPosition(items.length, runtime)));
    // The original's slice creates the element that it reads, unless the array is tied.
    if (length > 0 && this.is_mutable() && this.type() === undefined) items.padTo(1);
    return this.subset(rolled);
  }

  // Groups

  /** One array for each index that `indexOf` returns. */
  part(indexOf: (item: T) => number | boolean): ArrayObject<this> {
    checkedBlock(indexOf, 'part');
    return this.#nested(partition(this.all(), (item) => indexOf(item)));
  }

  /** The items that pass, and those that do not. */
  bisect(test: Test<T>): ArrayObject<this> {
    return this.#nested(halves(this.all(), checkedBlock(test, 'bisect')));
  }

  /** That many arrays of about the same size. */
  nsect(sections?: number): ArrayObject<this> {
    const total = this.items.length;
    const wanted = Math.min(strictNumber(sections ?? 0, 'numeric gt (>)'), total);
    return this.#nested(wanted === 0 ? [] : partition(this.all(), (_, position) => (position * wanted) / total));
  }

  /** Arrays of that size. */
  ssect(size?: number): ArrayObject<this> {
    const wanted = isTrue(size) ? strictNumber(size, 'division (/)') : 0;
    return this.#nested(wanted === 0 ? [] : partition(this.all(), (_, position) => position / wanted));
  }

  /** Plain arrays of `size` items, 2 by default, or array objects if `bless` is true. `type` checks each item. */
  tuples<U = T, From = U>(size?: number, type?: ItemType<U, From>, bless?: false): ArrayObject<U[]>;
  tuples(size: number | undefined, type: undefined, bless: true): ArrayObject<this>;
  tuples<U, From = U>(size: number | undefined, type: ItemType<U, From>, bless: true): ArrayObject<ArrayObject<U>>;
  tuples(size?: number, type?: ItemType, bless?: boolean): ArrayObject<unknown> {
    const wanted = strictNumber(size ?? 2, 'numeric lt (<)');
    if (wanted < 1) throw new RangeError(`Expected a positive integer size but got ${toPerlString(size)}`);
    const items = isDefined(type) ? this.all().map(admitterFor(type)) : this.all();
    const tuples = [...chunks(items, Math.trunc(wanted))];
    return this.#derive<unknown>(isTrue(bless) ? tuples.map((tuple) => this.create(tuple)) : tuples);
  }

  /** The first item of each list, then the second of each, and so on. A short list gives `undefined`. */
  mesh<U = never>(...others: List<Iterable<U>>): ArrayObject<T | U | undefined> {
    const lists = this.#withOthers(others, 'mesh');
    const longest = lists.reduce((most, { length }) => Math.max(most, length), 0);
    const length = longest * lists.length;
    return this.#derive(Array.from({ length }, (_, i) => lists[i % lists.length][Math.floor(i / lists.length)]));
  }

  /** The items as a plain array, with nested arrays and array objects opened down to `depth`. */
  flatten(depth?: 0): T[];
  flatten(depth: 1): Opened<T>[];
  flatten(depth: 2): Opened<Opened<T>>[];
  flatten(depth: number): unknown[];
  flatten(depth?: number): unknown[] {
    return flattened(this, strictNumber(depth ?? 0, 'numeric gt (>)'), isList);
  }

  flatten_all(): Leaf<T>[] {
    return flattened(this, Infinity, isList) as Leaf<T>[];
  }

  // Other names for the methods above

  declare damn: ArrayRole<T, Input>['unbless'];
  declare elements: ArrayRole<T, Input>['all'];
  declare export: ArrayRole<T, Input>['all'];
  declare first: ArrayRole<T, Input>['first_where'];
  declare firstidx: ArrayRole<T, Input>['first_index'];
  declare fold_left: ArrayRole<T, Input>['reduce'];
  declare fold_right: ArrayRole<T, Input>['foldr'];
  declare foldl: ArrayRole<T, Input>['reduce'];
  declare indices: ArrayRole<T, Input>['indexes'];
  declare lastidx: ArrayRole<T, Input>['last_index'];
  declare scalar: ArrayRole<T, Input>['count'];
  declare size: ArrayRole<T, Input>['count'];
  declare slice: (...indices: Subscripts<number>) => this;
  declare squish: () => this;
  declare TO_JSON: ArrayRole<T, Input>['unbless'];
  declare TO_ZPL: ArrayRole<T, Input>['unbless'];
  declare zip: ArrayRole<T, Input>['mesh'];

  static {
    defineAliases(this.prototype, {
      all: ['elements', 'export'],
      count: ['scalar', 'size'],
      first_index: ['firstidx'],
      first_where: ['first'],
      foldr: ['fold_right'],
      indexes: ['indices'],
      last_index: ['lastidx'],
      mesh: ['zip'],
      reduce: ['foldl', 'fold_left'],
      sliced: ['slice'],
      squished: ['squish'],
      unbless: ['damn', 'TO_JSON', 'TO_ZPL'],
    });
  }

  // JavaScript's protocols

  /** Like Perl's `for`, it also visits items that are pushed on the way. */
  *[Symbol.iterator](): IterableIterator<T> {
    for (let position = 0; position < this.items.length; position++) yield this.items.at(position) as T;
  }

  toJSON(): T[] {
    return this.TO_JSON();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return arrayStandIn(this, this.all());
  }

  // Shared steps

  /** @internal An array of this class with items of this array. */
  protected subset(items: readonly (T | undefined)[]): this {
    return this.create(new Admitted(items));
  }

  /** An array of this class with items that this array and others supplied. */
  #mixture(items: readonly T[]): this {
    if (this.type() === undefined) return this.subset(items);
    const own = new Set(this.all());
    return this.subset(items.map((item) => (own.has(item) ? item : this.admit(item as unknown as Input))));
  }

  /** An array of this class with items of another kind, which the compiler has no way to say. */
  #derive<U>(items: readonly U[]): ArrayObject<U> {
    return this.create(items) as unknown as ArrayObject<U>;
  }

  #nested(parts: readonly T[][]): ArrayObject<this> {
    return this.#derive(parts.map((part) => this.subset(part)));
  }

  #requireMutable(method: string): void {
    if (!this.is_mutable()) throw new TypeError(`Method '${method}' not implemented on immutable arrays`);
  }

  #admitAll(items: List<Input>): T[] {
    return itemsOf(items).map((item) => this.admit(item));
  }

  /** The positions that `splice` removes. */
  #rangeOf(offset: unknown, length: unknown): [from: number, to: number] {
    const total = this.items.length;
    const from = creatablePosition(offset, total, 'splice');
    const count = strictInteger(length, 'splice');
    if (from > total) throw new RangeError('splice() offset past end of array');
    return [from, spliceEnd(from, count, total)];
  }

  #itemAndRest(index: number, rest: () => T[]): ItemAndRest<T, this> {
    const scalar = (): T | undefined => this.get(index);
    return Object.assign((): [T | undefined, this] => [scalar(), this.subset(rest())], { scalar });
  }

  #firstPassing(test: Test<T>, caller: string): number {
    checkedBlock(test, caller);
    const { length } = this.items;
    for (let position = 0; position < length; position++)
      if (isTrue(test(this.items.at(position) as T))) return position;
    return -1;
  }

  #lastPassing(test: Test<T>, caller: string): number {
    checkedBlock(test, caller);
    let position = this.end();
    while (position >= 0 && !isTrue(test(this.items.at(position) as T))) position--;
    return position;
  }

  /** The position of the first item that passes, or else the end. */
  #boundary(test: Test<T>, caller: string): number {
    const position = this.#firstPassing(test, caller);
    return position === -1 ? this.items.length : position;
  }

  #withOthers<U>(others: List<Iterable<U>>, caller: string): (T | U)[][] {
    return [this.all(), ...itemsOf(others).map((list) => [...checkedList(list, caller)])];
  }

  #sortedBy<Key>(keyOf: (item: T) => Key, compare: (a: Key, b: Key) => number): this {
    const keyed = this.all().map((item) => ({ item, key: keyOf(item) }));
    return this.subset(keyed.sort((a, b) => compare(a.key, b.key)).map(({ item }) => item));
  }
}

/** Whether a value is what Perl would call an array reference. */
export function isList(value: unknown): value is readonly unknown[] | ArrayRole<unknown, unknown> {
  return Array.isArray(value) || value instanceof ArrayRole;
}

function rotateItems<T>(items: Deque<T>, options: FlagList<RotateOptions>): void {
  const { left, right } = checkedFlags(options, 'rotate', ['left', 'right']);
  if (isTrue(left) && isTrue(right)) throw new TypeError('Cannot rotate in both directions!');
  const last = items.length - 1;
  if (last < 1) return;
  const [from, to] = isTrue(right) ? [last, 0] : [0, last];
  items.splice(to, 0, items.splice(from, 1, []));
}
