// Hash_Iterator: an iterator object in the style of Higher-Order Perl.
import type { Pair } from '../hash/keys';
import type { PerlHash } from '../hash/perl-hash';
import { checkedHash } from '../hash/xs';
import { eachFrom, type IteratorVariable } from './private-walk';

/** A method that gives a pair, or in scalar context only its key. Both are `undefined` at the end. */
export interface PairMethod<V> {
  (): Pair<V> | undefined;
  scalar(): string | undefined;
}

/** A position of its own in a hash, in Perl's order. It disturbs neither the hash's iterator nor any other. */
export class Hash_Iterator<V = unknown> implements Iterable<Pair<V>> {
  /** The current pair. Does not advance. */
  readonly value: PairMethod<V> = withKeyForm(() => this.#show());

  /** Returns the current pair, and then advances. At the end it stays exhausted. */
  readonly next: PairMethod<V> = withKeyForm(() => {
    const pair = this.#show();
    if (pair !== undefined) this.#state = 'between';
    return pair;
  });

  /** Another name for `next`. */
  readonly nextval: PairMethod<V> = this.next;

  /** As `next`, but like Perl's `each` it reports the end once, and then starts again. */
  readonly each: PairMethod<V> = withKeyForm(() => {
    const pair = this.next();
    if (pair === undefined) this.#rewind();
    return pair;
  });

  /** Goes back to the first pair, and returns it. */
  readonly start: PairMethod<V> = withKeyForm(() => {
    this.#rewind();
    return this.value();
  });

  readonly #hash: PerlHash<V>;
  #position: IteratorVariable = {};
  #current: Pair<V> | undefined = undefined;
  /**
   * The walk moves only when it must, so that it sees deletions up to the last moment.
   * - `between`: the current pair is yet to be looked up.
   * - `peeked`: only `exhausted` has seen it. If it is deleted, the one after takes its place.
   * - `shown`: the caller has seen it. It stays current even if it is deleted, or `next` would skip a pair.
   */
  #state: 'between' | 'peeked' | 'shown' = 'between';

  constructor(hash: PerlHash<V>) {
    this.#hash = checkedHash(hash, 'Hash_Iterator');
  }

  /** Whether the end is reached. */
  exhausted(): boolean {
    this.#settle();
    return this.#current === undefined;
  }

  /** The remaining pairs, as `next` gives them. */
  *[Symbol.iterator](): IterableIterator<Pair<V>> {
    for (let pair; (pair = this.next());) yield pair;
  }

  #rewind(): void {
    this.#position = {};
    this.#state = 'between';
  }

  #show(): Pair<V> | undefined {
    this.#settle();
    this.#state = 'shown';
    return this.#current && [this.#current[0], this.#current[1]];
  }

  /** Brings the current pair up to date with the hash. */
  #settle(): void {
    if (this.#state !== 'between') {
      if (this.#current === undefined) return;
      const [key] = this.#current;
      const exists = this.#hash.exists(key);
      if (exists) this.#current = [key, this.#hash.get(key) as V];
      if (exists || this.#state === 'shown') return;
    }
    this.#current = eachFrom(this.#hash, this.#position, 'Hash_Iterator');
    this.#state = 'peeked';
  }
}

function withKeyForm<V>(pairForm: () => Pair<V> | undefined): PairMethod<V> {
  return Object.assign(pairForm, { scalar: () => pairForm()?.[0] });
}
