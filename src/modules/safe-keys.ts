// Hash::SafeKeys 0.04: a hash's contents, without losing the place of an `each` loop.
import type { Pair } from '../hash/keys';
import type { PerlHash } from '../hash/perl-hash';
import { checkedHash, preservingIterator, rewindIterator } from '../hash/xs';
import type { PerlRuntime } from '../runtime/perl-runtime';
import { IteratorHandle } from './iterator-handle';

/** `keys %h`, with the iterator left where it is. */
export function safekeys(hash: PerlHash<unknown>): string[] {
  return preservingIterator(hash, 'safekeys', () => hash.keys());
}

/** The number of keys. */
safekeys.scalar = (hash: PerlHash<unknown>): number => preservingIterator(hash, 'safekeys', () => hash.count());

/** `values %h`, with the iterator left where it is. */
export function safevalues<V>(hash: PerlHash<V>): V[] {
  return preservingIterator(hash, 'safevalues', () => hash.values());
}

/** The number of values. */
safevalues.scalar = (hash: PerlHash<unknown>): number => preservingIterator(hash, 'safevalues', () => hash.count());

/** `%h` as a list, with the iterator left where it is. */
export function safecopy<V>(hash: PerlHash<V>): Pair<V>[] {
  return preservingIterator(hash, 'safecopy', () => hash.entries());
}

/** `scalar %h` */
safecopy.scalar = (hash: PerlHash<unknown>): string | number => checkedHash(hash, 'safecopy').scalar();

/** How many states each runtime has saved and not restored. It numbers them, for the original's warning. */
const outstanding = new WeakMap<PerlRuntime, number>();

/** What `save_iterator_state` returns. It can be restored once. */
class IteratorState extends IteratorHandle {
  /** @internal */
  slot = 0;
  /** @internal */
  spent = false;
}

export type { IteratorState };

/** Saves the hash's iterator, and then resets it. */
export function save_iterator_state(hash: PerlHash<unknown>): IteratorState {
  const state = new IteratorState(hash, 'save_iterator_state');
  rewindIterator(hash, 'save_iterator_state');
  state.slot = outstanding.get(hash.runtime) ?? 0;
  outstanding.set(hash.runtime, state.slot + 1);
  return state;
}

/** Puts the iterator back, and returns 1. For a state that has been restored before, it warns and returns 0. */
export function restore_iterator_state(hash: PerlHash<unknown>, state: IteratorState): 0 | 1 {
  if (!(state instanceof IteratorState)) {
    throw new TypeError('restore_iterator_state takes a hash and what save_iterator_state returned for it');
  }
  state.checkOwner(hash, 'restore_iterator_state');
  const { runtime } = hash;
  if (state.spent) {
    runtime.warn(`Hash::SafeKeys::restore_iterator_state: operation failed for key ${state.slot}`);
    return 0;
  }
  state.restore();
  state.spent = true;
  outstanding.set(runtime, outstanding.get(runtime)! - 1);
  return 1;
}
