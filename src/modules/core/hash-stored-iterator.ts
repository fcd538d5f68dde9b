// Hash::StoredIterator as a port uses it: with flat lists, and code references in the general form.
import { asHash } from '../../builtins/program/dereference';
import { list } from '../../builtins/program/subs';
import type { PerlHash } from '../../hash/perl-hash';
import type { Alias } from '../../idioms/aliases';
import type { Scalar } from '../../scalar/stringify';
import * as Stored from '../stored-iterator';
import { callWithPair, withTopic } from './adapters/blocks';

export { hkeys, hvalues } from '../stored-iterator';

/** A code reference that gives the next key and value. */
export function iterator(hash: PerlHash<Scalar>): Scalar {
  const next = Stored.iterator(hash);
  return () => list(next() ?? []);
}

/** The key is `$_` and `$a`, and the value is `$b`. */
function visitor(code: Scalar): (key: string, value: Scalar) => void {
  return (key, value) => withTopic(key, () => callWithPair(code, key, value, 'void'));
}

export function hmap(code: Scalar, hash: PerlHash<Scalar>): void {
  Stored.hmap(visitor(code), hash);
}

export function eech(code: Scalar, hash: PerlHash<Scalar>): void {
  Stored.eech(visitor(code), hash);
}

export function eich(hash: PerlHash<Scalar>, position: Alias<Scalar>): Scalar[] {
  return Stored.eich(hash, position as Stored.IteratorVariable) ?? [];
}

export function hash_get_iterator(hash: Scalar): Scalar {
  return Stored.hash_get_iterator(asHash(hash));
}

export function hash_set_iterator(hash: Scalar, handle: Scalar): void {
  Stored.hash_set_iterator(asHash(hash), handle as Stored.IteratorHandle);
}

export function hash_init_iterator(hash: Scalar): void {
  Stored.hash_init_iterator(asHash(hash));
}
