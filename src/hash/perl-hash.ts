import { checkedRuntime, currentRuntime } from '../runtime/ambient';
import type { PerlRuntime } from '../runtime/perl-runtime';
import type { Scalar } from '../scalar/stringify';
import type { HashBody, HashInspection } from './body';
import { consoleStandIn, orderedObject } from './display';
import { type Pair, type Pairs, readPairs, toElementKey } from './keys';
import { MOST_BUCKETS } from './limits';
import { PlainBody } from './plain-body';

/** @internal Not a `#private` field, because Jest copies an object's properties to print a diff. */
export const BODY = Symbol('body');

export interface PerlHashOptions {
  /**
   * The runtime that the hash belongs to for good.
   * @defaultValue the ambient runtime
   */
  readonly runtime?: PerlRuntime | undefined;
}

/** A Perl hash: the same buckets, iterator and order as in a perl of the runtime's release and seed. */
export class PerlHash<V = unknown> implements Iterable<Pair<V>> {
  /** @internal */
  [BODY]: HashBody<V>;

  /** `my %h = (...)`, or `{ ... }` */
  constructor(pairs?: Pairs<V>, options?: PerlHashOptions);
  /** Values of several types make a `PerlHash<unknown>`. To have them checked, use `record`. */
  constructor(pairs?: unknown extends V ? Pairs<unknown> : Pairs<NoInfer<V>>, options?: PerlHashOptions);
  constructor(pairs?: Pairs<V>, options?: PerlHashOptions) {
    this[BODY] = new PlainBody(options === undefined ? currentRuntime() : runtimeFrom(options));
    if (pairs !== undefined) this.assign(pairs);
  }

  get runtime(): PerlRuntime {
    return this[BODY].runtime;
  }

  /** The number of keys, for `if (%h)`. Unlike `count`, it leaves the iterator alone. */
  get size(): number {
    return this[BODY].size;
  }

  /** `HvRITER`: how many buckets the iterator has passed, or -1 when it is idle. */
  get riter(): number {
    return this[BODY].riter;
  }

  /** `HvEITER`: the key that `each` last returned. */
  get eiter(): string | undefined {
    return this[BODY].eiter;
  }

  /** `$h{key}` */
  get(key: Scalar): V | undefined {
    const body = this[BODY];
    return body.fetch(toElementKey(key, body.runtime, 'hash element'));
  }

  /** `$h{key} = value` */
  set(key: Scalar, value: V): this {
    const body = this[BODY];
    body.store(toElementKey(key, body.runtime, 'hash element'), value);
    return this;
  }

  /** `exists $h{key}` */
  exists(key: Scalar): boolean {
    const body = this[BODY];
    return body.exists(toElementKey(key, body.runtime, 'exists'));
  }

  /** `exists` under the name that `Map` gives it, which test runners look for. */
  has(key: Scalar): boolean {
    return this.exists(key);
  }

  /** `delete $h{key}`: returns the value. Deleting the key that `each` last returned is safe. */
  delete(key: Scalar): V | undefined {
    const body = this[BODY];
    return body.delete(toElementKey(key, body.runtime, 'delete'));
  }

  /** `%h = (...)`. The hash keeps its buckets. */
  assign(pairs: Pairs<V>): this {
    const { keys, values } = readPairs(pairs, this.runtime);
    this[BODY].assign(keys, values);
    return this;
  }

  /** `%h = ()`. The hash keeps its buckets. */
  clear(): void {
    this[BODY].assign([], []);
  }

  /** `undef %h`: back to eight buckets. */
  undef(): void {
    this[BODY].undef();
  }

  /** `keys(%h) = keys`: resets the iterator, and grows the bucket array to suit. It never shrinks. */
  presize(keys: number): void {
    if (typeof keys !== 'number' || Number.isNaN(keys)) {
      throw new TypeError(`presize takes a number of keys; got ${typeof keys === 'number' ? keys : typeof keys}`);
    }
    if (keys > MOST_BUCKETS && this.runtime.release.mostBuckets === Infinity) {
      throw new RangeError(`presize takes at most ${MOST_BUCKETS} (2^26) keys; got ${keys}`);
    }
    this[BODY].rewind();
    this[BODY].presize(Math.max(0, Math.trunc(keys)));
  }

  /** `my ($key, $value) = each %h`: `undefined` once at the end, and then from the start again. */
  each(): Pair<V> | undefined {
    return this[BODY].each();
  }

  /** `my $key = each %h`. Test the result against `undefined`, as `''` is a key. */
  eachKey(): string | undefined {
    return this[BODY].eachKey();
  }

  /** `keys %h`. Resets the iterator. */
  keys(): string[] {
    return this[BODY].keys();
  }

  /** `values %h`. Resets the iterator. */
  values(): V[] {
    return this[BODY].values();
  }

  /** `%h` as a list. Resets the iterator. */
  entries(): Pair<V>[] {
    return this[BODY].entries();
  }

  /** `scalar keys %h`. Resets the iterator. */
  count(): number {
    return this[BODY].count();
  }

  /** `scalar %h`: `'3/8'` or 0 up to 5.24, and the number of keys from 5.26. */
  scalar(): string | number {
    return this[BODY].scalar();
  }

  /** What Devel::Peek would show. Touches nothing. */
  inspect(): HashInspection {
    return this[BODY].inspect();
  }

  /** The pairs as they are now, in Perl's order. Leaves the iterator where it is. */
  [Symbol.iterator](): IterableIterator<Pair<V>> {
    return this[BODY].snapshot('walk').values();
  }

  /** For `JSON.stringify`: an object whose keys come in Perl's order, even those that look like integers. */
  toJSON(): Record<string, V> {
    return orderedObject(this[BODY].snapshot('walk'));
  }

  /** @internal Logging a hash must not change the order of any other, hence the glance. */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return consoleStandIn(this, this[BODY].snapshot('glance'));
  }

  /** @internal The mark by which Jest's and Vitest's `toEqual` compare a keyed collection without regard to order. */
  get ['@@__IMMUTABLE_KEYED__@@'](): boolean {
    return true;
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
