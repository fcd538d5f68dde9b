import type { HashBody } from '../hash/body';
import { type Pairs, readKeys, toKey } from '../hash/keys';
import { getBody, PerlHash, setBody } from '../hash/perl-hash';
import { isTied, ownTable } from '../hash/tied-body';
import { bodyOf } from '../hash/xs';
import { whenDone } from '../runtime/promises';
import { type List, readList } from '../scalar/list';
import type { Scalar } from '../scalar/stringify';
import { createLvalue, elementKey } from './lvalue';
import type { Field, FieldValues, OpenHash, PerlRecord } from './record-types';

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
  const { local, end } = openScope();
  return whenDone(() => block(local), end);
}

/** A scope that stays open until `end` is called. `onEnd` adds to what that puts back. */
export function openScope(): { local: Local; onEnd: (restore: Restorer) => void; end: () => void } {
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
      localize(body, [name], value.length > 0 ? value : undefined, restorers);
    },
    slice(hash: PerlHash, keys: List<Scalar>, values?: List<unknown>): void {
      const body = enter(hash, 'local.slice');
      const names = readKeys(keys, 'local.slice', body.runtime, 'hash slice');
      localize(body, names, values === undefined ? undefined : readList(values, 'local.slice'), restorers);
    },
    delete<V>(hash: PerlHash<V>, key: Scalar): V | undefined {
      const body = enter(hash, 'local.delete');
      return deleteLocally(body, toKey(key, body.runtime, 'delete'), restorers);
    },
    hash(hash: PerlHash, pairs?: Pairs<unknown>): void {
      const outer = enter(hash, 'local.hash');
      setBody(hash, getBody(new PerlHash(pairs, { runtime: outer.runtime })));
      restorers.push(() => setBody(hash, outer));
    },
  };
  function end(): void {
    ended = true;
    restoreAll(restorers);
  }
  return { local, onEnd: (restore) => restorers.push(restore), end };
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
function countsAsExisting(body: HashBody<unknown>, key: string): boolean {
  const canAsk =
    !isTied(body) || (typeof body.handler.EXISTS === 'function' && typeof body.handler.DELETE === 'function');
  return !canAsk || body.exists(key);
}

function localize(body: HashBody<unknown>, keys: string[], values: unknown[] | undefined, restorers: Restorer[]): void {
  for (const key of keys) {
    if (!countsAsExisting(body, key)) {
      createLvalue(body, key);
      restorers.push(() => body.delete(key));
      continue;
    }
    restorers.push(saveElement(body, key));
    // A tied hash is spared the `undef` when a value follows.
    if (values === undefined) body.store(key, undefined);
  }
  if (values !== undefined) keys.forEach((key, i) => body.store(key, values[i]));
}

/** `save_helem`. Perl sets the scalar itself aside, so its aliases and its lock go and return with it. */
function saveElement(body: HashBody<unknown>, key: string): Restorer {
  if (isTied(body)) {
    const value = body.fetch(key);
    return () => body.store(key, value);
  }
  const table = ownTable(body);
  const scalar = table.scalarOf(key);
  table.detachScalar(key);
  return () => table.restoreScalar(key, scalar);
}

/** `do_delete_local` */
function deleteLocally<V>(body: HashBody<V>, key: string, restorers: Restorer[]): V | undefined {
  if (!countsAsExisting(body, key)) {
    // There is nothing to delete, but a restricted hash objects now to a key that it does not allow.
    if (!isTied(body)) body.delete(key);
    restorers.push(() => body.delete(key));
    return undefined;
  }
  if (!isTied(body)) {
    const table = ownTable(body);
    const scalar = table.scalarOf(key);
    table.delete(key);
    restorers.push(() => table.restoreScalar(key, scalar));
    return scalar.value;
  }
  // A tied hash gets back what its `DELETE` returned or, failing that, what was fetched.
  const fetched = body.fetch(key);
  let deleted: V | undefined = undefined;
  restorers.push(() => body.store(key, (deleted === undefined ? fetched : deleted) as V));
  deleted = body.delete(key);
  return fetched;
}
