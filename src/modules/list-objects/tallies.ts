// The methods that count items in a `my %seen`. Their results never depend on its order, but each insertion draws
// from the rand bits, which decide the order of other hashes. So each variable of the original has its counterpart.
import { currentRuntime } from '../../runtime/ambient';
import { perlSays } from '../../runtime/messages';
import { toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { Counter } from './counter';
import { strictString } from './strictures';

type Lists<T> = readonly (readonly T[])[];

const inUniq = new Counter();
const inUniqBy = new Counter();
const inRepeated = new Counter();
const inIntersection = { all: new Counter(), each: new Counter() };
const inDiff = { all: new Counter(), each: new Counter(), first: new Counter() };
const inKeyIntersection = { all: new Counter(), first: new Counter() };
const inKeyDiff = { all: new Counter(), first: new Counter() };

export function uniq<T>(items: readonly T[]): T[] {
  return occurrences(1, items, inUniq);
}

export function repeated<T>(items: readonly T[]): T[] {
  return occurrences(2, items, inRepeated);
}

/** List::UtilsBy's, where an undefined key is only a warning. */
export function uniqBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[] {
  return inUniqBy.scope((count) =>
    items.filter((item) => {
      const key = keyOf(item);
      if (!isDefined(key)) currentRuntime().warn(perlSays.uninitialized('hash element'));
      return count(toPerlString(key)) === 1;
    }),
  );
}

/** Each common item as the last list has it, and in that list's order. */
export function intersection<T>(lists: Lists<T>): T[] {
  return occurrences(lists.length, distinctWithinEach(lists, inIntersection.each), inIntersection.all);
}

export function diff<T>(lists: Lists<T>): T[] {
  return uncommon(distinctWithinEach(lists, inDiff.each), lists.length, inDiff);
}

export function keyIntersection(lists: Lists<string>): string[] {
  return occurrences(1, occurrences(lists.length, lists.flat(), inKeyIntersection.all), inKeyIntersection.first);
}

export function keyDiff(lists: Lists<string>): string[] {
  return uncommon(lists.flat(), lists.length, inKeyDiff);
}

function distinctWithinEach<T>(lists: Lists<T>, variable: Counter): T[] {
  return lists.flatMap((list) => occurrences(1, list, variable));
}

function uncommon<T>(items: readonly T[], lists: number, { all, first }: typeof inKeyDiff): T[] {
  return all.scope((count, counts) => {
    for (const item of items) count(keyFor(item));
    return occurrences(1, items, first).filter((item) => counts.get(keyFor(item)) !== lists);
  });
}

/** The items that are the `nth` with their string. */
function occurrences<T>(nth: number, items: readonly T[], variable: Counter): T[] {
  return variable.scope((count) => items.filter((item) => count(keyFor(item)) === nth));
}

function keyFor(item: unknown): string {
  return strictString(item, 'hash element');
}
