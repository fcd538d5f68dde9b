import { compareInDetail } from '../../engines/compare/compare';
import { compareReport } from '../../engines/compare/report';
import type { Commands } from '../../engines/compare/sides';
import { printableJson } from '../../scalar/quote';
import { compareLines, compareLinesBeforeSearch } from '../reports/compare-report';
import { runEngine } from '../run-engine';
import { inputOptions, type RunFlags } from '../run-flags';

export function printComparison(commands: Commands, flags: RunFlags): Promise<void> {
  return runEngine(async ({ control, printReport }) => {
    const comparison = await compareInDetail({ ...flags, ...inputOptions(flags), ...control, ...commands }, (soFar) =>
      printReport(flags.json ? [] : compareLinesBeforeSearch(soFar)),
    );
    printReport(flags.json ? [printableJson(compareReport(comparison), 2)] : compareLines(comparison));
    return comparison.verdict === 'same' ? 0 : 1;
  });
}
