/** A Perl list. A string is iterable too, but is never meant as one. */
export type List<T> = Iterable<T> & object;

export function checkedList<T>(list: Iterable<T>, caller: string): Iterable<T> {
  if (typeof list === 'object' && list !== null && Symbol.iterator in list) return list;
  throw new TypeError(`${caller} takes a list, such as ['a', 'b']; got ${list === null ? 'null' : typeof list}`);
}

/** Reads a whole list before any hash is touched, so that a bad one changes nothing. */
export function readList<T>(list: List<T>, caller: string): T[] {
  return [...checkedList(list, caller)];
}
