import type { Procedure } from '../observe/attempt';

/** Calls that cancel out, as `keys` and `values` do when they are zipped, can only be dropped together. */
const LARGEST_GROUP = 3;
const MOST_GROUPS_TRIED = 300;

/** Drops as many `suspects` as it can while the rest still `suffice`: by halves, by quarters, and so on. */
export function* narrow<Suspect>(
  suspects: readonly Suspect[],
  suffice: (kept: readonly Suspect[]) => Procedure<boolean>,
): Procedure<readonly Suspect[]> {
  let kept = suspects;

  function* drop(group: readonly Suspect[]): Procedure<void> {
    const rest = kept.filter((suspect) => !group.includes(suspect));
    if (rest.length > 0 && rest.length === kept.length - group.length && (yield* suffice(rest))) kept = rest;
  }

  for (let size = kept.length; size > 1;) {
    size = Math.ceil(size / 2);
    const round = kept;
    for (let start = 0; start < round.length; start += size) yield* drop(round.slice(start, start + size));
  }

  let tried = 0;
  for (let size = 2; size <= LARGEST_GROUP; size++) {
    for (const group of combinations(kept, size)) {
      if (++tried > MOST_GROUPS_TRIED) return kept;
      yield* drop(group);
    }
  }
  return kept;
}

function* combinations<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  for (const [index, item] of items.entries()) {
    if (size === 1) yield [item];
    else for (const others of combinations(items.slice(index + 1), size - 1)) yield [item, ...others];
  }
}
