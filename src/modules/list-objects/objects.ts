// The methods that return an object of another type. Array objects, junctions and hash objects make one another, so
// these parts of their classes share a file.
import type { Pair, Pairs } from '../../hash/keys';
import type { PerlHash } from '../../hash/perl-hash';
import { checkedHash } from '../../hash/xs';
import { lexicalHash } from '../../idioms/lexical';
import { checkedCallback } from '../../runtime/callbacks';
import { cmp, ncmp, sort } from '../../scalar/compare';
import { toPerlNumber } from '../../scalar/numify';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';
import { UNWRAP, type Unwrapped } from '../../builtins/unwrap';
import { isPattern } from '../../scalar/references';
import { type Test } from './arguments';
import { ArraySelections } from './array-selections';
import { defineAliases } from './classes';
import { flattened, type Leaf, type Opened } from './flatten';
import { chunks, halves, partition } from './groups';
import { HashBase, requireMutable } from './hash-base';
import { admitterFor, type ItemType } from './item-type';
import { type ItemOf, itemsOf, type List, listsOf, Spread, type Subscripts } from './spread';
import { strictKeys, strictNumber, strictString } from './strictures';
import { keyDiff, keyIntersection } from './tallies';

const inPartToHash = lexicalHash<unknown[]>();
const inInverted = lexicalHash<ArrayObject<string>>();

type AnyHash = HashObject<unknown> | PerlHash<unknown>;

/** What the result of `kv_map`'s block adds to the list. */
type Listed<Result> = Result extends readonly (infer Item)[] ? Item : ItemOf<Result>;

/**
 * List::Objects::WithUtils::Array: what `array(...)` returns.
 * @typeParam Input What may be put in, where a schema turns that into a `T`.
 */
export class ArrayObject<T = unknown, Input = T> extends ArraySelections<T, Input> {
  untyped(): ArrayObject<T> {
    return this.#derive(this.all());
  }

  validated<U, From = U>(type: ItemType<U, From>): ArrayObject<U> {
    return this.#derive(this.all().map(admitterFor(type)));
  }

  grep<U extends T>(test: (item: T) => item is U): ArrayObject<U> & this;
  grep(test: Test<T>): this;
  grep(test: Test<T>): this {
    return this.subset(halves(this.all(), checkedCallback(test, 'grep'))[0]);
  }

  /** The indices of the items that pass, or of all. */
  indexes(test: Test<T> = () => true): ArrayObject<number> {
    checkedCallback(test, 'indexes');
    const items = this.all();
    return this.#derive([...items.keys()].filter((index) => isTrue(test(items[index]))));
  }

  /** One item for each result of `block`, or any number where it returns a `spread`. */
  map<U>(block: (item: T) => U): ArrayObject<ItemOf<U>> {
    checkedCallback(block, 'map');
    return this.#derive(itemsOf(this.all().map((item) => block(item))) as ItemOf<U>[]);
  }

  /** Where Perl's block changes `$_`, this one returns the new value. */
  mapval<U>(block: (item: T) => U): ArrayObject<U> {
    checkedCallback(block, 'mapval');
    return this.#derive(this.all().map((item) => block(item)));
  }

  kv(): ArrayObject<[index: number, item: T]> {
    return this.#derive([...this.all().entries()]);
  }

  // Groups

  /** One array for each index that `indexOf` returns. */
  part(indexOf: (item: T) => number | boolean): ArrayObject<this> {
    checkedCallback(indexOf, 'part');
    return this.#nested(partition(this.all(), (item) => indexOf(item)));
  }

  /** The items that pass, and those that do not. */
  bisect(test: Test<T>): ArrayObject<this> {
    return this.#nested(halves(this.all(), checkedCallback(test, 'bisect')));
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
    const lists = listsOf(this.all(), others, 'mesh');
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
    return flattened(this, strictNumber(depth ?? 0, 'numeric gt (>)'));
  }

  flatten_all(): Leaf<T>[] {
    return flattened(this, Infinity) as Leaf<T>[];
  }

  // Hashes and junctions

  /** The class of the hashes that `inflate` and `part_to_hash` return. */
  inflated_type(): new (pairs: Pairs<never>) => HashObject {
    return HashObject;
  }

  /** Reads the items as key, value, key, value. */
  inflate(): HashObject<T> {
    if (this.count() % 2 === 1) throw new RangeError('Odd number of elements in anonymous hash');
    return this.#hashOf([...chunks(this.all(), 2)] as [Scalar, T][]);
  }

  /** An array for each key that `keyOf` returns. */
  part_to_hash(keyOf: (item: T) => Scalar): HashObject<this> {
    checkedCallback(keyOf, 'part_to_hash');
    const pairs = inPartToHash.scope((parts) => {
      for (const item of this) {
        const key = strictString(keyOf(item), 'hash element');
        if (!parts.exists(key)) parts.set(key, []);
        parts.get(key)!.push(item);
      }
      return parts.entries();
    });
    return this.#hashOf(pairs.map(([key, items]) => [key, this.subset(items as T[])]));
  }

  /** A copy whose comparisons are true if they hold for some item. */
  any_items(): AnyJunction<T> {
    return new AnyJunction(this);
  }

  /** A copy whose comparisons are true if they hold for every item. */
  all_items(): AllJunction<T> {
    return new AllJunction(this);
  }

  // Other names for the methods above

  declare indices: ArrayObject<T, Input>['indexes'];
  declare zip: ArrayObject<T, Input>['mesh'];

  static {
    defineAliases(this.prototype, { indexes: ['indices'], mesh: ['zip'] });
  }

  // Shared steps

  /** An array of this class with items of another kind, which the compiler has no way to say. */
  #derive<U>(items: readonly U[]): ArrayObject<U> {
    return this.create(items) as unknown as ArrayObject<U>;
  }

  #nested(parts: readonly T[][]): ArrayObject<this> {
    return this.#derive(parts.map((part) => this.subset(part)));
  }

  #hashOf<V>(pairs: Pairs<V>): HashObject<V> {
    return new (this.inflated_type())(pairs as Pairs<never>) as HashObject<V>;
  }
}

/**
 * List::Objects::WithUtils::Hash: what `hash(...)` returns. It, and every hash that comes of it, belongs to the runtime
 * that was ambient when it was made.
 * @typeParam Input What may be put in, where a schema turns that into a `V`.
 */
export class HashObject<V = unknown, Input = V> extends HashBase<V, Input> {
  /** The class of the arrays that methods return. */
  array_type(): new (items: Iterable<never>) => ArrayObject {
    return ArrayObject;
  }

  untyped(): HashObject<V> {
    return this.copy() as unknown as HashObject<V>;
  }

  /** The values of the keys in an array or a `spread`, however few. */
  get(keys: readonly Scalar[] | Spread<Scalar>): ArrayObject<V | undefined>;
  /** The value of one key. */
  get(key: Scalar): V | undefined;
  /** The values of several keys. As in the original, a plain hash gains those that it lacks, with no value. */
  get(...keys: Subscripts<Scalar>): ArrayObject<V | undefined>;
  get(...keys: Subscripts<Scalar>): V | undefined | ArrayObject<V | undefined> {
    const [key] = keys;
    const isOneKey = keys.length <= 1 && !Array.isArray(key) && !(key instanceof Spread);
    if (isOneKey) return this.hash.get(strictString(key, 'hash element'));
    const names = strictKeys(keys, 'hash slice');
    if (!this.isTiedInPerl()) for (const name of names) this.hash.set(name, this.hash.get(name) as V);
    return this.#arrayOf(names.map((name) => this.hash.get(name)));
  }

  /** Returns the values, with `undefined` for a key that did not exist. */
  delete(...keys: Subscripts<Scalar>): ArrayObject<V | undefined> {
    requireMutable(this, 'delete');
    return this.#arrayOf(strictKeys(keys, 'delete').map((key) => this.hash.delete(key)));
  }

  keys(): ArrayObject<string> {
    return this.#arrayOf(this.hash.keys());
  }

  values(): ArrayObject<V> {
    return this.#arrayOf(this.hash.values());
  }

  kv(): ArrayObject<Pair<V>> {
    return this.#arrayOf(this.export());
  }

  /** The pairs, sorted by key: by `cmp`, unless `compare` is given. */
  kv_sort(compare?: (a: string, b: string) => number): ArrayObject<Pair<V>> {
    const keys = sort(this.hash.keys(), isDefined(compare) ? checkedCallback(compare, 'kv_sort') : undefined);
    return this.#arrayOf(keys.map((key) => [key, this.hash.get(key) as V]));
  }

  /** One flat list of what `block` returns. An array, such as `[key, value]`, is a list of that many items. */
  kv_map<Result>(block: (key: string, value: V) => Result): ArrayObject<Listed<Result>> {
    checkedCallback(block, 'kv_map');
    return this.#arrayOf(itemsOf(this.export().flatMap(([key, value]) => block(key, value))) as Listed<Result>[]);
  }

  /** The keys that all the hashes have, in the order of the last. */
  intersection(...others: List<AnyHash>): ArrayObject<string> {
    return this.#arrayOf(this.inOwnRuntime(() => keyIntersection(this.#keysWith(others, 'intersection'))));
  }

  /** The keys that some hash lacks. */
  diff(...others: List<AnyHash>): ArrayObject<string> {
    return this.#arrayOf(this.inOwnRuntime(() => keyDiff(this.#keysWith(others, 'diff'))));
  }

  /** For each value, an array of the keys that have it. */
  inverted(): HashObject<ArrayObject<string>> {
    const pairs = inInverted.scope((keysOf) => {
      for (const [key, value] of this.export()) {
        const keys = keysOf.get(strictString(value, 'exists'));
        if (keys === undefined) keysOf.set(value as Scalar, this.#arrayOf([key]));
        else keys.push(key);
      }
      return keysOf.entries();
    }, this.hash.runtime);
    return this.inOwnRuntime(() => this.create(pairs)) as unknown as HashObject<ArrayObject<string>>;
  }

  // Other names for the methods above

  declare invert: this['inverted'];

  static {
    defineAliases(this.prototype, { inverted: ['invert'] });
  }

  // Shared steps

  #arrayOf<T>(items: readonly T[]): ArrayObject<T> {
    return new (this.array_type())(items as never[]) as ArrayObject<T>;
  }

  #keysWith(others: List<AnyHash>, caller: string): string[][] {
    const hashes = itemsOf(others).map((other) =>
      other instanceof HashObject ? other.hash : checkedHash(other, caller),
    );
    return [this.hash, ...hashes].map((hash) => hash.keys());
  }
}

/** The methods behind the operators that the original overloads. The items are on the left. */
export abstract class Junction<T> extends ArrayObject<T> {
  protected abstract holds(test: (item: T) => boolean): boolean;

  /** `==`, which matches when `other` is a pattern. */
  num_eq(other: Scalar): boolean {
    return isPattern(other) ? this.regex_eq(other) : this.holds((item) => numericOrder(item, other) === 0);
  }

  /** `!=` */
  num_ne(other: Scalar): boolean {
    return isPattern(other) ? this.regex_ne(other) : this.holds((item) => numericOrder(item, other) !== 0);
  }

  /** `<` */
  num_lt(other: Scalar): boolean {
    return this.holds((item) => numericOrder(item, other) < 0);
  }

  /** `<=` */
  num_le(other: Scalar): boolean {
    return this.holds((item) => numericOrder(item, other) <= 0);
  }

  /** `>` */
  num_gt(other: Scalar): boolean {
    return this.holds((item) => numericOrder(item, other) > 0);
  }

  /** `>=` */
  num_ge(other: Scalar): boolean {
    return this.holds((item) => numericOrder(item, other) >= 0);
  }

  /** `eq` */
  str_eq(other: Scalar): boolean {
    return this.holds((item) => cmp(item, other) === 0);
  }

  /** `ne` */
  str_ne(other: Scalar): boolean {
    return this.holds((item) => cmp(item, other) !== 0);
  }

  /** `lt` */
  str_lt(other: Scalar): boolean {
    return this.holds((item) => cmp(item, other) < 0);
  }

  /** `le` */
  str_le(other: Scalar): boolean {
    return this.holds((item) => cmp(item, other) <= 0);
  }

  /** `gt` */
  str_gt(other: Scalar): boolean {
    return this.holds((item) => cmp(item, other) > 0);
  }

  /** `ge` */
  str_ge(other: Scalar): boolean {
    return this.holds((item) => cmp(item, other) >= 0);
  }

  /** `=~` */
  regex_eq(pattern: RegExp): boolean {
    return this.holds((item) => toPerlString(item).search(pattern) !== -1);
  }

  /** `!~` */
  regex_ne(pattern: RegExp): boolean {
    return this.holds((item) => toPerlString(item).search(pattern) === -1);
  }

  /** The junction as a condition. */
  bool(): boolean {
    return this.holds(isTrue);
  }

  /** @internal */
  override [UNWRAP](): Unwrapped<T[]> {
    const unwrapped = super[UNWRAP]();
    return {
      ...unwrapped,
      className: `${unwrapped.className}::Junction::${this instanceof AnyJunction ? 'Any' : 'All'}`,
    };
  }
}

/** What `any_items()` returns. */
export class AnyJunction<T = unknown> extends Junction<T> {
  protected holds(test: (item: T) => boolean): boolean {
    return this.has_any(test);
  }

  /** `!=`. With a pattern it gives what `==` gives, as the original does: use `regex_ne` for `!~`. */
  override num_ne(other: Scalar): boolean {
    return isPattern(other) ? this.regex_eq(other) : super.num_ne(other);
  }
}

/** What `all_items()` returns. */
export class AllJunction<T = unknown> extends Junction<T> {
  protected holds(test: (item: T) => boolean): boolean {
    return !this.has_any((item) => !test(item));
  }
}

/** `<=>`, but NaN if either side is, so that only `!=` holds. */
function numericOrder(a: unknown, b: unknown): number {
  return Number.isNaN(toPerlNumber(a)) || Number.isNaN(toPerlNumber(b)) ? NaN : ncmp(a, b);
}
