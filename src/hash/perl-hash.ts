import { checkedRuntime, currentRuntime } from '../runtime/ambient';
import type { PerlRuntime } from '../runtime/perl-runtime';
import type { Scalar } from '../scalar/stringify';
import type { HashInspection } from './body';
import { ComparableHash, getBody, hasForRunner, jsonForRunner } from './interop/comparable-hash';
import { orderedObject } from './interop/display';
import { iterate } from './interop/immutable-markers';
import { type Pair, type Pairs, type PairsHint, readPairs, toElementKey } from './keys';
import { MOST_BUCKETS } from './limits';
import { PlainBody } from './plain-body';

/** @internal */
export { getBody, setBody } from './interop/comparable-hash';

export interface PerlHashOptions {
  /**
   * The runtime that the hash belongs to for good.
   * @defaultValue the ambient runtime
   */
  readonly runtime?: PerlRuntime | undefined;
}

/** A Perl hash: the same buckets, iterator and order as in a perl of the runtime's release and seed. */
export class PerlHash<V = unknown> extends ComparableHash<V> implements Iterable<Pair<V>> {
  /** `my %h = (...)`, or `{ ... }` */
  constructor(pairs?: Pairs<V> | PairsHint, options?: PerlHashOptions);
  /** Values of several types make a `PerlHash<unknown>`. To have them checked, use `record`. */
  constructor(pairs?: (unknown extends V ? Pairs<unknown> : Pairs<NoInfer<V>>) | PairsHint, options?: PerlHashOptions);
  constructor(pairs?: Pairs<V> | PairsHint, options?: PerlHashOptions) {
    super(new PlainBody(options === undefined ? currentRuntime() : runtimeFrom(options)));
    if (pairs !== undefined) this.assign(pairs);
  }

  get runtime(): PerlRuntime {
    return getBody(this).runtime;
  }

  /** The number of keys, for `if (%h)`. Unlike `count`, it leaves the iterator alone. */
  get size(): number {
    return getBody(this).size;
  }

  /** `HvRITER`: how many buckets the iterator has passed, or -1 when it is idle. */
  get riter(): number {
    return getBody(this).riter;
  }

  /** `HvEITER`: the key that `each` last returned. */
  get eiter(): string | undefined {
    return getBody(this).eiter;
  }

  /** `$h{key}` */
  get(key: Scalar): V | undefined {
    const body = getBody(this);
    return body.fetch(toElementKey(key, body.runtime, 'hash element'));
  }

  /** `$h{key} = value` */
  set(key: Scalar, value: V): this {
    const body = getBody(this);
    body.store(toElementKey(key, body.runtime, 'hash element'), value);
    return this;
  }

  /** `exists $h{key}` */
  exists(key: Scalar): boolean {
    const body = getBody(this);
    return body.exists(toElementKey(key, body.runtime, 'exists'));
  }

  /** `delete $h{key}`: returns the value. Deleting the key that `each` last returned is safe. */
  delete(key: Scalar): V | undefined {
    const body = getBody(this);
    return body.delete(toElementKey(key, body.runtime, 'delete'));
  }

  /** `%h = (...)`. The hash keeps its buckets. */
  assign(pairs: Pairs<V> | PairsHint): this {
    const list = readPairs(pairs as Pairs<V>, this.runtime);
    getBody(this).assign(list);
    return this;
  }

  /** `%h = ()`. The hash keeps its buckets. */
  clear(): void {
    getBody(this).assign([]);
  }

  /** `undef %h`: back to eight buckets. */
  undef(): void {
    getBody(this).undef();
  }

  /** `keys(%h) = keys`: resets the iterator, and grows the bucket array to suit. It never shrinks. */
  presize(keys: number): void {
    if (typeof keys !== 'number' || Number.isNaN(keys)) {
      throw new TypeError(`presize takes a number of keys; got ${typeof keys === 'number' ? keys : typeof keys}`);
    }
    if (keys > MOST_BUCKETS && this.runtime.release.mostBuckets === Infinity) {
      throw new RangeError(`presize takes at most ${MOST_BUCKETS} (2^26) keys; got ${keys}`);
    }
    getBody(this).rewind();
    getBody(this).presize(Math.max(0, Math.trunc(keys)));
  }

  /** `my ($key, $value) = each %h`: `undefined` once at the end, and then from the start again. */
  each(): Pair<V> | undefined {
    return getBody(this).each();
  }

  /** `my $key = each %h`. Test the result against `undefined`, as `''` is a key. */
  eachKey(): string | undefined {
    return getBody(this).eachKey();
  }

  /** `keys %h`. Resets the iterator. */
  keys(): string[] {
    return getBody(this).keys();
  }

  /** `values %h`. Resets the iterator. */
  values(): V[] {
    return getBody(this).values();
  }

  /** `%h` as a list. Resets the iterator. */
  entries(): Pair<V>[] {
    return getBody(this).entries();
  }

  /** `scalar keys %h`. Resets the iterator. */
  count(): number {
    return getBody(this).count();
  }

  /** `scalar %h`: `'3/8'` or 0 up to 5.24, and the number of keys from 5.26. */
  scalar(): string | number {
    return getBody(this).scalar();
  }

  /** What Devel::Peek would show. Touches nothing. */
  inspect(): HashInspection {
    return getBody(this).inspect();
  }

  // What JavaScript expects of a collection. None of it moves the iterator.

  /** `exists`, under the name that `Map` gives it. */
  has(key: Scalar): boolean {
    return hasForRunner(this, key) ?? this.exists(key);
  }

  /** The pairs as they are now, in Perl's order. */
  [Symbol.iterator](): IterableIterator<Pair<V>> {
    return iterate(this, (how) => getBody(this).snapshot(how));
  }

  /** Visits the pairs that `for...of` would. As with a `Map`, the value comes first. */
  forEach(visit: (value: V, key: string, hash: this) => void, thisArg?: unknown): void {
    if (typeof visit !== 'function') throw new TypeError('forEach takes a function, such as (value, key) => { ... }');
    for (const [key, value] of getBody(this).snapshot('walk')) visit.call(thisArg, value, key, this);
  }

  /** For `JSON.stringify`: an object whose keys come in Perl's order, even those that look like integers. */
  toJSON(key?: string): Record<string, V> {
    // Only `JSON.stringify` passes a key.
    return key === undefined ? jsonForRunner(this) : orderedObject(getBody(this).snapshot('walk'));
  }
}

function runtimeFrom(options: PerlHashOptions): PerlRuntime {
  // A runtime passed without its braces, or the options of one, would be ignored in silence.
  let wellFormed = typeof options === 'object' && options !== null;
  for (const name in options) wellFormed &&= name === 'runtime';
  if (!wellFormed) {
    throw new TypeError("A PerlHash takes its runtime as { runtime: new PerlRuntime({ version: '5.36' }) }");
  }
  return options.runtime === undefined ? currentRuntime() : checkedRuntime(options.runtime);
}
