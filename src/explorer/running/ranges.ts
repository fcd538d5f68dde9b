// Perl's `..` in list context.
import { toPerlNumber, toPerlString } from '../..';
import { incremented, range } from '../../builtins';
import { looksLikeNumber } from '../../builtins/operators/numbers';
import { checkListLength } from './machine';
import { type Container, orHalt, type Value } from './values';

type End = Exclude<Value, Container>;

export function rangeItems(from: End, to: End): Value[] {
  checkRangeLength(from, to);
  return orHalt(() => range.any(from, to));
}

/** Comes first, as the library would fill the memory with `1 .. 1e9` or `'a' .. 'zzzzzzz'`. */
function checkRangeLength(from: End, to: End): void {
  const spells = typeof from === 'string' && typeof to === 'string';
  if (!spells || (looksLikeNumber(from) && looksLikeNumber(to))) {
    checkListLength(Math.trunc(toPerlNumber(to)) - Math.trunc(toPerlNumber(from)) + 1 || 0);
    if (!spells || !from.startsWith('0')) return;
  }
  const last = toPerlString(to);
  let item: string | number = from;
  for (let count = 1; typeof item === 'string' && item.length <= last.length; item = incremented(item)) {
    checkListLength(count++);
    if (item === last) return;
  }
}
