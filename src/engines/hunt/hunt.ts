// Runs the command under many seeds, judges the results, looks for the guilty line, and reports.
import type { PerturbKeys } from '../../runtime/seed';
import { printJson, printLines } from '../../cli/output';
import type { Trial } from '../runs/result';
import { Interrupted, type Runner, withRunner } from '../runs/runner';
import { COLLISION_NOTE, runsCollide } from './collisions';
import { Explanation } from './explain';
import type { HuntFlags } from './flags';
import { groupIdentical, inShowingOrder } from './groups';
import { interruptedObject, reportObject } from './json';
import { type Conclusion, tryBothModes, tryOneMode } from './modes';
import { type Replay, replayOf } from './replay';
import { interruptedLines, reportLines } from './report';
import { Sweep } from './sweep';

/** Returns the exit status. */
export function hunt(command: readonly string[], flags: HuntFlags): Promise<number> {
  return withRunner(flags, async (runner) => {
    const explanation = new Explanation(await conclude(command, flags, runner), flags, runner);
    try {
      await explanation.complete();
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      explanation.warnings.push('Interrupted after the verdict, before the rest of the report was known.');
    }
    if (flags.json) printJson(reportObject(explanation), 2);
    else printLines(reportLines(explanation));
    return explanation.conclusion.verdict === 'same' ? 0 : 1;
  });
}

async function conclude(command: readonly string[], flags: HuntFlags, runner: Runner): Promise<Conclusion> {
  const { runs, perturb, input, json } = flags;
  const sweep = new Sweep(command, runs, runner);
  const tryModes = (): Promise<Conclusion> =>
    perturb === undefined ? tryBothModes(sweep, runner) : tryOneMode(Number(perturb) as PerturbKeys, sweep, runner);
  try {
    const conclusion = await tryModes();
    const { verdict, stray } = conclusion;
    if (verdict !== 'flaky' || runner.jobs === 1 || !(await runsCollide(stray!.trial, runner))) return conclusion;
    runner.jobs = 1;
    runner.notes.push(COLLISION_NOTE);
    return await tryModes();
  } catch (error) {
    if (error instanceof Interrupted) {
      const groups = inShowingOrder(groupIdentical(sweep.finished));
      const replay = (trial: Trial): Replay => replayOf(trial, { input, readsEnvironment: false });
      if (json) printJson(interruptedObject(groups, replay), 2);
      else printLines(interruptedLines(groups, replay));
    }
    throw error;
  }
}
