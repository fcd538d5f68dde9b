// Perl's flattening of a list into a longer one, which JavaScript's `...` cannot do for a callback or a huge list.
import { checkedList } from '../../scalar/list';

/** Items that count one by one. Made by `spread`. */
export class Spread<T> {
  /** Keeps an object that merely has `items` from passing for a Spread. */
  declare private readonly brand: never;

  constructor(readonly items: Iterable<T>) {}
}

/** The arguments of a function that takes a list. */
export type List<T> = readonly (T | Spread<T>)[];

/** What one argument, or one result of a block, adds to a list. */
export type ItemOf<Argument> = Argument extends Spread<infer T> ? T : Argument;

/** `@items` in a list: like `...items`, but of any length, and the block of `map` may return it. */
export function spread<T>(items: Iterable<T>): Spread<T> {
  return new Spread(checkedList(items, 'spread'));
}

/** The arguments of a function that takes keys or indices. None of these is an array, so an array is a list of them. */
export type Subscripts<T> = readonly (T | Spread<T> | readonly T[])[];

export function subscriptsOf<T>(list: Subscripts<T>): T[] {
  return itemsOf(list.map((argument) => (Array.isArray(argument) ? new Spread(argument) : argument)) as List<T>);
}

export function itemsOf<T>(list: List<T>): T[] {
  const items: T[] = [];
  for (const argument of list) {
    if (argument instanceof Spread) for (const item of argument.items) items.push(item);
    else items.push(argument);
  }
  return items;
}

/** An array object's own items, and those of each list that its method was given. */
export function listsOf<T, U>(own: T[], others: List<Iterable<U>>, caller: string): (T | U)[][] {
  return [own, ...itemsOf(others).map((list) => [...checkedList(list, caller)])];
}
