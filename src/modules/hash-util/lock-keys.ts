// Restricted hashes: which keys a hash may have.
import type { PerlHash } from '../../hash/perl-hash';
import { ownControls } from '../../hash/xs';
import { lexicalHash } from '../../idioms/lexical';
import { type Scalar, toPerlString } from '../../scalar/stringify';

// The original's two temporaries. They draw from the rand bits, and the second decides which key an error names.
const allowedKeys = lexicalHash<true>();
const presentKeys = lexicalHash<true>();

/**
 * Restricts a hash to `keys`, or without any to the keys that it has.
 * @param keys An array among them stands for its items, as in Perl.
 */
export function lock_keys<V>(hash: PerlHash<V>, ...keys: (Scalar | readonly Scalar[])[]): PerlHash<V> {
  const controls = ownControls(hash, 'lock_keys');
  const allowed = keys.flat().map(toPerlString);

  controls.clearPlaceholders();
  const present = new Set(allowed.length > 0 ? checkedKeys(hash, allowed) : []);
  addAbsent(hash, allowed);
  controls.restricted = true;
  for (const key of allowed) if (!present.has(key)) hash.delete(key);
  return hash;
}

/**
 * Restricts a hash to the keys that it has, and `keys`.
 * @param keys An array among them stands for its items, as in Perl.
 */
export function lock_keys_plus<V>(hash: PerlHash<V>, ...keys: (Scalar | readonly Scalar[])[]): PerlHash<V> {
  const controls = ownControls(hash, 'lock_keys_plus');
  const allowed = keys.flat().map(toPerlString);

  controls.clearPlaceholders();
  const added = addAbsent(hash, allowed);
  controls.restricted = true;
  for (const key of added) hash.delete(key);
  return hash;
}

/** Lifts the restriction on keys. Locked values stay locked. */
export function unlock_keys<V>(hash: PerlHash<V>): PerlHash<V> {
  ownControls(hash, 'unlock_keys').restricted = false;
  return hash;
}

/** Whether the hash's keys are locked. */
export function hash_locked(hash: PerlHash<unknown>): boolean {
  return ownControls(hash, 'hash_locked').restricted;
}

/** Whether the hash's keys are not locked. */
export function hash_unlocked(hash: PerlHash<unknown>): boolean {
  return !ownControls(hash, 'hash_unlocked').restricted;
}

/** The hash's keys, all of which must be among `allowed`. */
function checkedKeys(hash: PerlHash<unknown>, allowed: readonly string[]): string[] {
  const { runtime } = hash;
  return allowedKeys.scope((allowedSet) => {
    allowedSet.assign(allowed.map((key) => [key, true]));
    return presentKeys.scope((presentSet) => {
      const present = presentSet.assign(hash.keys().map((key) => [key, true])).keys();
      const stray = present.find((key) => !allowedSet.exists(key));
      if (stray !== undefined) throw new Error(`Hash has key '${stray}' which is not in the new key set`);
      return present;
    }, runtime);
  }, runtime);
}

/** Stores and returns those of `keys` that the hash lacks. Deleting them under the lock leaves their placeholders. */
function addAbsent(hash: PerlHash<unknown>, keys: readonly string[]): string[] {
  const added: string[] = [];
  for (const key of keys) {
    if (hash.exists(key)) continue;
    hash.set(key, undefined);
    added.push(key);
  }
  return added;
}
