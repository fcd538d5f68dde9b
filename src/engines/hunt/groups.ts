// Sorts runs into groups that have one result, rerunning seeds to learn what is noise.
import { RERUN_ROUNDS } from '../runs/agree';
import { firstDifference } from '../runs/differences';
import { fingerprint, type Outcome, type Result } from '../runs/result';
import type { Runner } from '../runs/runner';

/** Runs with one result. The first is the earliest, and stands for all. */
export type Group = readonly Result[];

/** So many groups are rerun once even when the command shows no noise. */
const CHECKED_GROUPS = 12;
/** Noise with few values can part two groups for some reruns by chance, so up to this many groups are all confirmed. */
const FEW_GROUPS = 6;
/** Among many groups, such noise gets many chances. So a noisy command's groups need more reruns. */
const NOISY_RERUN_ROUNDS = 10;
/** A group is tried against this many others at most. Past that, the count of results may be too high. */
const MERGE_CANDIDATES = 200;

export const statusOf = ([first]: Group): string => first.outcomes[0].status;
export const outcomesOf = (group: Group): Outcome[] => group.flatMap(({ outcomes }) => outcomes);

const rerunsOf = ({ outcomes }: Result): number => outcomes.length - 1;
const leadersOf = (groups: readonly Group[]): Result[] => groups.map(([first]) => first);

/** The two groups to show come first, and have been rerun until noise cannot be what parts them. */
export async function sortIntoGroups(results: readonly Result[], runner: Runner): Promise<Group[]> {
  let groups = groupIdentical(results);
  if (groups.length === 1) return groups;

  const rerun = (due: readonly Result[]): Promise<void> =>
    runner.inParallel(due, 'reruns', (result) => runner.rerun(result));
  const unconfirmed = (): Result[] => {
    const due = runner.hasVaried && groups.length <= FEW_GROUPS ? groups : inShowingOrder(groups).slice(0, 2);
    const needed = runner.hasVaried ? NOISY_RERUN_ROUNDS : RERUN_ROUNDS;
    return leadersOf(due).filter((result) => rerunsOf(result) < needed);
  };

  const confirm = async (): Promise<void> => {
    const due = unconfirmed();
    // One rerun goes alone. Of two runs that want one lock, the one that starts first could win every time.
    if (due.every((result) => rerunsOf(result) !== RERUN_ROUNDS - 1)) return rerun(due);
    for (const result of due) await rerun([result]);
  };

  await rerun(firstToRerun(results, inShowingOrder(groups)));
  while (!runner.hasVaried && unconfirmed().length > 0) await confirm();
  if (!runner.hasVaried) return inShowingOrder(groups);

  await rerun(leadersOf(groups).filter(({ outcomes }) => outcomes.length === 1));
  // Noise that seldom shows, such as a timing that is mostly 0.00, can take a few reruns to be seen in every group.
  for (;;) {
    const countBefore = groups.length;
    groups = await merge(groups, runner);
    if (groups.length === countBefore || groups.length <= 2) break;
    await rerun(leadersOf(groups).filter((result) => rerunsOf(result) < RERUN_ROUNDS - 1));
  }
  while (unconfirmed().length > 0) {
    await confirm();
    groups = await merge(groups, runner);
  }
  return inShowingOrder(groups);
}

function firstToRerun(results: readonly Result[], groups: readonly Group[]): Result[] {
  // A seed may not replay in mode 2, yet repeat its result by luck where that result is the common one.
  const inMode2 = groups
    .slice(0, 2)
    .flatMap((group) => group.filter(({ trial }) => trial.mode === 2).slice(0, RERUN_ROUNDS));
  // With the earliest run among them, a clock that has ticked since is seen to vary.
  return [...new Set([results[0], ...leadersOf(groups.slice(0, CHECKED_GROUPS)), ...inMode2])];
}

/** In the order of their first runs. */
export function groupIdentical(results: readonly Result[]): Group[] {
  return groupBy(results, ({ outcomes }) => fingerprint(outcomes[0]));
}

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

async function merge(groups: readonly Group[], runner: Runner): Promise<Group[]> {
  const merged: Result[][] = [];
  for (const group of groups) {
    await runner.checkForAbort();
    const isAlike = ([first]: Group): boolean => firstDifference(first.outcomes, group[0].outcomes) === undefined;
    const alike = merged.slice(0, MERGE_CANDIDATES).find(isAlike);
    if (alike === undefined) merged.push([...group]);
    else for (const result of group) alike.push(result);
  }
  return merged;
}

/** The largest group of each exit status, with success first; then the others by size. */
export function inShowingOrder(groups: readonly Group[]): Group[] {
  const bySize = groups.toSorted((a, b) => b.length - a.length);
  const largest = new Set(groupBy(bySize, statusOf).map(([first]) => first));
  const successes = [...largest].filter((group) => statusOf(group) === 'exit 0');
  return [...new Set([...successes, ...largest, ...bySize])];
}
