import { consoleStandIn } from '../../hash/display';
import type { Pair, Pairs } from '../../hash/keys';
import { PerlHash } from '../../hash/perl-hash';
import { bodyOf, checkedHash } from '../../hash/xs';
import { lexicalHash } from '../../idioms/lexical';
import { withRuntime } from '../../runtime/ambient';
import { sort } from '../../scalar/compare';
import type { Scalar } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';
import { defineAliases } from './aliases';
import { checkedBlock, checkedFlags, type FlagList } from './arguments';
import { ArrayObject } from './array-object';
import { elementOf, valueOf } from './get-path';
import { guardedView } from './guarded-view';
import { type Inflated, InflatedHash, type InflatedRW, InflatedRWHash } from './inflated';
import { Admitted, type ItemType } from './item-type';
import { type PairArguments, pairsOf, setterPairs, strictPairs } from './pairs';
import { randomPosition } from './random';
import { type ItemOf, itemsOf, type List, Spread, type Subscripts, subscriptsOf } from './spread';
import { strictString } from './strictures';
import { keyDiff, keyIntersection } from './tallies';

const inInverted = lexicalHash<ArrayObject<string>>();

/** One view for each object, as a view holds the position of its `each`. */
const views = new WeakMap<object, PerlHash<unknown>>();

/** A scalar that cannot be mistaken for a `spread`. */
type SimpleKey = Exclude<Scalar, object>;

type AnyHash = HashObject<unknown> | PerlHash<unknown>;

/** What the result of `kv_map`'s block adds to the list. */
type Listed<Result> = Result extends readonly (infer Item)[] ? Item : ItemOf<Result>;

export interface InflateOptions {
  /**
   * Whether the accessors also set values.
   * @defaultValue false
   */
  readonly rw?: boolean | 0 | 1;
}

/**
 * List::Objects::WithUtils::Hash: what `hash(...)` returns. It, and every hash that comes of it, belongs to the runtime
 * that was ambient when it was made.
 * @typeParam Input What may be put in, where a schema turns that into a `V`.
 */
export class HashObject<V = unknown, Input = V> implements Iterable<Pair<V>> {
  private readonly hash: PerlHash<V>;

  constructor(pairs: Pairs<V> = []) {
    const list = strictPairs(pairs, 'anonymous hash ({})');
    this.hash = new PerlHash();
    // A tie is handed a list pair by pair, so its hash is not sized beforehand and may come out in another order.
    if (this.isTiedInPerl()) for (const [key, value] of list) this.hash.set(key, value);
    else this.hash.assign(list);
  }

  // What a subclass may override

  /** Makes every hash object that a method returns. Override it if your constructor takes more than the pairs. */
  protected create(pairs: Pairs<unknown>): this {
    return new (this.constructor as new (pairs: Pairs<unknown>) => this)(pairs);
  }

  /** What to store for a value that is being set. It may throw to refuse the value. */
  protected admit(value: Input): V {
    return value as unknown as V;
  }

  /** The class of the arrays that methods return. */
  array_type(): new (items: Iterable<never>) => ArrayObject {
    return ArrayObject;
  }

  /** The class of what `inflate()` returns. */
  inflated_type(): new (pairs: Pairs<never>) => InflatedHash {
    return InflatedHash;
  }

  /** The class of what `inflate({ rw: true })` returns. */
  inflated_rw_type(): new (pairs: Pairs<never>) => InflatedHash {
    return InflatedRWHash;
  }

  is_mutable(): boolean {
    return true;
  }

  type(): ItemType<V, Input> | undefined {
    return undefined;
  }

  // Copies

  /** `$hash->new(...)`: another hash of this class. */
  new(...pairs: PairArguments<Input>): this {
    return this.inOwnRuntime(() => this.create(pairsOf(pairs)));
  }

  copy(): this {
    return this.#subset(this.export());
  }

  untyped(): HashObject<V> {
    return this.copy() as unknown as HashObject<V>;
  }

  /** `%$hash` as a list. */
  export(): Pair<V>[] {
    return this.hash.entries();
  }

  /** A copy that is a plain Perl hash. */
  unbless(): PerlHash<V> {
    return new PerlHash(this.export(), { runtime: this.hash.runtime });
  }

  /** A copy with an accessor method for each key. */
  inflate(options: { readonly rw: true | 1 }): InflatedRW<V>;
  inflate(flag: readonly ['rw', true | 1]): InflatedRW<V>;
  inflate(...options: FlagList<InflateOptions>): Inflated<V>;
  inflate(...options: FlagList<InflateOptions>): InflatedHash {
    const { rw } = checkedFlags(options, 'inflate', ['rw']);
    const Class = isTrue(rw) ? this.inflated_rw_type() : this.inflated_type();
    return this.inOwnRuntime(() => new Class(this.export() as Pair<never>[]));
  }

  /** `%$hash`: the hash itself, for `each` and the like. That of a typed or an immutable object keeps its rules. */
  deref(): PerlHash<V> {
    if (this.is_mutable() && this.type() === undefined) return this.hash;
    const view =
      views.get(this) ??
      guardedView(this.hash, {
        beforeChange: () => {
          if (!this.is_mutable()) throw new TypeError('Attempted to modify a read-only value');
        },
        admit: (value) => this.admit(value as unknown as Input),
      });
    views.set(this, view);
    return view as PerlHash<V>;
  }

  // Single keys

  is_empty(): boolean {
    return this.hash.count() === 0;
  }

  is_immutable(): boolean {
    return !this.is_mutable();
  }

  exists(key: Scalar): boolean {
    return this.hash.exists(strictString(key, 'exists'));
  }

  defined(key: Scalar): boolean {
    return isDefined(this.hash.get(strictString(key, 'hash element')));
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

  /** The value if the key exists. Otherwise `fallback`, or what that returns if it is a function. */
  get_or_else<Key extends Scalar, U = undefined>(key: Key, fallback?: U | ((hash: this, key: Key) => U)): V | U {
    if (this.exists(key)) return this.hash.get(key) as V;
    return typeof fallback === 'function' ? (fallback as (hash: this, key: Key) => U)(this, key) : (fallback as U);
  }

  /** Follows keys, and indices written as `[index]`, until the path or the data ends. */
  get_path(...path: List<Scalar | readonly [index: number]>): unknown {
    return itemsOf(path).reduce<unknown>((reference, step) => {
      if (!isDefined(reference)) return undefined;
      if (Array.isArray(step)) return elementOf(reference, step[0]);
      return valueOf(reference instanceof HashObject ? reference.hash : reference, step);
    }, this);
  }

  // Changes

  set(...pairs: PairArguments<Input>): this;
  set(key: SimpleKey, value: Input): this;
  set(...pairs: PairArguments<Input> | [Scalar, Input]): this {
    this.#requireMutable('set');
    return this.#store(setterPairs(pairs, 'hash slice'));
  }

  /** Sets only the keys that do not exist yet. */
  maybe_set(...pairs: PairArguments<Input>): this;
  maybe_set(key: SimpleKey, value: Input): this;
  maybe_set(...pairs: PairArguments<Input> | [Scalar, Input]): this {
    this.#requireMutable('maybe_set');
    const missing = new Map<string, Input>();
    for (const [key, value] of setterPairs(pairs, 'exists')) {
      if (!this.hash.exists(key) && !missing.has(key)) missing.set(key, value);
    }
    return this.#store([...missing]);
  }

  /** Returns the values, with `undefined` for a key that did not exist. */
  delete(...keys: Subscripts<Scalar>): ArrayObject<V | undefined> {
    this.#requireMutable('delete');
    return this.#arrayOf(strictKeys(keys, 'delete').map((key) => this.hash.delete(key)));
  }

  clear(): this {
    this.#requireMutable('clear');
    this.hash.clear();
    return this;
  }

  // Lists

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
    const keys = sort(this.hash.keys(), isDefined(compare) ? checkedBlock(compare, 'kv_sort') : undefined);
    return this.#arrayOf(keys.map((key) => [key, this.hash.get(key) as V]));
  }

  /** One flat list of what `block` returns. An array, such as `[key, value]`, is a list of that many items. */
  kv_map<Result>(block: (key: string, value: V) => Result): ArrayObject<Listed<Result>> {
    checkedBlock(block, 'kv_map');
    return this.#arrayOf(itemsOf(this.export().flatMap(([key, value]) => block(key, value))) as Listed<Result>[]);
  }

  /** A function that returns the next of the present pairs at each call, and `undefined` at the end. */
  iter(): () => Pair<V> | undefined {
    const pairs = this.export().reverse();
    return () => pairs.pop();
  }

  /** The keys that all the hashes have, in the order of the last. */
  intersection(...others: List<AnyHash>): ArrayObject<string> {
    return this.#arrayOf(this.inOwnRuntime(() => keyIntersection(this.#keysWith(others, 'intersection'))));
  }

  /** The keys that some hash lacks. */
  diff(...others: List<AnyHash>): ArrayObject<string> {
    return this.#arrayOf(this.inOwnRuntime(() => keyDiff(this.#keysWith(others, 'diff'))));
  }

  // Other hashes

  /** The pairs of those keys that exist. */
  sliced(...keys: Subscripts<Scalar>): this {
    const present = strictKeys(keys, 'exists').filter((key) => this.hash.exists(key));
    return this.#subset(present.map((key) => [key, this.hash.get(key) as V]));
  }

  kv_grep(test: (key: string, value: V) => unknown): this {
    checkedBlock(test, 'kv_grep');
    return this.#subset(this.export().filter(([key, value]) => isTrue(test(key, value))));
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

  // Chance, from the runtime's `rand`

  /** As in the original, `undefined` also if the key that comes up is `''` or `'0'`. */
  random_kv(): Pair<V> | undefined {
    const pair = this.#randomPair();
    return isTrue(pair?.[0]) ? pair : undefined;
  }

  random_key(): string | undefined {
    return this.is_empty() ? undefined : this.#randomPair()?.[0];
  }

  random_value(): V | undefined {
    return this.#randomPair()?.[1];
  }

  // Other names for the methods above

  declare damn: this['unbless'];
  declare invert: this['inverted'];
  declare slice: this['sliced'];
  declare TO_JSON: this['unbless'];
  declare TO_ZPL: this['unbless'];

  static {
    defineAliases(this.prototype, { inverted: ['invert'], sliced: ['slice'], unbless: ['damn', 'TO_JSON', 'TO_ZPL'] });
  }

  // JavaScript's protocols

  [Symbol.iterator](): IterableIterator<Pair<V>> {
    return this.hash[Symbol.iterator]();
  }

  /** In the order of `keys`. Perl's encoders see the copy that `TO_JSON` makes, whose order may differ. */
  toJSON(): Record<string, V> {
    return this.hash.toJSON();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return consoleStandIn(this, bodyOf(this.hash, 'hash').snapshot('glance'));
  }

  // Shared steps

  /** @internal The original's immutable and typed hashes are ties. The constructor asks this. */
  protected isTiedInPerl(): boolean {
    return false;
  }

  /** @internal */
  protected inOwnRuntime<Result>(make: () => Result): Result {
    // In a box, as an inflated hash with the key `then` would pass for a promise.
    return withRuntime(this.hash.runtime, () => ({ result: make() })).result;
  }

  #subset(pairs: readonly Pair<V>[]): this {
    return this.inOwnRuntime(() => this.create(new Admitted(pairs)));
  }

  #arrayOf<T>(items: readonly T[]): ArrayObject<T> {
    return new (this.array_type())(items as never[]) as ArrayObject<T>;
  }

  #requireMutable(method: string): void {
    if (!this.is_mutable()) throw new TypeError(`Method '${method}' not implemented on immutable hashes`);
  }

  #store(pairs: readonly Pair<Input>[]): this {
    const values = pairs.map(([, value]) => this.admit(value));
    pairs.forEach(([key], i) => this.hash.set(key, values[i]));
    return this;
  }

  #keysWith(others: List<AnyHash>, caller: string): string[][] {
    const hashes = itemsOf(others).map((other) =>
      other instanceof HashObject ? other.hash : checkedHash(other, caller),
    );
    return [this.hash, ...hashes].map((hash) => hash.keys());
  }

  #randomPair(): Pair<V> | undefined {
    const pairs = this.export();
    return pairs[randomPosition(pairs.length, this.hash.runtime)];
  }
}

function strictKeys(keys: Subscripts<Scalar>, operation: string): string[] {
  return subscriptsOf(keys).map((key) => strictString(key, operation));
}
