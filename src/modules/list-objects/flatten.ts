import { type ArrayBase, isList } from './array-base';

/** A list that `flatten` opens. */
type Nested<Item> = readonly Item[] | ArrayBase<Item, unknown>;

export type Opened<T> = T extends Nested<infer Item> ? Item : T;

/** The compiler gives up on a recursive type unless the depth is bounded. */
export type Leaf<T, Depth extends unknown[] = []> = Depth['length'] extends 8
  ? unknown
  : T extends Nested<unknown>
    ? Leaf<Opened<T>, [...Depth, unknown]>
    : T;

/** Opens nested lists down to `depth`. It keeps a stack of its own, as nesting may be deeper than JavaScript's. */
export function flattened(root: Iterable<unknown>, depth: number): unknown[] {
  const leaves: unknown[] = [];
  const stack = [{ list: root, rest: root[Symbol.iterator]() }];
  const open = new Set([root]);
  while (stack.length > 0) {
    const { list, rest } = stack[stack.length - 1];
    const next = rest.next();
    if (next.done) {
      stack.pop();
      open.delete(list);
    } else if (stack.length - 1 < depth && isList(next.value)) {
      if (depth === Infinity && open.has(next.value)) {
        throw new RangeError('An array that contains itself has no end. Give flatten a depth');
      }
      open.add(next.value);
      stack.push({ list: next.value, rest: next.value[Symbol.iterator]() });
    } else {
      leaves.push(next.value);
    }
  }
  return leaves;
}
