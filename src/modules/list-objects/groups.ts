// Cutting a list into groups.
import { isTrue } from '../../scalar/truth';
import { checkedLength } from './arguments';
import { creatablePosition } from './strictures';

/** `push @{ $parts[INDEX] }, $_` for each item. A part that gets none is empty. */
export function partition<T>(items: readonly T[], indexOf: (item: T, position: number) => unknown): T[][] {
  const parts: T[][] = [];
  items.forEach((item, position) => {
    const part = creatablePosition(indexOf(item, position), parts.length);
    checkedLength(part);
    while (parts.length <= part) parts.push([]);
    parts[part].push(item);
  });
  return parts;
}

export function halves<T>(items: readonly T[], test: (item: T) => unknown): [passed: T[], failed: T[]] {
  const both: [T[], T[]] = [[], []];
  for (const item of items) both[isTrue(test(item)) ? 0 : 1].push(item);
  return both;
}

/** Where `splice` stops: a negative length leaves that many items at the end. */
export function spliceEnd(from: number, length: number, total: number): number {
  return length < 0 ? Math.max(from, total + length) : Math.min(from + length, total);
}

/** Each call is a `splice @items, 0, $size`. */
export function chunker<T>(items: readonly T[], size: number): () => T[] {
  let taken = 0;
  return () => items.slice(taken, (taken = spliceEnd(taken, size, items.length)));
}

export function* chunks<T>(items: readonly T[], size: number): Generator<T[]> {
  const next = chunker(items, size);
  for (let chunk = next(); chunk.length > 0; chunk = next()) yield chunk;
}
