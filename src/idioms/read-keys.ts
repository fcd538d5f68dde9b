import { toKey } from '../hash/keys';
import type { PerlRuntime } from '../runtime/perl-runtime';
import { type List, readList } from '../scalar/list';
import type { Scalar } from '../scalar/stringify';

/** @param operation What perl calls the operation when it warns of an undefined key. */
export function readKeys(keys: List<Scalar>, caller: string, runtime: PerlRuntime, operation: string): string[] {
  return readList(keys, caller).map((key) => toKey(key, runtime, operation));
}
