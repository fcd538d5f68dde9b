// Jest and Vitest compare two iterables item by item, in order, unless they take them for Immutable.js collections.
// To find out, they read marker properties in a fixed order. A marker is true only when it is read in that order, so
// Immutable.js itself is not misled.
import { toPerlString } from '../scalar/stringify';

/** Never true. It is there to be seen being read. */
export const IS_SET = '@@__IMMUTABLE_SET__@@';
/** A map is compared by `size`, `has` and `get`, in any order. Runners read this after `IS_SET`. */
export const IS_MAP = '@@__IMMUTABLE_KEYED__@@';
/**
 * A record is compared by its items alone, where going on to its properties would double the work at each level of
 * nesting. Runners read this after `IS_MAP` and `IS_SET`.
 */
export const IS_RECORD = '@@__IMMUTABLE_RECORD__@@';

/** The last two markers that were read, and the object that they were read from. */
let trail: { readonly object: object; readonly markers: readonly string[] } | undefined;
/** The hash that has just passed for a map, and that the runner iterates next. */
let aboutToBeCompared: object | undefined;
let comparisonsUnderWay = 0;
/** The keys of each tied hash that those comparisons have met. */
let listedKeys: Map<object, ReadonlySet<unknown>> | undefined;

/** Notes that `marker` is being read, and returns its value. */
export function readMarker(object: object, marker: string): boolean {
  const [beforeLast, last] = trail?.object === object ? trail.markers : [];
  trail = marker === IS_RECORD ? undefined : { object, markers: [last, marker] };
  return last === IS_SET && (marker === IS_MAP || (marker === IS_RECORD && beforeLast === IS_MAP));
}

/** `IS_MAP` of a hash. With a `size` that is not the number of its keys, a runner would miss extra keys. */
export function passesForMap(hash: object, sizeIsCount: () => boolean): boolean {
  const isMap = readMarker(hash, IS_MAP) && sizeIsCount();
  aboutToBeCompared = isMap ? hash : undefined;
  return isMap;
}

export const isComparing = (): boolean => comparisonsUnderWay > 0;

/**
 * `has` of a tied hash, for a runner. It goes by the keys that the handler lists, since `EXISTS` may admit others, as
 * in a hash that ignores case.
 */
export function listsKey(hash: { size: number }, key: unknown, pairs: () => (readonly [string, unknown])[]): boolean {
  const keys = listedKeys?.get(hash) ?? new Set(pairs().map(([name]) => name));
  (listedKeys ??= new Map()).set(hash, keys);
  // A runner that has found the sizes equal looks for no extra keys, so it would pass this hash by mistake.
  if (keys.size > hash.size) {
    throw new Error('A test runner cannot compare a tied hash whose SCALAR gives no count. Compare new Map(hash)');
  }
  return keys.has(toPerlString(key));
}

/** Iterates a hash. For a runner that is comparing it, `read` is to take a glance, which draws no traversal mask. */
export function iterate<Item>(hash: object, read: (how: 'walk' | 'glance') => Item[]): IterableIterator<Item> {
  const startsComparison = aboutToBeCompared === hash;
  trail = aboutToBeCompared = undefined;
  if (startsComparison) return comparing(read('glance'));
  return read(isComparing() ? 'glance' : 'walk').values();
}

/** On a mismatch, a runner iterates the other hash from inside its loop over this one. */
function* comparing<Item>(items: Item[]): IterableIterator<Item> {
  comparisonsUnderWay++;
  try {
    yield* items;
  } finally {
    if (--comparisonsUnderWay === 0) listedKeys = undefined;
  }
}
