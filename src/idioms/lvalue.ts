// Perl fetches an element that is about to be changed as an lvalue, which inserts a missing key there and then.
// A tied hash hears of nothing until the element is read or written.
import type { HashBody } from '../hash/body';
import { toElementKey } from '../hash/keys';
import { isTied, ownTable } from '../hash/tied-body';
import type { Key } from '../hashing/key-bytes';
import type { Scalar } from '../scalar/stringify';

export function elementKey(body: HashBody<unknown>, key: Scalar): Key {
  return toElementKey(key, body.runtime, 'hash element');
}

/** Whether one `update` may stand for a fetch, and a store that might not happen. */
export function storesSilently<V>(body: HashBody<V>, key: Key): boolean {
  return !isTied(body) && !ownTable(body).isValueLocked(key);
}

/** Reads the element, and leaves `undef` there if it was missing. */
export function fetchLvalue<V>(body: HashBody<V>, key: Key): V | undefined {
  return storesSilently(body, key) ? body.update(key, (value) => value as V) : body.fetch(key);
}

/** Makes the element without reading it, as `\$h{key}` does. */
export function createLvalue<V>(body: HashBody<V>, key: Key): void {
  if (!isTied(body)) fetchLvalue(body, key);
}

/** Writes to an element that was fetched earlier. If it has been deleted since, its key does not come back. */
export function storeLvalue<V>(body: HashBody<V>, key: Key, value: V): void {
  if (isTied(body) || body.exists(key)) body.store(key, value);
}
