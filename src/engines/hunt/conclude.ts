// From a sweep to its verdict, without the search for the line.
import type { PerturbKeys } from '../../runtime/seed';
import { allEqual } from '../runs/places';
import type { Result } from '../runs/result';
import type { Runner } from '../runs/runner';
import { COLLISION_NOTE, runsCollide } from './collisions';
import { groupBy, outcomesOf, sortIntoGroups } from './groups';
import { type Conclusion, tryBothModes, tryOneMode } from './modes';
import type { Sweep } from './sweep';
import { judge } from './verdict';

/** @param mode The one mode to try, if not both 0 and 2. */
export async function conclude(sweep: Sweep, mode: PerturbKeys | undefined, runner: Runner): Promise<Conclusion> {
  const tryModes = (): Promise<Conclusion> =>
    mode === undefined ? tryBothModes(sweep, runner) : tryOneMode(mode, sweep, runner);
  let conclusion = await tryModes();
  if (conclusion.verdict === 'flaky' && runner.jobs > 1 && (await runsCollide(conclusion.stray!.trial, runner))) {
    runner.jobs = 1;
    runner.notes.push(COLLISION_NOTE);
    conclusion = await tryModes();
  }
  if (conclusion.verdict !== 'flaky') return conclusion;
  return (await orderBehindRareFailures(conclusion.groups.flat(), runner)) ?? conclusion;
}

/** Judges the runs again without those that failed by chance, and returns that verdict if it is that order matters. */
async function orderBehindRareFailures(results: readonly Result[], runner: Runner): Promise<Conclusion | undefined> {
  const rare = statusesByChance(results);
  if (rare.length === 0) return undefined;
  for (const status of rare) runner.rareFailures.statuses.add(status);

  const cleaned: Result[] = [];
  await runner.inParallel([...results.entries()], 'reruns', async ([index, { trial, outcomes }]) => {
    const kept = outcomes.filter(({ status }) => !rare.includes(status));
    cleaned[index] = kept.length > 0 ? { trial, outcomes: kept } : await runner.run(trial);
  });
  const judgement = judge(await sortIntoGroups(cleaned, runner));
  if (judgement.verdict === 'order') return judgement;
  runner.rareFailures.statuses.clear();
  return undefined;
}

/**
 * The statuses that come and go under one seed, less the usual one: success, or else the commonest. Only mode 0 counts,
 * since in the others it may be the order that varies.
 */
function statusesByChance(results: readonly Result[]): string[] {
  const mixed = results.filter(
    ({ trial, outcomes }) => trial.mode === 0 && !allEqual(outcomes.map(({ status }) => status)),
  );
  const statuses = outcomesOf(mixed).map(({ status }) => status);
  const byFrequency = groupBy(statuses, String).sort((a, b) => b.length - a.length);
  const usual = statuses.includes('exit 0') ? 'exit 0' : byFrequency.at(0)?.[0];
  return [...new Set(statuses)].filter((status) => status !== usual);
}
