import type { HashBody } from '../hash/body';
import type { PerlHash } from '../hash/perl-hash';
import { isTied } from '../hash/tied-body';
import { bodyOf } from '../hash/xs';
import type { Scalar } from '../scalar/stringify';
import { createLvalue, elementKey, storeLvalue } from './lvalue';
import type { Field, OpenHash, PerlRecord } from './record-types';

/** Another name for an element of a hash, as `$_` is in `for (values %h)`. */
export interface Alias<V> {
  value: V;
}

export class ElementAlias<V> implements Alias<V> {
  /** What the alias holds once its key has been deleted. */
  private lastSeen: V | undefined;

  constructor(
    private readonly body: HashBody<V>,
    private readonly key: string,
  ) {
    if (!isTied(body)) this.lastSeen = body.fetch(key);
  }

  get value(): V {
    const { body, key } = this;
    if (isTied(body) || body.exists(key)) this.lastSeen = body.fetch(key);
    return this.lastSeen as V;
  }

  set value(value: V) {
    storeLvalue(this.body, this.key, value);
    this.lastSeen = value;
  }
}

/** `\$h{key}`, or `for ($h{key})`. It inserts a missing key. */
export function alias<Fields, Key extends Field<Fields>>(record: PerlRecord<Fields>, key: Key): Alias<Fields[Key]>;
export function alias<V>(hash: OpenHash<V>, key: Scalar): Alias<V | undefined>;
export function alias<V>(hash: PerlHash<V>, key: Scalar): Alias<V | undefined> {
  const body = bodyOf(hash, 'alias');
  const name = String(elementKey(body, key));
  createLvalue(body, name);
  return new ElementAlias(body, name);
}

/** `values %h`, for a loop that changes them. Resets the iterator. */
export function aliasValues<V>(hash: PerlHash<V>): Alias<V>[] {
  const body = bodyOf(hash, 'aliasValues');
  return body.keys().map((key) => new ElementAlias(body, key));
}
