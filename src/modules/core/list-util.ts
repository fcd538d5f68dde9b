// List::Util, as of version 1.62.
import { bless } from '../../builtins/bless';
import { toIndex, toWholePart } from '../../builtins/operators/integers';
import { asArray } from '../../builtins/program/dereference';
import { defineSubs } from '../../builtins/program/packages';
import { cmp } from '../../scalar/compare';
import { toPerlNumber } from '../../scalar/numify';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';
import { randomPosition, shuffle as shuffleInPlace } from '../list-objects/random';

type List = readonly Scalar[];
type Test = (item: Scalar) => Scalar;
type OfPair<Result = Scalar> = (a: Scalar, b: Scalar) => Result;

export function first(test: Test, list: List = []): Scalar {
  return list.find((item) => isTrue(test(item)));
}

export function any(test: Test, list: List = []): boolean {
  return list.some((item) => isTrue(test(item)));
}

export function all(test: Test, list: List = []): boolean {
  return list.every((item) => isTrue(test(item)));
}

export function none(test: Test, list: List = []): boolean {
  return !any(test, list);
}

export function notall(test: Test, list: List = []): boolean {
  return !all(test, list);
}

export function reduce(combine: OfPair, list: List = []): Scalar {
  let result = list[0];
  for (let i = 1; i < list.length; i++) result = combine(result, list[i]);
  return result;
}

export function reductions(combine: OfPair, list: List = []): Scalar[] {
  let result: Scalar;
  return list.map((item, i) => (result = i === 0 ? item : combine(result, item)));
}

/** The item itself, so that `'1.50'` keeps its spelling. Of equal ones, `max` takes the last and `min` the first. */
function extreme(list: List, wantsLargest: boolean): Scalar {
  let best = list[0];
  let bestNumber = toPerlNumber(best);
  for (let i = 1; i < list.length; i++) {
    const number = toPerlNumber(list[i]);
    if (number < bestNumber === wantsLargest) continue;
    best = list[i];
    bestNumber = number;
  }
  return best;
}

export function max(list: List = []): Scalar {
  return extreme(list, true);
}

export function min(list: List = []): Scalar {
  return extreme(list, false);
}

export function maxstr(list: List = []): Scalar {
  return reduce((a, b) => (cmp(a, b) < 0 ? b : a), list);
}

export function minstr(list: List = []): Scalar {
  return reduce((a, b) => (cmp(a, b) > 0 ? b : a), list);
}

export function sum0(list: List = []): number {
  let total = 0;
  for (let i = 0; i < list.length; i++) total += toPerlNumber(list[i]);
  return total;
}

export function sum(list: List = []): number | undefined {
  return list.length === 0 ? undefined : sum0(list);
}

export function product(list: List = []): number {
  return list.reduce<number>((total, item) => total * toPerlNumber(item), 1);
}

export function shuffle(list: List = []): Scalar[] {
  return shuffleInPlace([...list]);
}

export function sample(count: Scalar, list: List = []): Scalar[] {
  // The original moves its last argument into the place of the count.
  const items = [...list.slice(-1), ...list.slice(0, -1)];
  const size = Math.min(toIndex(count), items.length);
  for (let i = 0; i < size; i++) {
    const other = i + randomPosition(items.length - i);
    [items[i], items[other]] = [items[other], items[i]];
  }
  return items.slice(0, size);
}

/** A function that keeps the first of the items with one key. In scalar context it counts them. */
function distinctBy(
  keyOf: (item: Scalar) => unknown,
  convert: Test,
): ((list?: List) => Scalar[]) & { scalar: (list?: List) => number } {
  const distinct = (list: List = []): Scalar[] => {
    const seen = new Set<unknown>();
    return list.filter((item) => seen.size < seen.add(keyOf(item)).size).map(convert);
  };
  return Object.assign(distinct, { scalar: (list?: List) => distinct(list).length });
}

const wholeText = (item: Scalar): string => toPerlString(toWholePart(item));

export const uniq = distinctBy(
  (item) => (isDefined(item) ? toPerlString(item) : undefined),
  (item) => item,
);
export const uniqstr = distinctBy(toPerlString, (item) => item ?? '');
export const uniqnum = distinctBy(
  (item) => (Math.abs(toPerlNumber(item)) > Number.MAX_SAFE_INTEGER ? wholeText(item) : toPerlNumber(item)),
  (item) => item ?? 0,
);
export const uniqint = distinctBy(wholeText, toWholePart);

/** The first `count` items, or all but the last `-count`. */
export function head(count: Scalar, list: List = []): Scalar[] {
  return list.slice(0, toIndex(count));
}

/** The last `count` items, or all but the first `-count`. */
export function tail(count: Scalar, list: List = []): Scalar[] {
  return toIndex(count) === 0 ? [] : list.slice(-toIndex(count));
}

function inTwos(list: List): [Scalar, Scalar][] {
  return Array.from({ length: Math.ceil(list.length / 2) }, (_, i) => [list[2 * i], list[2 * i + 1]]);
}

export function pairs(list: List = []): Scalar[] {
  return inTwos(list).map((pair) => bless(pair, 'List::Util::_Pair'));
}

defineSubs('List::Util::_Pair', {
  key: ([pair]) => asArray(pair)[0],
  value: ([pair]) => asArray(pair)[1],
  TO_JSON: ([pair]) => [...asArray(pair)],
});

export function unpairs(list: List = []): Scalar[] {
  return list.flatMap((pair) => [asArray(pair)[0], asArray(pair)[1]]);
}

export function pairkeys(list: List = []): Scalar[] {
  return inTwos(list).map(([key]) => key);
}

export function pairvalues(list: List = []): Scalar[] {
  return inTwos(list).map(([, value]) => value);
}

export const pairmap = Object.assign(
  (change: OfPair<Scalar[]>, list: List = []): Scalar[] => inTwos(list).flatMap(([a, b]) => change(a, b)),
  { scalar: (change: OfPair<Scalar[]>, list?: List): number => pairmap(change, list).length },
);

export const pairgrep = Object.assign(
  (test: OfPair, list: List = []): Scalar[] => inTwos(list).flatMap(([a, b]) => (isTrue(test(a, b)) ? [a, b] : [])),
  { scalar: (test: OfPair, list?: List): number => pairgrep(test, list).length / 2 },
);

export const pairfirst = Object.assign(
  (test: OfPair, list: List = []): Scalar[] => inTwos(list).find(([a, b]) => isTrue(test(a, b))) ?? [],
  { scalar: (test: OfPair, list?: List): boolean => pairfirst(test, list).length > 0 },
);

function rowsOf(list: List, choose: (a: number, b: number) => number): Scalar[][] {
  const columns = list.map((column) => asArray(column));
  const length = columns.reduce((rows, column) => choose(rows, column.length), columns[0]?.length ?? 0);
  return Array.from({ length }, (_, row) => columns.map((column) => column[row]));
}

export function zip(list: List = []): Scalar[] {
  return rowsOf(list, Math.max);
}

export function zip_shortest(list: List = []): Scalar[] {
  return rowsOf(list, Math.min);
}

export function mesh(list: List = []): Scalar[] {
  return rowsOf(list, Math.max).flat();
}

export function mesh_shortest(list: List = []): Scalar[] {
  return rowsOf(list, Math.min).flat();
}
