// Telling what a module's function was called with.
import type { Pairs } from '../hash/keys';

/** Whether the arguments for a key/value list are one list of pairs, and not the pairs one by one. */
export function isOneList<V>(args: readonly unknown[] | [Pairs<V>]): args is [Pairs<V>] {
  const [only] = args;
  if (args.length !== 1 || typeof only !== 'object' || only === null) return false;
  // An array is of no use as a key, so one in that place is the first pair.
  return Array.isArray(only) ? only.length === 0 || Array.isArray(only[0]) : Symbol.iterator in only;
}

/** For the functions that take a block before their hash, which is easily got the wrong way round. */
export const BLOCK_FIRST = 'its block first, and then the hash';
