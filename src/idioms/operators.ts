// The assignment operators, on an element of a hash.
import type { HashBody } from '../hash/body';
import type { PerlHash } from '../hash/perl-hash';
import { bodyOf } from '../hash/xs';
import type { Scalar } from '../scalar/stringify';
import { isDefined, isTrue } from '../scalar/truth';
import { concatenation, incremented, sum } from './arithmetic';
import { createLvalue, elementKey, fetchLvalue, storeLvalue, storesSilently } from './lvalue';

/** A `PerlHash<V>` that may be given a `Result`. */
export type HashAccepting<V, Result> = PerlHash<V> &
  ([Result] extends [V] ? unknown : { 'the type of its values must include': Result });

/** A value, or a function that is called for it only if it is needed. Wrap a function that is itself the value. */
export type Lazy<V> = Exclude<V, (...parameters: never[]) => unknown> | (() => V);

type Term = number | string | boolean | undefined | null;

const decremented = (value: unknown): unknown => sum(value, -1);

/** `$h{key}++`: returns the old value, and 0 for `undef`. A string such as `'az'` or `'09'` counts up as a string. */
export function increment<V>(hash: HashAccepting<V, number>, key: Scalar): NonNullable<V> {
  const body = bodyOf<unknown>(hash, 'increment');
  return (body.update(elementKey(body, key), incremented) ?? 0) as NonNullable<V>;
}

/** `$h{key}--`: returns the old value. */
export function decrement<V>(hash: HashAccepting<V, number>, key: Scalar): V | undefined {
  const body = bodyOf<unknown>(hash, 'decrement');
  return body.update(elementKey(body, key), decremented) as V | undefined;
}

/** `++$h{key}`: returns the new value. A string such as `'az'` or `'09'` counts up as a string. */
export function preIncrement<V>(hash: HashAccepting<V, number>, key: Scalar): NonNullable<V> {
  return combine(bodyOf<unknown>(hash, 'preIncrement'), key, undefined, incremented) as NonNullable<V>;
}

/** `--$h{key}`: returns the new value. */
export function preDecrement<V>(hash: HashAccepting<V, number>, key: Scalar): Extract<V, bigint> | number {
  return combine(bodyOf<unknown>(hash, 'preDecrement'), key, -1, sum) as Extract<V, bigint> | number;
}

/** `$h{key} += amount`: returns the sum, which is a bigint if either term is one and the other is whole. */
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
export function appendTo<V>(hash: HashAccepting<V, string>, key: Scalar, text: Lazy<Scalar>): string {
  return combine(bodyOf<unknown>(hash, 'appendTo'), key, text, concatenation);
}

/** `$h{key} ||= value`, by Perl's idea of truth. */
export function orAssign<V>(hash: PerlHash<V>, key: Scalar, value: Lazy<NoInfer<NonNullable<V>>>): NonNullable<V>;
export function orAssign<V>(hash: PerlHash<V>, key: Scalar, value: Lazy<NoInfer<V>>): V;
export function orAssign<V>(hash: PerlHash<V>, key: Scalar, value: Lazy<V>): V {
  return assignUnless(isTrue, bodyOf(hash, 'orAssign'), key, value);
}

/** `$h{key} //= value` */
export function definedOrAssign<V>(
  hash: PerlHash<V>,
  key: Scalar,
  value: Lazy<NoInfer<NonNullable<V>>>,
): NonNullable<V>;
export function definedOrAssign<V>(hash: PerlHash<V>, key: Scalar, value: Lazy<NoInfer<V>>): V;
export function definedOrAssign<V>(hash: PerlHash<V>, key: Scalar, value: Lazy<V>): V {
  return assignUnless(isDefined, bodyOf(hash, 'definedOrAssign'), key, value);
}

/** Any other operator, such as `$h{key} *= 2`. As in perl, the key is inserted before `change` runs. */
export function update<V>(hash: PerlHash<V>, key: Scalar, change: (value: V | undefined) => NoInfer<V>): V {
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
