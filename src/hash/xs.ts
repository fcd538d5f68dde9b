// What an XS module can do to a hash beyond what Perl code can. Modules use this, and never the table's arrays.
import type { PerlRuntime } from '../runtime/perl-runtime';
import { currentScope } from '../runtime/scope';
import type { HashBody, RestoreIterator } from './body';
import { reportSave } from './observer';
import { getBody, PerlHash } from './perl-hash';
import type { PlainBody } from './plain-body';
import { isTied, ownTable } from './tied-body';

/** The flags and counts of a hash's own table. */
export type TableControls = Pick<
  PlainBody<unknown>,
  | 'restricted'
  | 'clearPlaceholders'
  | 'setValueLocked'
  | 'isValueLocked'
  | 'detachScalar'
  | 'mask'
  | 'setMask'
  | 'bucketCount'
  | 'hasBuckets'
  | 'usedBuckets'
>;

/** @param caller The function to name if `hash` is something else. */
export function checkedHash<V>(hash: PerlHash<V>, caller: string): PerlHash<V> {
  if (hash instanceof PerlHash) return hash;
  throw new TypeError(`${caller} takes a PerlHash. For a plain object, pass new PerlHash(Object.entries(object))`);
}

/** `newHV`. It spares the usual case the checking of options. */
export function newHash<V>(runtime: PerlRuntime): PerlHash<V> {
  return runtime === currentScope().runtime ? new PerlHash<V>() : new PerlHash<V>(undefined, { runtime });
}

export function bodyOf<V>(hash: PerlHash<V>, caller: string): HashBody<V> {
  return getBody(checkedHash(hash, caller));
}

/** `hv_iterinit` */
export function rewindIterator(hash: PerlHash<unknown>, caller: string): void {
  bodyOf(hash, caller).rewind();
}

/** `HvRITER_get` and `HvEITER_get`, with the way to set them back. */
export function saveIterator(hash: PerlHash<unknown>, caller: string): RestoreIterator {
  const body = bodyOf(hash, caller);
  return reportSave(ownTable(body), 'stored', body.saveIterator());
}

/** Runs `fn`, and puts the hash's iterator back however that ends. */
export function preservingIterator<Result>(hash: PerlHash<unknown>, caller: string, fn: () => Result): Result {
  const body = bodyOf(hash, caller);
  const restore = reportSave(ownTable(body), 'briefly', body.saveIterator());
  try {
    return fn();
  } finally {
    restore();
  }
}

export function controlsOf(hash: PerlHash<unknown>, caller: string): TableControls {
  const body = bodyOf(hash, caller);
  if (!isTied(body)) return ownTable(body);
  throw new TypeError(`${caller} works on a hash's own buckets, which a tie hides. Untie the hash first`);
}

/** Like `controlsOf`, but for a tied hash it gives those of the table that the tie hides, as C code gets them. */
export function ownControls(hash: PerlHash<unknown>, caller: string): TableControls {
  return ownTable(bodyOf(hash, caller));
}
