// From a sweep to its verdict, without the search for the line.
import type { PerturbKeys } from '../../runtime/seed';
import type { Runner } from '../runs/runner';
import { COLLISION_NOTE, runsCollide } from './collisions';
import { type Conclusion, tryBothModes, tryOneMode } from './modes';
import type { Sweep } from './sweep';

/** @param mode The one mode to try, if not both 0 and 2. */
export async function conclude(sweep: Sweep, mode: PerturbKeys | undefined, runner: Runner): Promise<Conclusion> {
  const tryModes = (): Promise<Conclusion> =>
    mode === undefined ? tryBothModes(sweep, runner) : tryOneMode(mode, sweep, runner);
  const conclusion = await tryModes();
  const { verdict, stray } = conclusion;
  if (verdict !== 'flaky' || runner.jobs === 1 || !(await runsCollide(stray!.trial, runner))) return conclusion;
  runner.jobs = 1;
  runner.notes.push(COLLISION_NOTE);
  return tryModes();
}
