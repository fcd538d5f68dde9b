import { type List, readList } from './list';
import { mergeSort } from './merge-sort';
import { toExactInteger, toPerlNumber } from './numify';
import { fitsPerlInteger, toPerlString } from './stringify';

export type Ordering = -1 | 0 | 1;

const HIGH_UNIT = /[\ud800-\uffff]/;

/** Up to this length, a loop is quicker than JavaScript's own comparison. */
const SHORT_TEXT = 24;

/** Up to this length, setting up perl's merge sort takes longer than sorting. */
const SHORT_LIST = 16;

const WITH_EXPONENT = /^[ \t-\r]*[+-]?\d*(?:\.\d*)?e[+-]?\d+[ \t-\r]*$/i;

/** `$a cmp $b`: by code point, where JavaScript's `<` goes by UTF-16 unit. */
export function cmp(a: unknown, b: unknown): Ordering {
  const left = toPerlString(a);
  const right = toPerlString(b);
  if (left === right) return 0;
  // The two orders differ only where both strings have a high unit.
  if (left.length > SHORT_TEXT && !HIGH_UNIT.test(left)) return left < right ? -1 : 1;

  const shorter = Math.min(left.length, right.length);
  let i = 0;
  while (i < shorter && left.charCodeAt(i) === right.charCodeAt(i)) i++;
  if (i === shorter) return i === left.length ? -1 : 1;
  // The difference may lie in the second half of a surrogate pair.
  if (i > 0 && left.codePointAt(i - 1) !== right.codePointAt(i - 1)) i--;
  return left.codePointAt(i)! < right.codePointAt(i)! ? -1 : 1;
}

/** `$a <=> $b`. With a NaN Perl gives `undef`, which `sort` and `||` take as this function's 0. */
export function ncmp(a: unknown, b: unknown): Ordering {
  const left = toPerlNumber(a);
  const right = toPerlNumber(b);
  if (left !== right || Math.abs(left) <= Number.MAX_SAFE_INTEGER) return order(left, right);

  // Integers that round to one double, such as 64-bit IDs, are still distinct to perl.
  const exactLeft = asInteger(a, left);
  const exactRight = asInteger(b, right);
  return exactLeft === undefined || exactRight === undefined ? 0 : order(exactLeft, exactRight);
}

/** `SvIV_please`. It takes `'1e16'` for an integer, though not `'10000000000000000.0'`. */
function asInteger(value: unknown, number: number): bigint | undefined {
  const hasExponent = typeof value === 'string' && WITH_EXPONENT.test(value);
  return hasExponent && fitsPerlInteger(number) ? BigInt(number) : toExactInteger(value);
}

function order<T extends number | bigint>(left: T, right: T): Ordering {
  return left < right ? -1 : left > right ? 1 : 0;
}

/** `sort @list` and `sort { ... } @list`: a new array, in a stable order. `compare` gets the pairs that perl's does. */
export function sort<T>(list: List<T>, compare: (a: T, b: T) => number = cmp): T[] {
  const items = readList(list, 'sort');
  if (typeof compare !== 'function') throw new TypeError('sort takes a function, such as (a, b) => ncmp(a, b)');
  // Nobody can tell which pairs of strings `cmp` is asked about, so any stable sort will do for those.
  const isShortText = compare === cmp && items.length <= SHORT_LIST && items.every((item) => typeof item === 'string');
  if (isShortText) insertionSort(items);
  else mergeSort(items, compare);
  return items;
}

function insertionSort(items: unknown[]): void {
  for (let next = 1; next < items.length; next++) {
    const item = items[next];
    let place = next;
    for (; place > 0 && cmp(items[place - 1], item) > 0; place--) items[place] = items[place - 1];
    items[place] = item;
  }
}
