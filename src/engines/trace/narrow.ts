// Narrows a list of suspects down to those that are needed, in few experiments.

/** Whether the runs agree when just these are sorted. */
export type Suffices<Item> = (items: readonly Item[]) => Promise<boolean>;

const PARTNERS_TRIED = 4;

/** The end of the shortest start of `suspects` that suffices, given that all of them do. That item is needed. */
export async function lastNeeded<Item>(suspects: readonly Item[], suffices: Suffices<Item>): Promise<number> {
  let [low, high] = [0, suspects.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (await suffices(suspects.slice(0, middle + 1))) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Yields suspects until those yielded suffice. All of them must suffice, and none must not. */
export async function* findNeeded<Item>(suspects: readonly Item[], suffices: Suffices<Item>): AsyncGenerator<Item> {
  const found: Item[] = [];
  let rest = suspects;
  do {
    const index = await lastNeeded(rest, (items) => suffices([...found, ...items]));
    found.push(rest[index]);
    yield rest[index];
    rest = rest.slice(0, index);
  } while (rest.length > 0 && !(await suffices(found)));
}

/**
 * Leaves out what can be spared. Two may be needed only for each other's sake: in `@copy{keys %h} = values %h` neither
 * walk is at fault, but sorting just one of them breaks the program.
 *
 * @param found With likely partners close together.
 */
export async function withoutSpare<Item>(found: readonly Item[], suffices: Suffices<Item>): Promise<readonly Item[]> {
  const pairs = found.flatMap((a, i) => found.slice(i + 1, i + 1 + PARTNERS_TRIED).map((b) => [a, b]));
  let needed = found;
  for (const spare of [...pairs, ...found.map((item) => [item])]) {
    const others = needed.filter((item) => !spare.includes(item));
    if (others.length === needed.length - spare.length && (await suffices(others))) needed = others;
  }
  return needed;
}
