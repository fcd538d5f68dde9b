// Read-only values, one at a time or for whole hashes.
import { PerlHash } from '../../hash/perl-hash';
import { isTied } from '../../hash/tied-body';
import { bodyOf, checkedHash, ownControls } from '../../hash/xs';
import { type Scalar, toPerlString } from '../../scalar/stringify';

/** Makes one value read-only. As in perl, a key that is absent is created, and an unlocked hash draws a warning. */
export function lock_value<V>(hash: PerlHash<V>, key: Scalar): PerlHash<V> {
  if (!ownControls(hash, 'lock_value').restricted) {
    hash.runtime.warn('Cannot usefully lock values in an unlocked hash');
  }
  return setValueLocked(hash, toPerlString(key), true, 'lock_value');
}

/** Makes one value writable. As in perl, a key that is absent is created. */
export function unlock_value<V>(hash: PerlHash<V>, key: Scalar): PerlHash<V> {
  return setValueLocked(hash, toPerlString(key), false, 'unlock_value');
}

/** Locks the keys and all the values. Resets the iterator. */
export function lock_hash<V>(hash: PerlHash<V>): PerlHash<V> {
  setHashLocked(hash, checkedHash(hash, 'lock_hash').keys(), true);
  return hash;
}

/** Unlocks the keys and all the values. Resets the iterator. */
export function unlock_hash<V>(hash: PerlHash<V>): PerlHash<V> {
  setHashLocked(hash, checkedHash(hash, 'unlock_hash').keys(), false);
  return hash;
}

/** `lock_hash`, also on the values that are hashes, and on theirs. It does not look inside arrays. */
export function lock_hash_recurse<V>(hash: PerlHash<V>): PerlHash<V> {
  setTreeLocked(checkedHash(hash, 'lock_hash_recurse'), true);
  return hash;
}

/** Undoes `lock_hash_recurse`. */
export function unlock_hash_recurse<V>(hash: PerlHash<V>): PerlHash<V> {
  setTreeLocked(checkedHash(hash, 'unlock_hash_recurse'), false);
  return hash;
}

/**
 * Replaces a key's scalar instead of assigning to it, and so works on a locked value and unlocks it.
 * @returns Whether the value was stored. As in perl, it is not on a tied hash.
 */
export function hv_store<V>(hash: PerlHash<V>, key: Scalar, value: V): boolean {
  if (isTied(bodyOf(hash, 'hv_store'))) return false;
  ownControls(hash, 'hv_store').detachScalar(toPerlString(key));
  hash.set(key, value);
  return true;
}

function setValueLocked<V>(hash: PerlHash<V>, key: string, locked: boolean, caller: string): PerlHash<V> {
  // The elements of a tied hash are temporaries, so perl's flag on them is lost.
  if (isTied(bodyOf(hash, caller))) return hash;
  if (!hash.exists(key)) hash.set(key, undefined as V);
  ownControls(hash, caller).setValueLocked(key, locked);
  return hash;
}

function setHashLocked(hash: PerlHash<unknown>, keys: readonly string[], locked: boolean): void {
  const controls = ownControls(hash, 'lock_hash');
  if (locked) controls.clearPlaceholders();
  controls.restricted = locked;
  if (!isTied(bodyOf(hash, 'lock_hash'))) for (const key of keys) controls.setValueLocked(key, locked);
}

/** Takes the hashes in the order of perl's recursion, as each may draw a traversal mask, but takes each only once. */
function setTreeLocked(root: PerlHash<unknown>, locked: boolean): void {
  const seen = new Set<PerlHash<unknown>>();
  const pending = [root];
  for (let hash; (hash = pending.pop());) {
    if (seen.has(hash)) continue;
    seen.add(hash);
    const pairs = hash.entries();
    const keys = pairs.map(([key]) => key);
    setHashLocked(hash, keys, locked);
    for (const [, value] of pairs.reverse()) if (value instanceof PerlHash) pending.push(value);
  }
}
