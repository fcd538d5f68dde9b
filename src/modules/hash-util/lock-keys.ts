// Restricted hashes: which keys a hash may have.
import { toKey } from '../../hash/keys';
import type { PerlHash } from '../../hash/perl-hash';
import { controlsOf } from '../../hash/xs';
import { lexicalHash } from '../../idioms/lexical';
import type { Scalar } from '../../scalar/stringify';
import { hashUtilSays } from './messages';

// The original's two temporaries. They draw from the rand bits, and the second decides which key an error names.
const allowedKeys = lexicalHash<true>();
const presentKeys = lexicalHash<true>();

/** Restricts a hash to `keys`, or without any to the keys that it has. */
export function lock_keys<V>(hash: PerlHash<V>, ...keys: Scalar[]): PerlHash<V> {
  const controls = controlsOf(hash, 'lock_keys');
  const { runtime } = hash;
  const allowed = keys.map((key) => toKey(key, runtime, 'list assignment'));

  controls.clearPlaceholders();
  if (allowed.length > 0) {
    const allowedSet = allowedKeys.my(runtime).assign(allowed.map((key) => [key, true]));
    const presentSet = presentKeys.my(runtime).assign(hash.keys().map((key) => [key, true]));
    const stray = presentSet.keys().find((key) => !allowedSet.exists(key));
    if (stray !== undefined) throw new Error(hashUtilSays.keyNotInSet(stray));
  }
  const absent = allowed.filter((key) => !hash.exists(key));
  for (const key of absent) hash.set(key, undefined as V);
  controls.restricted = true;
  for (const key of absent) hash.delete(key);
  return hash;
}

/** Lifts the restriction on keys. Locked values stay locked. */
export function unlock_keys<V>(hash: PerlHash<V>): PerlHash<V> {
  controlsOf(hash, 'unlock_keys').restricted = false;
  return hash;
}
