// Each function calls `rand` as often as the original does, and in the same order.
import { lexicalHash } from '../../idioms/lexical';
import { currentRuntime } from '../../runtime/ambient';
import type { PerlRuntime } from '../../runtime/perl-runtime';

const inPick = lexicalHash<true>();

/** `int rand $length`, which draws even when the length is 0. */
export function randomPosition(length: number, runtime: PerlRuntime = currentRuntime()): number {
  return Math.trunc(runtime.rand(length));
}

/** List::Util's `shuffle`, in place. */
export function shuffle<T>(items: T[]): T[] {
  for (let last = items.length - 1; last > 0; last--) {
    const other = randomPosition(last + 1);
    [items[other], items[last]] = [items[last], items[other]];
  }
  return items;
}

/** `count` different positions, in the order of the hash that collects them. */
export function distinctPositions(count: number, length: number): number[] {
  if (!Number.isInteger(count) || count < 0) throw new RangeError(`pick takes a whole number of items; got ${count}`);
  return inPick.scope((picked) => {
    while (picked.count() < count) picked.set(randomPosition(length), true);
    return picked.keys().map(Number);
  });
}
