// Perl's arrays, on JavaScript's. A list may have millions of items, so none is ever spread into a call.
import { extendTo, isMissing, markMissing } from '../../idioms/missing-elements';
import type { Scalar } from '../../scalar/stringify';
import { toIndex } from './integers';
import { toRepeatCount } from './strings';

/** Up to this many items are safe as the arguments of a call. */
const SHORT_LIST = 1000;

/** `$array[$index]` */
export function at<T>(array: readonly T[], index: Scalar): T | undefined {
  const position = toIndex(index);
  if (position >= 0) return array[position];
  return position >= -array.length ? array[position + array.length] : undefined;
}

/** The position that an index means where an element is to be changed. */
function writablePosition(array: readonly unknown[], index: Scalar): number {
  const position = toIndex(index);
  if (position >= 0) return position;
  if (position >= -array.length) return position + array.length;
  throw new Error(`Modification of non-creatable array value attempted, subscript ${position}`);
}

function extend(array: unknown[], length: number): void {
  if (length >= 2 ** 27) throw new Error('Out of memory during array extend');
  extendTo(array, length);
}

/** `$array[$index] = $value` */
export function setAt<T, Value extends T>(array: T[], index: Scalar, value: Value): Value {
  const position = writablePosition(array, index);
  if (position > array.length) extend(array, position);
  array[position] = value;
  return value;
}

/** `$#array = $index` */
export function setLastIndex<T>(array: T[], index: Scalar): number {
  const length = Math.max(toIndex(index) + 1, 0);
  if (length < array.length) array.length = length;
  else extend(array, length);
  return length - 1;
}

/** `delete $array[$index]`. Deleting the last element shortens the array to the last one that is defined. */
export function deleteAt<T>(array: (T | undefined)[], index: Scalar): T | undefined {
  const position = toIndex(index) + (toIndex(index) < 0 ? array.length : 0);
  if (position < 0 || position >= array.length) return undefined;
  const deleted = array[position];
  array[position] = undefined;
  markMissing(array, position, position + 1);
  if (position === array.length - 1) while (array.length > 0 && array.at(-1) === undefined) array.pop();
  return deleted;
}

/** `exists $array[$index]` */
export function existsAt(array: unknown[], index: Scalar): boolean {
  const position = toIndex(index) + (toIndex(index) < 0 ? array.length : 0);
  return position >= 0 && position < array.length && (array[position] !== undefined || !isMissing(array, position));
}

/** `@array = @list` */
export function assign<T>(array: T[], list: readonly T[]): T[] {
  for (let i = 0; i < list.length; i++) array[i] = list[i];
  // Setting the length is a slow call, even where it changes nothing.
  if (array.length > list.length) array.length = list.length;
  return array;
}

/** `push @array, @list` */
export function push<T>(array: T[], list: readonly T[]): number {
  for (let i = 0, count = list.length; i < count; i++) array.push(list[i]);
  return array.length;
}

/** `unshift @array, @list` */
export function unshift<T>(array: T[], list: readonly T[]): number {
  if (list.length === 1) return array.unshift(list[0]);
  splice(array, 0, 0, list);
  return array.length;
}

/** `splice @array, $offset, $length, @list`. As in perl, a length that is given but undefined is 0. */
export function splice<T>(array: T[], offset: Scalar = 0, length?: Scalar, list: readonly T[] = []): T[] {
  const start = Math.min(writablePosition(array, offset), array.length);
  const given = arguments.length > 2 ? toIndex(length) : Infinity;
  const count = given < 0 ? Math.max(array.length - start + given, 0) : given;
  if (list.length <= SHORT_LIST) return array.splice(start, count, ...list);
  const rest = list.concat(array.slice(start + count));
  const removed = array.slice(start, start + count);
  array.length = start;
  push(array, rest);
  return removed;
}

/** `@array[@indices]` */
export function sliceOf<T>(array: readonly T[], indices: readonly Scalar[]): (T | undefined)[] {
  return indices.map((index) => at(array, index));
}

/** `(@list)[@indices]` */
export function listSlice<T>(list: readonly T[], indices: readonly Scalar[]): (T | undefined)[] {
  return list.length === 0 ? [] : sliceOf(list, indices);
}

/** `(@list) x $count` */
export function repeatList<T>(list: readonly T[], count: Scalar): T[] {
  const times = list.length === 0 ? 0 : toRepeatCount(count);
  if (list.length === 1) return new Array<T>(times).fill(list[0]);
  const repeated: T[] = [];
  for (let i = 0; i < times; i++) push(repeated, list);
  return repeated;
}
