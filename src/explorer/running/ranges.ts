// Perl's `..` in list context.
import { toPerlNumber } from '../..';
import { incremented, range } from '../../builtins';
import { checkListLength } from './machine';
import { type Container, orHalt, type Value } from './values';

type End = Exclude<Value, Container>;

export function rangeItems(from: End, to: End): Value[] {
  checkRangeLength(from, to);
  return orHalt(() => range.any(from, to));
}

/** Comes first, as the library would fill the memory with `1 .. 1e9` or `'a' .. 'zzzzzzz'`. */
function checkRangeLength(from: End, to: End): void {
  checkListLength(Math.trunc(toPerlNumber(to)) - Math.trunc(toPerlNumber(from)) + 1 || 0);
  if (typeof from !== 'string' || typeof to !== 'string') return;
  let item: string | number = from;
  for (let count = 1; typeof item === 'string' && item.length <= to.length; item = incremented(item)) {
    checkListLength(count++);
    if (item === to) return;
  }
}
