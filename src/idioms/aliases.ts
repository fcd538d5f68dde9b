import type { HashBody } from '../hash/body';
import { ElementAlias } from '../hash/element-alias';
import type { PerlHash } from '../hash/perl-hash';
import { isTied, ownTable } from '../hash/tied-body';
import { bodyOf } from '../hash/xs';
import type { Scalar } from '../scalar/stringify';
import { createLvalue, elementKey } from './lvalue';
import type { Field, OpenHash, PerlRecord } from './record-types';

/** Another name for an element of a hash, as `$_` is in `for (values %h)`. It keeps the value if the key is deleted. */
export interface Alias<V> {
  value: V;
}

/** `\$h{key}`, or `for ($h{key})`. It inserts a missing key. */
export function alias<Fields, Key extends Field<Fields>>(record: PerlRecord<Fields>, key: Key): Alias<Fields[Key]>;
export function alias<V>(hash: OpenHash<V>, key: Scalar): Alias<V | undefined>;
export function alias<V>(hash: PerlHash<V>, key: Scalar): Alias<V | undefined> {
  const body = bodyOf(hash, 'alias');
  const name = String(elementKey(body, key));
  createLvalue(body, name);
  return aliasOf(body, name);
}

/** `values %h`, for a loop that changes them. Resets the iterator. */
export function aliasValues<V>(hash: PerlHash<V>): Alias<V>[] {
  const body = bodyOf(hash, 'aliasValues');
  return body.keys().map((key) => aliasOf(body, key));
}

/** An element of a tied hash has no scalar of its own, so its alias goes on calling the handler. */
function aliasOf<V>(body: HashBody<V>, key: string): Alias<V> {
  return isTied(body) ? new ElementAlias(body, key) : ownTable(body).scalarOf(key);
}
