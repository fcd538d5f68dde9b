// What callers pass as keys and pairs, turned into what a hash stores.
import type { Key } from '../hashing/key-bytes';
import { perlSays } from '../runtime/messages';
import type { PerlRuntime } from '../runtime/perl-runtime';
import { type List, readList } from '../scalar/list';
import { referenceToString } from '../scalar/references';
import { type Scalar, toPerlString } from '../scalar/stringify';

/** A key and its value. */
export type Pair<V> = [key: string, value: V];

/** A key/value list. Its keys may be any scalars. */
export type Pairs<V> = Iterable<readonly [key: Scalar, value: V]>;

/**
 * No value has this type. It stands beside `Pairs` so that the compiler's error for `new PerlHash({ a: 1 })` names the
 * mend. The brackets make the compiler print the type in full, and not its name.
 */
export type PairsHint = [{ 'for a plain object, pass Object.entries(object)': never }][0];

/** @param operation What perl calls the operation when it warns of an undefined key. */
export function toKey(key: Scalar, runtime: PerlRuntime, operation: string): string {
  if (typeof key === 'string') return key;
  if (key === undefined || key === null) runtime.warnIfEnabled(perlSays.uninitialized(operation));
  return Object(key) === key ? referenceToString(key as object, runtime) : toPerlString(key);
}

/** `toKey` for a single element, where a small integer may stay a number. */
export function toElementKey(key: Scalar, runtime: PerlRuntime, operation: string): Key {
  if (typeof key === 'string') return key;
  // The `| 0` turns -0 into 0.
  return typeof key === 'number' && (key & 0x7fffffff) === key ? key | 0 : toKey(key, runtime, operation);
}

/** `toKey` for each key of a slice. */
export function readKeys(keys: List<Scalar>, caller: string, runtime: PerlRuntime, operation: string): string[] {
  return readList(keys, caller).map((key) => toKey(key, runtime, operation));
}

/** Reads a whole list before the hash is touched, so that a bad one changes nothing. */
export function readPairs<V>(pairs: Pairs<V>, runtime: PerlRuntime): readonly Readonly<Pair<V>>[] {
  if (needsNoReading(pairs)) return pairs;
  if (typeof pairs !== 'object' || pairs === null || !(Symbol.iterator in pairs)) {
    throw new TypeError("Expected [key, value] pairs, such as [['a', 1]]. For a plain object, pass its Object.entries");
  }
  const list: Pair<V>[] = [];
  for (const pair of pairs) {
    if (!isPair(pair)) {
      throw new TypeError(`Item ${list.length} is not a [key, value] pair. Write ('a', 1) as [['a', 1]]`);
    }
    list.push([toKey(pair[0], runtime, 'list assignment'), pair[1]]);
  }
  return list;
}

const isPair = (item: unknown): boolean => Array.isArray(item) && item.length === 2;

/** Whether this is the usual list: an array of pairs whose keys are strings. */
function needsNoReading<V>(pairs: Pairs<V>): pairs is Pair<V>[] {
  if (!Array.isArray(pairs)) return false;
  const items = pairs as Pair<V>[];
  for (let i = 0; i < items.length; i++) if (!isPair(items[i]) || typeof items[i][0] !== 'string') return false;
  return true;
}
