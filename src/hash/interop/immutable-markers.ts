// Jest and Vitest compare two iterables item by item, in order, and so would find two equal hashes different.
// They make an exception for the collections of Immutable.js, which they know by the three properties below.
//
// A hash cannot simply have those properties, or Immutable.js itself would take it for one of its own. But only the
// test runners read them in the sequence IS_SET, IS_MAP, IS_RECORD. So each is a getter that notes that it was read,
// and is true only at its place in that sequence.
import { toPerlString } from '../../scalar/stringify';

/** Always false. Reading it starts the sequence. */
export const IS_SET = '@@__IMMUTABLE_SET__@@';
/** True for a hash. The runner then compares by `size`, `has` and `get`, in any order. */
export const IS_MAP = '@@__IMMUTABLE_KEYED__@@';
/**
 * True for an array object. The runner then compares its items alone, where going on to its properties would double
 * the work at each level of nesting.
 */
export const IS_RECORD = '@@__IMMUTABLE_RECORD__@@';

/** The last two markers that were read, and the object that they were read from. */
let lastRead: { readonly object: object; readonly markers: readonly string[] } | undefined;
/** The hash that has just passed for a map, and that the runner iterates next. */
let aboutToBeCompared: object | undefined;
let comparisonsUnderWay = 0;
/** The keys of each tied hash that those comparisons have met. */
let listedKeys: Map<object, ReadonlySet<unknown>> | undefined;

/** Notes that `marker` is being read, and returns its value. */
export function readMarker(object: object, marker: string): boolean {
  const [beforeLast, last] = lastRead?.object === object ? lastRead.markers : [];
  lastRead = marker === IS_RECORD ? undefined : { object, markers: [last, marker] };
  return last === IS_SET && (marker === IS_MAP || (marker === IS_RECORD && beforeLast === IS_MAP));
}

/** `IS_MAP` of a hash. It is false where `size` is not the number of keys, as a runner would then miss extra keys. */
export function passesForMap(hash: object, sizeIsCount: () => boolean): boolean {
  const isMap = readMarker(hash, IS_MAP) && sizeIsCount();
  aboutToBeCompared = isMap ? hash : undefined;
  return isMap;
}

/** Whether Jest or Vitest is in the middle of comparing two hashes. */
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

/**
 * Iterates a hash. A program's loop is a `walk`, which gives the hash a traversal mask as `keys` does. A runner's
 * comparison gets a `glance`, which does not, so that an assertion changes the order of no hash.
 */
export function iterate<Item>(hash: object, read: (how: 'walk' | 'glance') => Item[]): IterableIterator<Item> {
  const startsComparison = aboutToBeCompared === hash;
  lastRead = aboutToBeCompared = undefined;
  if (startsComparison) return comparing(read('glance'));
  return read(isComparing() ? 'glance' : 'walk').values();
}

/** The comparison lasts as long as the runner's loop over one hash, from inside which it may iterate the other. */
function* comparing<Item>(items: Item[]): IterableIterator<Item> {
  comparisonsUnderWay++;
  try {
    yield* items;
  } finally {
    if (--comparisonsUnderWay === 0) listedKeys = undefined;
  }
}
