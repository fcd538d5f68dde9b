import { type Pair, readKeys } from '../hash/keys';
import type { PerlHash } from '../hash/perl-hash';
import { ownTable } from '../hash/tied-body';
import { bodyOf } from '../hash/xs';
import { type List, readList } from '../scalar/list';
import type { Scalar } from '../scalar/stringify';
import { createLvalue, storesSilently } from './lvalue';
import type { Field, FieldPair, FieldValues, OpenHash, OptionalField, PerlRecord } from './record-types';

/** `@h{@keys}` */
export function getSlice<Fields, const Keys extends readonly Field<Fields>[]>(
  record: PerlRecord<Fields>,
  keys: Keys,
): FieldValues<Fields, Keys>;
export function getSlice<V>(hash: OpenHash<V>, keys: List<Scalar>): (V | undefined)[];
export function getSlice<V>(hash: PerlHash<V>, keys: List<Scalar>): (V | undefined)[] {
  const body = bodyOf(hash, 'getSlice');
  return readKeys(keys, 'getSlice', body.runtime, 'hash slice').map((key) => body.fetch(key));
}

/** `%h{@keys}` */
export function getKvSlice<Fields, Key extends Field<Fields>>(
  record: PerlRecord<Fields>,
  keys: List<Key>,
): FieldPair<Pick<Fields, Key>>[];
export function getKvSlice<V>(hash: OpenHash<V>, keys: List<Scalar>): Pair<V | undefined>[];
export function getKvSlice<V>(hash: PerlHash<V>, keys: List<Scalar>): Pair<V | undefined>[] {
  const body = bodyOf(hash, 'getKvSlice');
  return readKeys(keys, 'getKvSlice', body.runtime, 'key/value hash slice').map((key) => [key, body.fetch(key)]);
}

/** `@h{@keys} = @values`. Keys that are left without a value get `undef`. Unlike `assign`, it never presizes. */
export function setSlice<Fields, const Keys extends readonly Field<Fields>[]>(
  record: PerlRecord<Fields>,
  keys: Keys,
  values: NoInfer<Readonly<FieldValues<Fields, Keys>>>,
): void;
export function setSlice<V>(hash: OpenHash<V>, keys: List<Scalar>, values: List<NoInfer<V>>): void;
export function setSlice<V>(hash: PerlHash<V>, keys: List<Scalar>, values: List<NoInfer<V>>): void {
  const body = bodyOf(hash, 'setSlice');
  const names = readKeys(keys, 'setSlice', body.runtime, 'hash slice');
  const items = readList(values, 'setSlice');
  // Perl makes every element before it assigns to any, so a disallowed key stops it with no value changed.
  const mayRefuse = ownTable(body).restricted || !names.every((name) => storesSilently(body, name));
  if (mayRefuse) for (const name of names) createLvalue(body, name);
  for (let i = 0; i < names.length; i++) body.store(names[i], items[i]);
}

/** `delete @h{@keys}`: returns the values. */
export function deleteSlice<Fields, const Keys extends readonly OptionalField<Fields>[]>(
  record: PerlRecord<Fields>,
  keys: Keys,
): FieldValues<Fields, Keys>;
export function deleteSlice<V>(hash: OpenHash<V>, keys: List<Scalar>): (V | undefined)[];
export function deleteSlice<V>(hash: PerlHash<V>, keys: List<Scalar>): (V | undefined)[] {
  const body = bodyOf(hash, 'deleteSlice');
  return readKeys(keys, 'deleteSlice', body.runtime, 'delete').map((key) => body.delete(key));
}

/** `delete %h{@keys}`: returns the pairs. */
export function deleteKvSlice<Fields, Key extends OptionalField<Fields>>(
  record: PerlRecord<Fields>,
  keys: List<Key>,
): FieldPair<Pick<Fields, Key>>[];
export function deleteKvSlice<V>(hash: OpenHash<V>, keys: List<Scalar>): Pair<V | undefined>[];
export function deleteKvSlice<V>(hash: PerlHash<V>, keys: List<Scalar>): Pair<V | undefined>[] {
  const body = bodyOf(hash, 'deleteKvSlice');
  return readKeys(keys, 'deleteKvSlice', body.runtime, 'delete').map((key) => [key, body.delete(key)]);
}
