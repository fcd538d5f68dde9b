import { compareInDetail } from '../../engines/compare/compare';
import { compareReport } from '../../engines/compare/report';
import type { Commands } from '../../engines/compare/sides';
import { printJson, printLines } from '../output';
import { compareLines } from '../reports/compare-report';
import { runEngine } from '../run-engine';
import { inputOptions, type RunFlags } from '../run-flags';

export function printComparison(commands: Commands, flags: RunFlags): Promise<void> {
  return runEngine(async ({ control, clearProgress }) => {
    const comparison = await compareInDetail({ ...flags, ...inputOptions(flags), ...control, ...commands });
    clearProgress();
    if (flags.json) printJson(compareReport(comparison), 2);
    else printLines(compareLines(comparison));
    return comparison.verdict === 'same' ? 0 : 1;
  });
}
