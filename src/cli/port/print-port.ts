import { compareReport } from '../../engines/compare/report';
import { portInDetail, type PortOptions } from '../../engines/port/port';
import { survey } from '../../engines/port/survey';
import { exactArguments } from '../../engines/runs/raw-bytes';
import { printableJson } from '../../scalar/quote';
import { compareLines } from '../reports/compare-report';
import { portLines, surveyLines } from '../reports/port-report';
import { runEngine } from '../run-engine';
import { inputOptions, type RunFlags } from '../run-flags';

export interface PortFlags extends RunFlags, Pick<PortOptions, 'out' | 'include' | 'perl' | 'force'> {
  readonly check?: boolean;
  readonly survey?: boolean;
}

export function printPort([script, ...args]: string[], flags: PortFlags): Promise<void> {
  if (args.length > 0 && !flags.check)
    throw new Error(`port takes one script, and got ${args[0]} too. Arguments for the script go after --check --`);
  return runEngine(async ({ control, printReport }) => {
    const check = flags.check ? { check: exactArguments(args), ...inputOptions(flags) } : { check: undefined };
    const { comparison, ...report } = await portInDetail({ ...flags, ...control, ...check, script }, (written) =>
      printReport(flags.json ? [] : portLines(written)),
    );
    if (flags.json) printReport([printableJson({ ...report, check: comparison && compareReport(comparison) }, 2)]);
    else if (comparison) printReport([...portLines(report), '', ...compareLines(comparison)]);
    return report.notes.length === 0 && (comparison?.verdict ?? 'same') === 'same' ? 0 : 1;
  });
}

export function printSurvey(paths: string[], flags: PortFlags): Promise<void> {
  if (flags.check || flags.out !== undefined)
    throw new Error('--survey writes and runs nothing, so it takes neither --out nor --check');
  return runEngine(async ({ control, printReport }) => {
    const report = await survey(paths, { ...flags, ...control });
    printReport(flags.json ? [printableJson(report, 2)] : surveyLines(report));
    return report.files.every(({ parsed, gaps }) => parsed && gaps.length === 0) ? 0 : 1;
  });
}
