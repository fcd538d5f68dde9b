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

/** Perl's `local`, within one `localScope`. */
export interface Local {
  /** `local $h{key} = value`, or without a value `local $h{key}` */
  element<V>(hash: PerlHash<V>, key: Scalar, ...value: [value?: NoInfer<V>]): void;
  /** `local @h{@keys} = @values`, or without values `local @h{@keys}` */
  slice<V>(hash: PerlHash<V>, keys: List<Scalar>, values?: List<NoInfer<V>>): void;
  /** `delete local $h{key}`: returns the value. */
  delete<V>(hash: PerlHash<V>, key: Scalar): V | undefined;
  /** `local %h = (...)`: a new table stands in for the old, whose buckets and iterator come back untouched. */
  hash<V>(hash: PerlHash<V>, pairs?: Pairs<NoInfer<V>>): void;
}

/**
 * A block that uses `local`. All that it localizes is put back, last first, when `block` returns or throws or, if it
 * returns a promise, when that settles.
 */
export function localScope<Result>(block: (local: Local) => Result): Result {
  if (typeof block !== 'function') throw new TypeError('localScope takes a function, such as (local) => { ... }');
  const stack = new SaveStack();
  return whenDone(
    () => block(stack),
    () => stack.leave(),
  );
}

/** The part of perl's save stack that belongs to one scope. */
class SaveStack implements Local {
  private readonly restorers: (() => unknown)[] = [];
  private left = false;

  element<V>(hash: PerlHash<V>, key: Scalar, ...value: [value?: V]): void {
    const body = this.enter(hash, 'local.element');
    this.localize(body, [String(elementKey(body, key))], value.length > 0 ? (value as V[]) : undefined);
  }

  slice<V>(hash: PerlHash<V>, keys: List<Scalar>, values?: List<V>): void {
    const body = this.enter(hash, 'local.slice');
    const names = readKeys(keys, 'local.slice', body.runtime, 'hash slice');
    this.localize(body, names, values === undefined ? undefined : readList(values, 'local.slice'));
  }

  delete<V>(hash: PerlHash<V>, key: Scalar): V | undefined {
    const body = this.enter(hash, 'local.delete');
    const name = toKey(key, body.runtime, 'delete');
    if (!body.exists(name)) {
      // There is nothing to delete, but a restricted hash objects now to a key that it does not allow.
      if (!isTied(body)) body.delete(name);
      this.restorers.push(() => body.delete(name));
      return undefined;
    }
    const value = body.fetch(name);
    const restore = restorer(body, name, value as V);
    body.delete(name);
    this.restorers.push(restore);
    return value;
  }

  hash<V>(hash: PerlHash<V>, pairs?: Pairs<V>): void {
    const outer = this.enter(hash, 'local.hash');
    hash[BODY] = new PerlHash(pairs, { runtime: outer.runtime })[BODY];
    this.restorers.push(() => (hash[BODY] = outer));
  }

  /** `leave_scope`. If putting one thing back throws, the rest is still put back. */
  leave(): void {
    this.left = true;
    const errors: unknown[] = [];
    for (const restore of this.restorers.splice(0).reverse()) {
      try {
        restore();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors.at(-1);
  }

  private enter<V>(hash: PerlHash<V>, caller: string): HashBody<V> {
    if (this.left) throw new Error(`${caller} was called after its localScope had ended. Open another localScope`);
    return bodyOf(hash, caller);
  }

  private localize<V>(body: HashBody<V>, keys: string[], values: V[] | undefined): void {
    for (const key of keys) {
      const existed = body.exists(key);
      // A tied hash hears nothing of a key that it lacks, and is spared the `undef` when a value follows.
      const old = existed || !isTied(body) ? fetchLvalue(body, key) : undefined;
      this.restorers.push(existed ? restorer(body, key, old as V) : () => body.delete(key));
      if (!isTied(body)) ownTable(body).setValueLocked(key, false);
      if (existed && values === undefined) body.store(key, undefined as V);
    }
    if (values !== undefined) keys.forEach((key, i) => body.store(key, values[i]));
  }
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
