// Hands a conclusion to the search for the guilty line.
import type { Tolerance } from '../runs/agree';
import type { Result, Trial } from '../runs/result';
import type { Runner } from '../runs/runner';
import { findCulprits, type Finding, type Subject } from '../trace/search';
import type { Judgement, Stray } from './verdict';

export const NO_FINDING: Finding = { culprits: [], runs: 0, notes: [] };

export function subjectOf({ command, mode }: Trial, tolerance: Tolerance, runner: Runner): Subject<Result> {
  return {
    command,
    folder: runner.folder,
    jobs: runner.jobs,
    run: (seed, environment) => runner.run({ command, seed, mode, environment }),
    agree: (a, b) => runner.agree(a, b, tolerance),
  };
}

/** For results that differ from seed to seed. */
export function blameOrder({ groups, stray }: Judgement, runner: Runner): Promise<Finding> {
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
  return findCulprits(subject, [...seeds], oddShare);
}

/** For results that differ under one seed, which only a walk over addresses can be at fault for. */
export function blameAddresses({ trial, oddShare }: Stray, tolerance: Tolerance, runner: Runner): Promise<Finding> {
  return findCulprits(subjectOf(trial, tolerance, runner), [trial.seed], oddShare);
}
