import { consoleStandIn } from '../../hash/interop/display';
import { copiedEntries, ENTRIES, Hidden, INTERNALS, showEntries } from '../../hash/interop/visible-contents';
import type { Pair, Pairs } from '../../hash/keys';
import { PerlHash } from '../../hash/perl-hash';
import { IS_MAP, IS_SET, iterate, passesForMap, readMarker } from '../../hash/interop/immutable-markers';
import { bodyOf } from '../../hash/xs';
import { withRuntime } from '../../runtime/ambient';
import { checkedCallback } from '../../runtime/callbacks';
import type { Scalar } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';
import { UNWRAP, type Unwrapped } from '../../builtins/unwrap';
import { checkedFlags, type FlagList } from './arguments';
import { defineAliases, variantClassName } from './classes';
import { elementOf, valueOf } from './get-path';
import { guardedView } from './guarded-view';
import { type Inflated, InflatedHash, type InflatedRW, InflatedRWHash } from './inflated';
import { Admitted, type ItemType } from './item-type';
import { type PairArguments, pairsOf, setterPairs, strictPairs } from './pairs';
import { randomPosition } from './random';
import { itemsOf, type List, type Subscripts } from './spread';
import { strictKeys, strictString } from './strictures';

/** One view for each object, as a view holds the position of its `each`. */
const views = new WeakMap<object, PerlHash<unknown>>();

/** A scalar that cannot be mistaken for a `spread`. */
type SimpleKey = Exclude<Scalar, object>;

export interface InflateOptions {
  /**
   * Whether the accessors also set values.
   * @defaultValue false
   */
  readonly rw?: boolean | 0 | 1;
}

/** List::Objects::WithUtils::Role::Hash, less the methods that return array objects, which `HashObject` adds. */
export abstract class HashBase<V, Input> implements Iterable<Pair<V>> {
  /** @internal */
  [INTERNALS]: Hidden<PerlHash<V>>;

  constructor(pairs: Pairs<V> = []) {
    const list = strictPairs(pairs, 'anonymous hash ({})');
    this[INTERNALS] = new Hidden(new PerlHash());
    showEntries(this, sortedPairs);
    // A tie is handed a list pair by pair, so its hash is not sized beforehand and may come out in another order.
    if (this.isTiedInPerl()) for (const [key, value] of list) this.hash.set(key, value);
    else this.hash.assign(list);
  }

  /** @internal */
  protected get hash(): PerlHash<V> {
    return hashInside(this);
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

  /** A function that returns the next of the present pairs at each call, and `undefined` at the end. */
  iter(): () => Pair<V> | undefined {
    const pairs = this.export().reverse();
    return () => pairs.pop();
  }

  /** The pairs of those keys that exist. */
  sliced(...keys: Subscripts<Scalar>): this {
    const present = strictKeys(keys, 'exists').filter((key) => this.hash.exists(key));
    return this.#subset(present.map((key) => [key, this.hash.get(key) as V]));
  }

  kv_grep(test: (key: string, value: V) => unknown): this {
    checkedCallback(test, 'kv_grep');
    return this.#subset(this.export().filter(([key, value]) => isTrue(test(key, value))));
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
      return valueOf(reference instanceof HashBase ? reference.hash : reference, step);
    }, this);
  }

  // Changes

  set(...pairs: PairArguments<Input>): this;
  set(key: SimpleKey, value: Input): this;
  set(...pairs: PairArguments<Input> | [Scalar, Input]): this {
    requireMutable(this, 'set');
    return this.#store(setterPairs(pairs, 'hash slice'));
  }

  /** Sets only the keys that do not exist yet. */
  maybe_set(...pairs: PairArguments<Input>): this;
  maybe_set(key: SimpleKey, value: Input): this;
  maybe_set(...pairs: PairArguments<Input> | [Scalar, Input]): this {
    requireMutable(this, 'maybe_set');
    const missing = new Map<string, Input>();
    for (const [key, value] of setterPairs(pairs, 'exists')) {
      if (!this.hash.exists(key) && !missing.has(key)) missing.set(key, value);
    }
    return this.#store([...missing]);
  }

  clear(): this {
    requireMutable(this, 'clear');
    this.hash.clear();
    return this;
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
  declare slice: this['sliced'];
  declare TO_JSON: this['unbless'];
  declare TO_ZPL: this['unbless'];

  static {
    defineAliases(this.prototype, { sliced: ['slice'], unbless: ['damn', 'TO_JSON', 'TO_ZPL'] });
  }

  // JavaScript's protocols

  [Symbol.iterator](): IterableIterator<Pair<V>> {
    return iterate(this, (how) => bodyOf(this.hash, 'hash').snapshot(how));
  }

  /** In the order of `keys`. Perl's encoders see the copy that `TO_JSON` makes, whose order may differ. */
  toJSON(key?: string): Record<string, V> {
    return this.hash.toJSON(key);
  }

  /** @internal For test runners, as are `has` and the two markers. */
  get size(): number {
    return this.hash.size;
  }

  /** @internal A subclass may still have a field of this name. */
  set size(value: number) {
    Object.defineProperty(this, 'size', { value, writable: true, enumerable: true, configurable: true });
  }

  /** @internal */
  has(key: string): boolean {
    return this.hash.exists(key);
  }

  /** @internal */
  get [IS_MAP](): boolean {
    return passesForMap(this, () => this.size === this.hash.size);
  }

  /** @internal */
  get [IS_SET](): boolean {
    return readMarker(this, IS_SET);
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return consoleStandIn(this, bodyOf(this.hash, 'hash').snapshot('glance'));
  }

  /** @internal */
  [UNWRAP](): Unwrapped<PerlHash<V>> {
    const emptyCopy = (): [this, PerlHash<V>] => {
      const copy = this.#subset([]);
      return [copy, copy.hash];
    };
    return { className: variantClassName('Hash', this), data: this.hash, emptyCopy };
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

  #store(pairs: readonly Pair<Input>[]): this {
    const values = pairs.map(([, value]) => this.admit(value));
    pairs.forEach(([key], i) => this.hash.set(key, values[i]));
    return this;
  }

  #randomPair(): Pair<V> | undefined {
    const pairs = this.export();
    return pairs[randomPosition(pairs.length, this.hash.runtime)];
  }
}

function hashInside<V>(object: HashBase<V, unknown>): PerlHash<V> {
  if (object[INTERNALS].reveal() === undefined) {
    // The object is a copy made property by property. So is this hash, which draws no rand bits until it is used.
    const hash = { [INTERNALS]: object[INTERNALS], [ENTRIES]: copiedEntries(object) };
    object[INTERNALS] = new Hidden(Object.setPrototypeOf(hash, PerlHash.prototype) as PerlHash<V>);
    showEntries(object, sortedPairs);
  }
  return object[INTERNALS].reveal()!;
}

/** What assertion libraries compare. */
function sortedPairs(this: HashBase<unknown, unknown>): unknown[] {
  return Reflect.get(hashInside(this), ENTRIES) as unknown[];
}

export function requireMutable(hash: { is_mutable(): boolean }, method: string): void {
  if (!hash.is_mutable()) throw new TypeError(`Method '${method}' not implemented on immutable hashes`);
}
