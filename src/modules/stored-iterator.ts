// Hash::StoredIterator 0.008: walks over a hash that nest in each other and in `each`.
import type { Pair } from '../hash/keys';
import type { PerlHash } from '../hash/perl-hash';
import { checkedHash, preservingIterator, rewindIterator } from '../hash/xs';
import { checkedCallback } from '../runtime/callbacks';
import { BLOCK_FIRST } from './arguments';
import { IteratorHandle } from './iterator-handle';
import { eachFrom, type IteratorVariable, visitPairs } from './private-walk';

export type { IteratorHandle, IteratorVariable };

/** What `iterator` returns. `for...of` goes on from its position to the end, and `break` leaves it where it is. */
export interface StoredIterator<V> extends Iterable<Pair<V>> {
  /** The next pair: `undefined` once at the end, and then from the start again. */
  (): Pair<V> | undefined;
  /** The same step in scalar context, where the original gives the value and not the key. */
  scalar(): V | undefined;
}

/** An `each` with a position of its own. */
export function iterator<V>(hash: PerlHash<V>): StoredIterator<V> {
  checkedHash(hash, 'iterator');
  const position: IteratorVariable = {};
  const next = (): Pair<V> | undefined => eachFrom(hash, position, 'iterator');
  return Object.assign(next, {
    scalar: () => next()?.[1],
    *[Symbol.iterator](): Iterator<Pair<V>> {
      for (let pair; (pair = next());) yield pair;
    },
  });
}

/** Calls `block` with each pair. The hash's iterator is reset for the block, and put back however the walk ends. */
export function hmap<V>(block: (key: string, value: V) => unknown, hash: PerlHash<V>): void {
  checkedCallback(block, 'hmap', BLOCK_FIRST);
  preservingIterator(hash, 'hmap', () => visitPairs(hash, 'hmap', block));
}

/** `keys %h`, with the iterator left where it is. */
export function hkeys(hash: PerlHash<unknown>): string[] {
  return preservingIterator(hash, 'hkeys', () => hash.keys());
}

/** The number of keys. */
hkeys.scalar = (hash: PerlHash<unknown>): number => hkeys(hash).length;

/** `values %h`, with the iterator left where it is. */
export function hvalues<V>(hash: PerlHash<V>): V[] {
  return preservingIterator(hash, 'hvalues', () => hash.values());
}

/** The number of values. */
hvalues.scalar = (hash: PerlHash<unknown>): number => hvalues(hash).length;

/** Where the hash's iterator is now. */
export function hash_get_iterator(hash: PerlHash<unknown>): IteratorHandle {
  return new IteratorHandle(hash, 'hash_get_iterator');
}

/** Moves the hash's iterator to where it was. A handle can be used any number of times. */
export function hash_set_iterator(hash: PerlHash<unknown>, handle: IteratorHandle): void {
  if (!(handle instanceof IteratorHandle)) {
    throw new TypeError('hash_set_iterator takes a hash and what hash_get_iterator returned for it');
  }
  handle.checkOwner(hash, 'hash_set_iterator');
  handle.restore();
}

/** Resets the hash's iterator. */
export function hash_init_iterator(hash: PerlHash<unknown>): void {
  rewindIterator(hash, 'hash_init_iterator');
}

/**
 * One step of a walk whose position is kept in `position`, which starts as `{}`.
 * @deprecated Use `iterator`. As in Perl, every call warns.
 */
export function eich<V>(hash: PerlHash<V>, position: IteratorVariable): Pair<V> | undefined {
  checkedHash(hash, 'eich');
  if (!isIteratorVariable(position)) {
    throw new TypeError('eich takes a hash and an object to keep its position in. Start with {}');
  }
  position.value?.checkOwner(hash, 'eich');
  hash.runtime.warn('eich is deprecated, you should use iterator() instead');
  return eachFrom(hash, position, 'eich');
}

/** The same step in scalar context, where the original gives the value and not the key. */
eich.scalar = <V>(hash: PerlHash<V>, position: IteratorVariable): V | undefined => eich(hash, position)?.[1];

/** @deprecated Use `hmap`, which this is but for a warning. */
export function eech<V>(block: (key: string, value: V) => unknown, hash: PerlHash<V>): void {
  checkedCallback(block, 'eech', BLOCK_FIRST);
  checkedHash(hash, 'eech').runtime.warn('eech is deprecated, use hmap instead');
  hmap(block, hash);
}

function isIteratorVariable(position: IteratorVariable): boolean {
  if (typeof position !== 'object' || position === null || position instanceof IteratorHandle) return false;
  return position.value === undefined || position.value instanceof IteratorHandle;
}
