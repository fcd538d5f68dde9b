// The assignment operators, on an element of a hash.
// Where an argument may be a function, the signature for any hash precedes that for a record, since the compiler
// settles what a function returns under the first signature that it tries.
import type { HashBody } from '../hash/body';
import type { PerlHash } from '../hash/perl-hash';
import { ownString } from '../hash/own-strings';
import { bodyOf } from '../hash/xs';
import { type Scalar, toPerlString } from '../scalar/stringify';
import { isDefined, isTrue } from '../scalar/truth';
import { incremented, sum } from './arithmetic';
import { createLvalue, elementKey, fetchLvalue, storeLvalue, storesSilently } from './lvalue';
import type { Field, FieldAccepting, OpenHash, PerlRecord } from './record-types';

/** A `PerlHash<V>` that may be given a `Result`. */
export type HashAccepting<V, Result> = OpenHash<V> &
  ([Result] extends [V] ? unknown : { 'the type of its values must include': Result });

/** A value, or a function that is called for it only if it is needed. Wrap a function that is itself the value. */
export type Lazy<V> = Exclude<V, (...parameters: never[]) => unknown> | (() => V);

type Term = number | string | boolean | undefined | null;

const decremented = (value: unknown): number | bigint => sum(value, -1);

/** A hash does not copy a long value, so each piece is copied as it is added. */
const appended = (value: unknown, text: unknown): string => toPerlString(value) + ownString(toPerlString(text));

/** `$h{key}++`: returns the old value, and 0 for `undef`. A string such as `'az'` or `'09'` counts up as a string. */
export function increment<Fields, Key extends FieldAccepting<Fields, number>>(
  record: PerlRecord<Fields>,
  key: Key,
): NonNullable<Fields[Key]>;
export function increment<V>(hash: HashAccepting<V, number>, key: Scalar): NonNullable<V>;
export function increment(hash: PerlHash, key: Scalar): unknown {
  const body = bodyOf(hash, 'increment');
  return body.update(elementKey(body, key), incremented) ?? 0;
}

/** `$h{key}--`: returns the old value. */
export function decrement<Fields, Key extends FieldAccepting<Fields, number>>(
  record: PerlRecord<Fields>,
  key: Key,
): Fields[Key];
export function decrement<V>(hash: HashAccepting<V, number>, key: Scalar): V | undefined;
export function decrement(hash: PerlHash, key: Scalar): unknown {
  const body = bodyOf(hash, 'decrement');
  return body.update(elementKey(body, key), decremented);
}

/** `++$h{key}`: returns the new value. A string such as `'az'` or `'09'` counts up as a string. */
export function preIncrement<Fields, Key extends FieldAccepting<Fields, number>>(
  record: PerlRecord<Fields>,
  key: Key,
): NonNullable<Fields[Key]>;
export function preIncrement<V>(hash: HashAccepting<V, number>, key: Scalar): NonNullable<V>;
export function preIncrement(hash: PerlHash, key: Scalar): unknown {
  return combine(bodyOf(hash, 'preIncrement'), key, undefined, incremented);
}

/** `--$h{key}`: returns the new value. */
export function preDecrement<Fields, Key extends FieldAccepting<Fields, number>>(
  record: PerlRecord<Fields>,
  key: Key,
): Extract<Fields[Key], bigint> | number;
export function preDecrement<V>(hash: HashAccepting<V, number>, key: Scalar): Extract<V, bigint> | number;
export function preDecrement(hash: PerlHash, key: Scalar): unknown {
  return combine(bodyOf(hash, 'preDecrement'), key, undefined, decremented);
}

/** `$h{key} += amount`: returns the sum, which is a bigint if either term is one and the other is whole. */
export function addTo<Fields, Key extends FieldAccepting<Fields, bigint>>(
  record: PerlRecord<Fields>,
  key: Key,
  amount: Lazy<bigint>,
): Extract<Fields[Key], number> | bigint;
export function addTo<Fields, Key extends FieldAccepting<Fields, number>>(
  record: PerlRecord<Fields>,
  key: Key,
  amount: Lazy<Term>,
): Extract<Fields[Key], bigint> | number;
export function addTo<V>(
  hash: HashAccepting<V, bigint>,
  key: Scalar,
  amount: Lazy<bigint>,
): Extract<V, number> | bigint;
export function addTo<V>(hash: HashAccepting<V, number>, key: Scalar, amount: Lazy<Term>): Extract<V, bigint> | number;
export function addTo<V>(hash: HashAccepting<V, number | bigint>, key: Scalar, amount: Lazy<Scalar>): number | bigint;
export function addTo(hash: PerlHash, key: Scalar, amount: Lazy<Scalar>): unknown {
  return combine(bodyOf(hash, 'addTo'), key, amount, sum);
}

/** `$h{key} .= text`: returns the new value. */
export function appendTo<Fields>(
  record: PerlRecord<Fields>,
  key: FieldAccepting<Fields, string>,
  text: Lazy<Scalar>,
): string;
export function appendTo<V>(hash: HashAccepting<V, string>, key: Scalar, text: Lazy<Scalar>): string;
export function appendTo(hash: PerlHash, key: Scalar, text: Lazy<Scalar>): string {
  return combine(bodyOf(hash, 'appendTo'), key, text, appended);
}

/** `$h{key} ||= value`, by Perl's idea of truth. */
export function orAssign<V>(hash: OpenHash<V>, key: Scalar, value: Lazy<NoInfer<NonNullable<V>>>): NonNullable<V>;
export function orAssign<Fields, Key extends Field<Fields>>(
  record: PerlRecord<Fields>,
  key: Key,
  value: Lazy<NoInfer<NonNullable<Fields[Key]>>>,
): NonNullable<Fields[Key]>;
export function orAssign<Fields, Key extends Field<Fields>>(
  record: PerlRecord<Fields>,
  key: Key,
  value: Lazy<NoInfer<Fields[Key]>>,
): Fields[Key];
export function orAssign<V>(hash: OpenHash<V>, key: Scalar, value: Lazy<NoInfer<V>>): V;
export function orAssign(hash: PerlHash, key: Scalar, value: unknown): unknown {
  return assignUnless(isTrue, bodyOf(hash, 'orAssign'), key, value);
}

/** `$h{key} //= value` */
export function definedOrAssign<V>(
  hash: OpenHash<V>,
  key: Scalar,
  value: Lazy<NoInfer<NonNullable<V>>>,
): NonNullable<V>;
export function definedOrAssign<Fields, Key extends Field<Fields>>(
  record: PerlRecord<Fields>,
  key: Key,
  value: Lazy<NoInfer<NonNullable<Fields[Key]>>>,
): NonNullable<Fields[Key]>;
export function definedOrAssign<Fields, Key extends Field<Fields>>(
  record: PerlRecord<Fields>,
  key: Key,
  value: Lazy<NoInfer<Fields[Key]>>,
): Fields[Key];
export function definedOrAssign<V>(hash: OpenHash<V>, key: Scalar, value: Lazy<NoInfer<V>>): V;
export function definedOrAssign(hash: PerlHash, key: Scalar, value: unknown): unknown {
  return assignUnless(isDefined, bodyOf(hash, 'definedOrAssign'), key, value);
}

/** Any other operator, such as `$h{key} *= 2`. As in perl, the key is inserted before `change` runs. */
export function update<V>(hash: OpenHash<V>, key: Scalar, change: (value: V | undefined) => NoInfer<V>): V;
export function update<Fields, Key extends Field<Fields>>(
  record: PerlRecord<Fields>,
  key: Key,
  change: (value: Fields[Key]) => NoInfer<Fields[Key]>,
): Fields[Key];
export function update<V>(hash: PerlHash<V>, key: Scalar, change: (value: V | undefined) => V): V {
  const body = bodyOf(hash, 'update');
  if (typeof change !== 'function') throw new TypeError('update takes a function from the old value to the new');
  const name = elementKey(body, key);
  const value = change(fetchLvalue(body, name));
  storeLvalue(body, name, value);
  return value;
}

/** Perl makes the element, works out the right-hand side, and only then reads the old value. */
function combine<Result>(
  body: HashBody<unknown>,
  key: Scalar,
  right: Lazy<Scalar>,
  operator: (left: unknown, right: unknown) => Result,
): Result {
  const name = elementKey(body, key);
  let operand: unknown = right;
  if (typeof right === 'function') {
    createLvalue(body, name);
    operand = (right as () => Scalar)();
  }
  let result!: Result;
  body.update(name, (left) => (result = operator(left, operand)));
  return result;
}

function assignUnless<V>(keeps: (value: unknown) => boolean, body: HashBody<V>, key: Scalar, lazy: Lazy<V>): V {
  const name = elementKey(body, key);
  if (typeof lazy !== 'function' && storesSilently(body, name)) {
    const choose = (old: V | undefined): V => (keeps(old) ? old : lazy) as V;
    return choose(body.update(name, choose));
  }
  const old = fetchLvalue(body, name);
  if (keeps(old)) return old as V;
  const value = typeof lazy === 'function' ? (lazy as () => V)() : lazy;
  storeLvalue(body, name, value);
  return value;
}
