// A test that writes a file of a fixed name, or listens on a fixed port, fails only because hunt runs it twice at once.
import { RERUN_ROUNDS } from '../runs/agree';
import { departsFrom } from '../runs/differences';
import type { Result, Trial } from '../runs/result';
import type { Runner } from '../runs/runner';
import { judge } from './verdict';

export const COLLISION_NOTE =
  'Runs that overlap disturb each other, as through a shared file, so the hunt was repeated with --jobs 1.';

const RUNS_EACH_WAY = 24;
/** Fewer could be a rare failure that has nothing to do with other runs. */
const LEAST_ODD_RUNS = 3;

/** Whether `trial` always has one result when it runs alone, and often another beside other runs. */
export async function runsCollide(trial: Trial, runner: Runner): Promise<boolean> {
  const rounds = Array.from({ length: RUNS_EACH_WAY }, (_, round) => round);
  const alone: Result = { trial, outcomes: [] };
  for (const round of rounds) {
    await runner.rerun(alone);
    // Noise cannot be told from a few runs.
    if (round >= RERUN_ROUNDS && judge([[alone]]).verdict !== 'same') return false;
  }
  const together: Result = { trial, outcomes: [] };
  await runner.inParallel(rounds, 'reruns', () => runner.rerun(together));
  return together.outcomes.filter((outcome) => departsFrom(alone.outcomes, outcome)).length >= LEAST_ODD_RUNS;
}
