import { currentRuntime } from '../../runtime/ambient';
import { checkedCallback } from '../../runtime/callbacks';
import { cmp, ncmp, sort } from '../../scalar/compare';
import { toPerlNumber } from '../../scalar/numify';
import { toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';
import { checkedLength, type FlagList, type Test } from './arguments';
import { ArrayChanges, rotateItems, type RotateOptions } from './array-changes';
import { defineAliases } from './classes';
import { Deque } from './deque';
import { distinctPositions, randomPosition, shuffle } from './random';
import { type List, listsOf, type Subscripts, subscriptsOf } from './spread';
import { creatablePosition, strictNumber, strictString } from './strictures';
import { diff, intersection, repeated, uniq, uniqBy } from './tallies';

/** The methods that find some of an array object's items, or give them in another order. */
export abstract class ArraySelections<T, Input> extends ArrayChanges<T, Input> {
  // Searches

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
    return this.subset(uniqBy(this.all(), checkedCallback(keyOf, 'uniq_by')));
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
    return this.#mixture(intersection(listsOf(this.all(), others, 'intersection')));
  }

  /** The items that some list lacks. */
  diff(...others: List<Iterable<T>>): this {
    return this.#mixture(diff(listsOf(this.all(), others, 'diff')));
  }

  // Orders

  /** By `cmp`, unless `compare` is given. */
  sort(compare?: (a: T, b: T) => number): this {
    if (isDefined(compare)) return this.subset(sort(this.all(), checkedCallback(compare, 'sort')));
    return this.#sortedBy((item) => strictString(item, 'sort'), cmp);
  }

  sort_by(keyOf: (item: T) => unknown): this {
    checkedCallback(keyOf, 'sort_by');
    return this.#sortedBy((item) => toPerlString(keyOf(item)), cmp);
  }

  nsort_by(keyOf: (item: T) => unknown): this {
    checkedCallback(keyOf, 'nsort_by');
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

  // Other names for the methods above

  declare first: ArraySelections<T, Input>['first_where'];
  declare firstidx: ArraySelections<T, Input>['first_index'];
  declare lastidx: ArraySelections<T, Input>['last_index'];
  declare slice: (...indices: Subscripts<number>) => this;
  declare squish: () => this;

  static {
    defineAliases(this.prototype, {
      first_index: ['firstidx'],
      first_where: ['first'],
      last_index: ['lastidx'],
      sliced: ['slice'],
      squished: ['squish'],
    });
  }

  // Shared steps

  /** An array of this class with items that this array and others supplied. */
  #mixture(items: readonly T[]): this {
    if (this.type() === undefined) return this.subset(items);
    const own = new Set(this.all());
    return this.subset(items.map((item) => (own.has(item) ? item : this.admit(item as unknown as Input))));
  }

  #firstPassing(test: Test<T>, caller: string): number {
    checkedCallback(test, caller);
    const { length } = this.items;
    for (let position = 0; position < length; position++)
      if (isTrue(test(this.items.at(position) as T))) return position;
    return -1;
  }

  #lastPassing(test: Test<T>, caller: string): number {
    checkedCallback(test, caller);
    let position = this.end();
    while (position >= 0 && !isTrue(test(this.items.at(position) as T))) position--;
    return position;
  }

  /** The position of the first item that passes, or else the end. */
  #boundary(test: Test<T>, caller: string): number {
    const position = this.#firstPassing(test, caller);
    return position === -1 ? this.items.length : position;
  }

  #sortedBy<Key>(keyOf: (item: T) => Key, compare: (a: Key, b: Key) => number): this {
    const keyed = this.all().map((item) => ({ item, key: keyOf(item) }));
    return this.subset(keyed.sort((a, b) => compare(a.key, b.key)).map(({ item }) => item));
  }
}
