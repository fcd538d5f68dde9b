// Perl's `..` in list context.
import { toPerlNumber, toPerlString } from '../..';
import { checkListLength } from './machine';
import { successor } from './operators';
import type { Container, Value } from './values';

type End = Exclude<Value, Container>;

const NUMBER = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;

/** Whether the range spells, as `'a' .. 'z'` and `'08' .. '11'` do. If not, it counts. */
export function isStringRange(from: End, to: End): boolean {
  if (typeof from !== 'string' || typeof to !== 'string') return false;
  return !NUMBER.test(from) || !NUMBER.test(to) || /^0./.test(from);
}

export function rangeItems(from: End, to: End): (string | number)[] {
  if (isStringRange(from, to)) return strings(toPerlString(from), toPerlString(to));
  const [first, last] = [from, to].map((end) => Math.trunc(toPerlNumber(end)) || 0);
  const length = Math.max(0, last - first + 1);
  checkListLength(length);
  return Array.from({ length }, (_, index) => first + index);
}

function strings(from: string, to: string): string[] {
  const items: string[] = [];
  let text: string | number = from;
  while (typeof text === 'string' && text.length <= to.length) {
    checkListLength(items.push(text));
    if (text === to) break;
    text = successor(text);
  }
  return items;
}
