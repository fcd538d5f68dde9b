// Walks that borrow a hash's iterator for one step at a time, and so have a position of their own.
import type { Pair } from '../hash/keys';
import type { PerlHash } from '../hash/perl-hash';
import { preservingIterator, rewindIterator } from '../hash/xs';
import { IteratorHandle } from './iterator-handle';

/** A variable that holds a walk's position. Empty, as in `{}`, it stands for the start. */
export interface IteratorVariable {
  value?: IteratorHandle | undefined;
}

/** One `each` from `position`, which moves on, and is emptied at the end. The hash's iterator is left as it was. */
export function eachFrom<V>(hash: PerlHash<V>, position: IteratorVariable, caller: string): Pair<V> | undefined {
  return preservingIterator(hash, caller, () => {
    if (position.value === undefined) rewindIterator(hash, caller);
    else position.value.restore();
    const pair = hash.each();
    position.value = pair && new IteratorHandle(hash, caller);
    return pair;
  });
}

/** Resets the hash's iterator and visits every pair, whatever `visit` does to that iterator. */
export function visitPairs<V>(hash: PerlHash<V>, caller: string, visit: (key: string, value: V) => unknown): void {
  rewindIterator(hash, caller);
  const position: IteratorVariable = {};
  for (let pair; (pair = eachFrom(hash, position, caller));) visit(pair[0], pair[1]);
}
