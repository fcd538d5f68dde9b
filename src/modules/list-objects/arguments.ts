// Checks of what JavaScript callers pass, which have no counterpart in the original.

/** Where an index or a count is taken for a mistake, rather than let it exhaust the memory. */
const MOST_ITEMS = 2 ** 25;

export function checkedLength(length: number): number {
  if (length <= MOST_ITEMS) return length;
  throw new RangeError(`An index or a count can grow an array to at most ${MOST_ITEMS} (2^25) items; got ${length}`);
}

/** A block whose result counts as true or false by Perl's rules. */
export type Test<T> = (item: T) => unknown;

/** Perl's `name => 1`, as `{ name: true }` or, like any other key/value list, as pairs. */
export type FlagList<Flags> = [flags?: Flags] | (readonly [name: keyof Flags, value: boolean | 0 | 1])[];

export function checkedFlags<Flags extends object>(
  list: FlagList<Flags>,
  caller: string,
  names: (keyof Flags & string)[],
): Flags {
  const [first = {}] = list;
  const pairs: unknown[] = list.length > 1 || Array.isArray(first) ? list : Object.entries(first ?? {});
  const isFlag = (pair: unknown): pair is [string, unknown] => isPair(pair) && names.some((name) => name === pair[0]);
  if (kindOf(first) === 'object' && pairs.every(isFlag)) return Object.fromEntries(pairs) as Flags;
  throw new TypeError(`${caller} takes ${names.map((name) => `{ ${name}: true }`).join(' or ')}`);
}

export function isPair(value: unknown): value is [unknown, unknown] {
  return Array.isArray(value) && value.length === 2;
}

function kindOf(value: unknown): string {
  return value === null ? 'null' : typeof value;
}
