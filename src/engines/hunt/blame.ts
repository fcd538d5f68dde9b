// Hands a conclusion to the search for the guilty line.
import { plainlyDiffer, type Tolerance } from '../runs/agree';
import type { Result, Trial } from '../runs/result';
import type { Runner } from '../runs/runner';
import { findCulprits, type Finding, type Subject } from '../trace/search';
import { outcomesOf } from './groups';
import type { Judgement, Stray } from './verdict';

export const NO_FINDING: Finding = { culprits: [], runs: 0, notes: [] };

export function subjectOf({ command, mode }: Trial, tolerance: Tolerance, runner: Runner): Subject<Result> {
  return {
    command,
    folder: runner.folder,
    jobs: runner.jobs,
    onProgress: runner.settings.onProgress,
    run: (seed, environment) => runner.run({ command, seed, mode, environment }),
    agree: (a, b) => runner.agree(a, b, tolerance),
    plainlyDiffer: (a, b) => plainlyDiffer(outcomesOf(a), outcomesOf(b), tolerance),
    failureOf: ({ outcomes: [{ status }] }) => (status === 'exit 0' ? undefined : status),
  };
}

/** For results that differ from seed to seed. */
export function blameOrder({ groups, stray }: Judgement, mayUseMode2: boolean, runner: Runner): Promise<Finding> {
  const results = groups.flat();
  const mode = groups.slice(0, 2).some(([{ trial }]) => trial.mode === 2) ? 2 : results[0].trial.mode;
  const inMode = groups.map((group) => group.filter(({ trial }) => trial.mode === mode));
  const seeds = new Set([...groups.map(([first]) => first), ...results].map(({ trial }) => trial.seed));
  // One seed alone would tell the search that the results vary under it.
  const further = runner.seeds();
  while (seeds.size < 2) seeds.add(further.next().value);

  const commonest = inMode.reduce((most, { length }) => Math.max(most, length), 0);
  const oddShare = Math.max(1, inMode.flat().length - commonest) / inMode.flat().length;
  const subject = subjectOf({ ...results[0].trial, mode }, stray === undefined ? 'noise' : 'anything', runner);
  // In mode 0, sorting `%copy = %h` can make the two hashes twins and hide the walks that compare them. That mend would
  // not hold in an unseeded perl, so the seeds that the search adds run in mode 2.
  const run: typeof subject.run = (seed, environment) =>
    runner.run({ command: subject.command, seed, mode: mayUseMode2 && !seeds.has(seed) ? 2 : mode, environment });
  return findCulprits({ ...subject, run }, [...seeds], oddShare);
}

/** For results that differ under one seed. A walk can be at fault only if its keys do, as addresses do. */
export function blameChangingKeys({ trial, oddShare }: Stray, tolerance: Tolerance, runner: Runner): Promise<Finding> {
  return findCulprits(subjectOf(trial, tolerance, runner), [trial.seed], oddShare);
}
