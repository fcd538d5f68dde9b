// Hash::Util as a port uses it: with the forms that take a reference, and a seed that is a string of bytes.
import { asHash } from '../../builtins/program/dereference';
import type { PerlHash } from '../../hash/perl-hash';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import * as Util from '../hash-util';

export {
  bucket_ratio,
  hash_locked,
  hash_unlocked,
  hidden_keys,
  hv_store,
  legal_keys,
  lock_hash,
  lock_hash_recurse,
  lock_keys,
  lock_keys_plus,
  lock_value,
  num_buckets,
  unlock_hash,
  unlock_hash_recurse,
  unlock_keys,
  unlock_value,
  used_buckets,
} from '../hash-util';

function byReference<Args extends unknown[], Result>(
  action: (hash: PerlHash<Scalar>, ...args: Args) => Result,
): (hash: Scalar, ...args: Args) => Result {
  return (hash, ...args) => action(asHash(hash), ...args);
}

export const lock_ref_keys = byReference(Util.lock_keys<Scalar>);
export const lock_ref_keys_plus = byReference(Util.lock_keys_plus<Scalar>);
export const unlock_ref_keys = byReference(Util.unlock_keys<Scalar>);
export const lock_ref_value = byReference(Util.lock_value<Scalar>);
export const unlock_ref_value = byReference(Util.unlock_value<Scalar>);
export const lock_hashref = byReference(Util.lock_hash<Scalar>);
export const unlock_hashref = byReference(Util.unlock_hash<Scalar>);
export const lock_hashref_recurse = byReference(Util.lock_hash_recurse<Scalar>);
export const unlock_hashref_recurse = byReference(Util.unlock_hash_recurse<Scalar>);
export const hashref_locked = byReference(Util.hash_locked);
export const hashref_unlocked = byReference(Util.hash_unlocked);
export const legal_ref_keys = byReference(Util.legal_keys);
export const hidden_ref_keys = byReference(Util.hidden_keys);
export const bucket_info = byReference(Util.bucket_info);
export const bucket_array = byReference(Util.bucket_array);
export const bucket_stats = byReference((hash): Scalar[] => Util.bucket_stats(hash));
export const bucket_stats_formatted = byReference(Util.bucket_stats_formatted);

export function all_keys(hash: PerlHash<Scalar>, keys: Scalar[], placeholders: Scalar[]): Scalar {
  return Util.all_keys(hash, keys as string[], placeholders as string[]);
}

export function hash_seed(): string {
  return Buffer.from(Util.hash_seed()).toString('latin1');
}

export function hash_value(key: Scalar, seed?: Scalar): number {
  return Util.hash_value(key, isDefined(seed) ? Buffer.from(toPerlString(seed), 'latin1') : undefined);
}
