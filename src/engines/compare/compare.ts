// Runs a Perl script and its port under several seeds, and if they differ, looks for the cause.
import { printJson, printLines } from '../../cli/output';
import type { RunFlags } from '../runs/flags';
import { withRunner } from '../runs/runner';
import { watchPaths } from '../runs/watch-paths';
import { blindSpots, UNNAMED_FILES } from './blind-spots';
import { diagnose } from './diagnose';
import { reportLines, reportObject } from './report';
import { type Commands, Sides } from './sides';
import { judge } from './verdict';

export interface CompareFlags extends RunFlags {
  readonly trace: boolean;
}

/** Returns the exit status. */
export function compare(commands: Commands, flags: CompareFlags): Promise<number> {
  return withRunner(flags, async (runner) => {
    const changesSince = watchPaths(['.']);
    const sides = await Sides.of(commands, runner);
    const judgement = await judge(sides, flags);
    const { verdict, shown } = judgement;
    const warnings = verdict === 'same' ? blindSpots(shown, flags) : [];
    if (flags.output === undefined && changesSince().any) warnings.unshift(UNNAMED_FILES);
    const mayBeOrder = verdict === 'different' && judgement.unlikeNoise === undefined;
    const diagnosis = mayBeOrder && flags.trace ? await diagnose(sides, shown) : undefined;
    const notes = [...runner.notes, ...warnings, ...(diagnosis?.notes ?? [])];
    const report = { ...judgement, version: sides.version, diagnosis, notes };
    if (flags.json) printJson(reportObject(report), 2);
    else printLines(reportLines(report));
    return verdict === 'same' ? 0 : 1;
  });
}
