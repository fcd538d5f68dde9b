import { investigate } from '../../engines/hunt/hunt';
import { huntReport } from '../../engines/hunt/report';
import type { PerturbKeys } from '../../runtime/seed';
import { printJson, printLines } from '../output';
import { huntLines } from '../reports/hunt-report';
import { runEngine } from '../run-engine';
import { inputOptions, type RunFlags } from '../run-flags';

export interface HuntFlags extends RunFlags {
  readonly perturb?: `${PerturbKeys}`;
}

export function printHunt(command: readonly string[], flags: HuntFlags): Promise<void> {
  const perturb = flags.perturb && (Number(flags.perturb) as PerturbKeys);
  return runEngine(async ({ control, clearProgress }) => {
    const found = await investigate({ ...flags, ...inputOptions(flags), ...control, command, perturb });
    clearProgress();
    if (flags.json) printJson(huntReport(found), 2);
    else printLines(huntLines(found));
    return 'conclusion' in found && found.conclusion.verdict === 'same' ? 0 : 1;
  });
}
