import { standInFor } from '../../hash/interop/display';
import {
  copiedEntries,
  Hidden,
  INTERNALS,
  ITEMS,
  showEntries,
  stableEntries,
} from '../../hash/interop/visible-contents';
import { IS_MAP, IS_RECORD, IS_SET, readMarker } from '../../hash/interop/immutable-markers';
import { checkedCallback } from '../../runtime/callbacks';
import { checkedList } from '../../scalar/list';
import { toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { UNWRAP, type Unwrapped } from '../../builtins/unwrap';
import { defineAliases, variantClassName } from './classes';
import { Deque } from './deque';
import { chunker, chunks } from './groups';
import { Admitted, type ItemType } from './item-type';
import { itemsOf, type List } from './spread';
import { positionOf, strictInteger, strictNumber, strictString } from './strictures';

/** In list context an item and the other items. In scalar context the item alone. */
interface ItemAndRest<T, Rest> {
  (): [item: T | undefined, rest: Rest];
  scalar(): T | undefined;
}

/**
 * An array object's items, and the methods that read them. `ArrayChanges`, `ArraySelections` and `ArrayObject` each
 * extend the one before, and add the rest of List::Objects::WithUtils::Role::Array.
 */
export abstract class ArrayBase<T, Input> implements Iterable<T> {
  /** @internal */
  [INTERNALS]!: Hidden<Deque<T>>;

  constructor(items: Iterable<T> = []) {
    this.items = new Deque([...checkedList(items, `new ${new.target.name}`)]);
    showEntries(this, itemsInOrder, ITEMS);
  }

  /** @internal */
  protected get items(): Deque<T> {
    return this[INTERNALS].reveal() ?? new Deque(copiedEntries(this, ITEMS) as T[]);
  }

  /** @internal */
  protected set items(items: Deque<T>) {
    this[INTERNALS] = new Hidden(items);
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

  // Walks

  visit(block: (item: T) => unknown): this {
    checkedCallback(block, 'visit');
    for (const item of this) block(item);
    return this;
  }

  reduce(block: (result: T, item: T) => T): T | undefined {
    checkedCallback(block, 'reduce');
    return this.is_empty() ? undefined : this.all().reduce((result, item) => block(result, item));
  }

  foldr(block: (item: T, result: T) => T): T | undefined {
    checkedCallback(block, 'foldr');
    return this.is_empty() ? undefined : this.all().reduceRight((result, item) => block(item, result));
  }

  /** A function that returns the next `count` items at each call, and `[]` at the end. */
  natatime(count: number): () => T[];
  /** Calls `block` with each group of `count` items. */
  natatime(count: number, block: (items: T[]) => unknown): undefined;
  natatime(count: number, block?: (items: T[]) => unknown): (() => T[]) | undefined {
    const size = strictInteger(count, 'splice');
    if (block === undefined) return chunker(this.all(), size);
    checkedCallback(block, 'natatime');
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

  // Other names for the methods above

  declare damn: ArrayBase<T, Input>['unbless'];
  declare elements: ArrayBase<T, Input>['all'];
  declare export: ArrayBase<T, Input>['all'];
  declare fold_left: ArrayBase<T, Input>['reduce'];
  declare fold_right: ArrayBase<T, Input>['foldr'];
  declare foldl: ArrayBase<T, Input>['reduce'];
  declare scalar: ArrayBase<T, Input>['count'];
  declare size: ArrayBase<T, Input>['count'];
  declare TO_JSON: ArrayBase<T, Input>['unbless'];
  declare TO_ZPL: ArrayBase<T, Input>['unbless'];

  static {
    defineAliases(this.prototype, {
      all: ['elements', 'export'],
      count: ['scalar', 'size'],
      foldr: ['fold_right'],
      reduce: ['foldl', 'fold_left'],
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
  get [IS_RECORD](): boolean {
    return readMarker(this, IS_RECORD);
  }

  /** @internal */
  get [IS_SET](): boolean {
    return readMarker(this, IS_SET);
  }

  /** @internal */
  get [IS_MAP](): boolean {
    readMarker(this, IS_MAP);
    return false;
  }

  /** @internal What Node prints as `ArrayObject(2) [ 1, 2 ]`. */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    const standIn = standInFor(this, Array<unknown>);
    standIn.length = 0;
    for (const item of this.all()) standIn.push(item);
    return standIn;
  }

  /** @internal */
  [UNWRAP](): Unwrapped<T[]> {
    const emptyCopy = (): [this, T[]] => {
      const copy = this.subset([]);
      const slots: T[] = [];
      copy.items = new Deque(slots);
      return [copy, slots];
    };
    // A port's `push @$array, ...` changes the data, which only an array without checks allows.
    const data = this.is_mutable() && this.type() === undefined ? this.items.live() : this.all();
    return { className: variantClassName('Array', this), data, emptyCopy };
  }

  // Shared steps

  /** @internal An array of this class with items of this array. */
  protected subset(items: readonly (T | undefined)[]): this {
    return this.create(new Admitted(items));
  }

  #itemAndRest(index: number, rest: () => T[]): ItemAndRest<T, this> {
    const scalar = (): T | undefined => this.get(index);
    return Object.assign((): [T | undefined, this] => [scalar(), this.subset(rest())], { scalar });
  }
}

/** Whether a value is what Perl would call an array reference. */
export function isList(value: unknown): value is readonly unknown[] | ArrayBase<unknown, unknown> {
  return Array.isArray(value) || value instanceof ArrayBase;
}

/** What assertion libraries compare. */
function itemsInOrder(this: ArrayBase<unknown, unknown>): unknown[] {
  return stableEntries(this, this[INTERNALS].reveal()?.slice() ?? copiedEntries(this, ITEMS), Object.is);
}
