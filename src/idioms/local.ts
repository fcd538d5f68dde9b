import type { HashBody } from '../hash/body';
import { type Pairs, toKey } from '../hash/keys';
import { BODY, PerlHash } from '../hash/perl-hash';
import { isTied, ownTable } from '../hash/tied-body';
import { bodyOf } from '../hash/xs';
import { whenDone } from '../runtime/promises';
import { type List, readList } from '../scalar/list';
import type { Scalar } from '../scalar/stringify';
import { elementKey, fetchLvalue } from './lvalue';
import { readKeys } from './read-keys';
import type { Field, FieldValues, OpenHash, PerlRecord } from './record-types';
import { tied } from './tied/tie';

/** Puts back one thing that was localized. */
type Restorer = () => unknown;

/** Perl's `local`, within one `localScope`. */
export interface Local {
  /** `local $h{key} = value`, or without a value `local $h{key}` */
  element<V>(hash: OpenHash<V>, key: Scalar, ...value: [value?: NoInfer<V>]): void;
  element<Fields, Key extends Field<Fields>>(
    record: PerlRecord<Fields>,
    key: Key,
    ...value: [value?: NoInfer<Fields[Key]>]
  ): void;
  /** `local @h{@keys} = @values`, or without values `local @h{@keys}` */
  slice<V>(hash: OpenHash<V>, keys: List<Scalar>, values?: List<NoInfer<V>>): void;
  slice<Fields, const Keys extends readonly Field<Fields>[]>(
    record: PerlRecord<Fields>,
    keys: Keys,
    values?: NoInfer<Readonly<FieldValues<Fields, Keys>>>,
  ): void;
  /** `delete local $h{key}`: returns the value. */
  delete<Fields, Key extends Field<Fields>>(record: PerlRecord<Fields>, key: Key): Fields[Key];
  delete<V>(hash: OpenHash<V>, key: Scalar): V | undefined;
  /** `local %h = (...)`: a new table stands in for the old, whose buckets and iterator come back untouched. */
  hash<V>(hash: PerlHash<V>, pairs?: Pairs<NoInfer<V>>): void;
}

/**
 * A block that uses `local`. All that it localizes is put back, last first, when `block` returns or throws or, if it
 * returns a promise, when that settles.
 */
export function localScope<Result>(block: (local: Local) => Result): Result {
  if (typeof block !== 'function') throw new TypeError('localScope takes a function, such as (local) => { ... }');
  // The part of perl's save stack that belongs to this scope.
  const restorers: Restorer[] = [];
  let ended = false;

  function enter<V>(hash: PerlHash<V>, caller: string): HashBody<V> {
    if (ended) throw new Error(`${caller} was called after its localScope had ended. Open another localScope`);
    return bodyOf(hash, caller);
  }

  const local: Local = {
    element(hash: PerlHash, key: Scalar, ...value: unknown[]): void {
      const body = enter(hash, 'local.element');
      const name = String(elementKey(body, key));
      localize(hash, [name], value.length > 0 ? value : undefined, restorers);
    },
    slice(hash: PerlHash, keys: List<Scalar>, values?: List<unknown>): void {
      const names = readKeys(keys, 'local.slice', enter(hash, 'local.slice').runtime, 'hash slice');
      localize(hash, names, values === undefined ? undefined : readList(values, 'local.slice'), restorers);
    },
    delete<V>(hash: PerlHash<V>, key: Scalar): V | undefined {
      return deleteLocally(hash, toKey(key, enter(hash, 'local.delete').runtime, 'delete'), restorers);
    },
    hash(hash: PerlHash, pairs?: Pairs<unknown>): void {
      const outer = enter(hash, 'local.hash');
      hash[BODY] = new PerlHash(pairs, { runtime: outer.runtime })[BODY];
      restorers.push(() => (hash[BODY] = outer));
    },
  };
  return whenDone(
    () => block(local),
    () => {
      ended = true;
      restoreAll(restorers);
    },
  );
}

/** `leave_scope`. If putting one thing back throws, the rest is still put back. */
function restoreAll(restorers: Restorer[]): void {
  const errors: unknown[] = [];
  for (const restore of restorers.splice(0).reverse()) {
    try {
      restore();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors.at(-1);
}

/** `SvCANEXISTDELETE`: unless a tie handler has both `EXISTS` and `DELETE`, perl takes it that the key exists. */
function countsAsExisting(hash: PerlHash, key: string): boolean {
  const handler = tied(hash);
  const canAsk =
    handler === undefined || (typeof handler.EXISTS === 'function' && typeof handler.DELETE === 'function');
  return !canAsk || hash[BODY].exists(key);
}

function localize(hash: PerlHash, keys: string[], values: unknown[] | undefined, restorers: Restorer[]): void {
  const body = hash[BODY];
  for (const key of keys) {
    const existed = countsAsExisting(hash, key);
    // A tied hash hears nothing of a key that it lacks, and is spared the `undef` when a value follows.
    const old = existed || !isTied(body) ? fetchLvalue(body, key) : undefined;
    restorers.push(existed ? restorer(body, key, old) : () => body.delete(key));
    if (!isTied(body)) ownTable(body).setValueLocked(key, false);
    if (existed && values === undefined) body.store(key, undefined);
  }
  if (values !== undefined) keys.forEach((key, i) => body.store(key, values[i]));
}

/** `do_delete_local` */
function deleteLocally<V>(hash: PerlHash<V>, key: string, restorers: Restorer[]): V | undefined {
  const body = hash[BODY];
  if (!countsAsExisting(hash, key)) {
    // There is nothing to delete, but a restricted hash objects now to a key that it does not allow.
    if (!isTied(body)) body.delete(key);
    restorers.push(() => body.delete(key));
    return undefined;
  }
  const value = body.fetch(key);
  if (!isTied(body)) {
    const restore = restorer(body, key, value as V);
    body.delete(key);
    restorers.push(restore);
    return value;
  }
  // A tied hash gets back what its `DELETE` returned.
  let deleted: V | undefined = undefined;
  restorers.push(() => body.store(key, (deleted === undefined ? value : deleted) as V));
  deleted = body.delete(key);
  return value;
}

/** `SAVEt_HELEM`. Perl sets the scalar itself aside, so its lock goes and returns with it. */
function restorer<V>(body: HashBody<V>, key: string, value: V): () => void {
  if (isTied(body)) return () => body.store(key, value);
  const locked = ownTable(body).isValueLocked(key);
  return () => {
    ownTable(body).setValueLocked(key, false);
    body.store(key, value);
    ownTable(body).setValueLocked(key, locked);
  };
}
