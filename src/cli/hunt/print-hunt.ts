import { investigate } from '../../engines/hunt/hunt';
import { huntReport } from '../../engines/hunt/report';
import { exactArguments } from '../../engines/runs/raw-bytes';
import type { PerturbKeys } from '../../runtime/seed';
import { printableJson } from '../../scalar/quote';
import { huntLines, huntLinesBeforeSearch } from '../reports/hunt-report';
import { runEngine } from '../run-engine';
import { inputOptions, type RunFlags } from '../run-flags';
import { printPatch } from './print-patch';

export interface HuntFlags extends RunFlags {
  readonly perturb?: `${PerturbKeys}`;
  readonly patch?: string;
}

export function printHunt(words: readonly string[], flags: HuntFlags): Promise<void> {
  const command = exactArguments(words);
  const perturb = flags.perturb && (Number(flags.perturb) as PerturbKeys);
  return runEngine(async ({ control, printReport }) => {
    const options = { ...flags, ...inputOptions(flags), ...control, command, perturb };
    if (flags.patch !== undefined) return printPatch(flags.patch, options, printReport);
    const found = await investigate(options, (soFar) => printReport(flags.json ? [] : huntLinesBeforeSearch(soFar)));
    printReport(flags.json ? [printableJson(huntReport(found), 2)] : huntLines(found));
    return 'conclusion' in found && found.conclusion.verdict === 'same' ? 0 : 1;
  });
}
