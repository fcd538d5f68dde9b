// `each`, `keys` and `values` on an array, which has an iterator of its own from 5.12.
import { currentRuntime } from '../runtime/ambient';
import { perlComplains } from './messages';

/** The index that `each` returns next, for the arrays that are in mid-iteration. */
const nextIndex = new WeakMap<readonly unknown[], number>();

/** `my ($index, $value) = each @array`: `undefined` once at the end, and then from the start again. */
export function arrayEach<T>(array: readonly T[]): [index: number, value: T] | undefined {
  checkIterable(array, 'each', 'arrayEach');
  const index = nextIndex.get(array) ?? 0;
  if (index >= array.length) {
    nextIndex.delete(array);
    return undefined;
  }
  nextIndex.set(array, index + 1);
  return [index, array[index]];
}

/** `keys @array`. Resets the iterator. */
export function arrayKeys(array: readonly unknown[]): number[] {
  checkIterable(array, 'keys', 'arrayKeys');
  nextIndex.delete(array);
  return [...array.keys()];
}

/** `values @array`. Resets the iterator. */
export function arrayValues<T>(array: readonly T[]): T[] {
  checkIterable(array, 'values', 'arrayValues');
  nextIndex.delete(array);
  return [...array];
}

function checkIterable(array: unknown, operation: string, caller: string): void {
  if (!Array.isArray(array)) throw new TypeError(`${caller} takes an array. For a PerlHash, call its ${operation}()`);
  if (!currentRuntime().release.iteratesArrays) throw new Error(perlComplains.hashOnly(operation));
}
