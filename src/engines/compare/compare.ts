// Runs a Perl script and its port under several seeds, and if they differ, looks for the cause.
import { checkCommand, COMPARE_DEFAULTS, type RunOptions, settingsOf } from '../runs/options';
import { withRunner } from '../runs/runner';
import { watchPaths } from '../runs/watch-paths';
import { blindSpots, UNNAMED_FILES } from './blind-spots';
import { diagnose } from './diagnose';
import { type CompareReport, compareReport, type Comparison } from './report';
import { Sides } from './sides';
import { judge } from './verdict';

export interface CompareOptions extends RunOptions {
  /** The command that runs the script: a program and its arguments. No shell reads them. */
  readonly perl: readonly string[];
  /** The command that runs the port. */
  readonly port: readonly string[];
}

/** Finds out whether a port does what its Perl script does, and if not, at which walk they part. */
export async function compare(options: CompareOptions): Promise<CompareReport> {
  return compareReport(await compareInDetail(options));
}

/**
 * @internal Like `compare`, but keeps the runs behind the report.
 * @param onVerdict Is called before the search for the cause.
 */
export async function compareInDetail(
  options: CompareOptions,
  onVerdict?: (soFar: Comparison) => void,
): Promise<Comparison> {
  const { perl, port } = options;
  checkCommand('perl', perl);
  checkCommand('port', port);
  const settings = settingsOf(options, COMPARE_DEFAULTS);
  return withRunner(settings, async (runner) => {
    const changesSince = watchPaths(['.']);
    const sides = await Sides.of({ perl, port }, runner);
    const judgement = await judge(sides, settings);
    const { verdict, shown, unlikeNoise } = judgement;
    const warnings = verdict === 'same' ? blindSpots(shown, settings) : [];
    if (!settings.output?.length && changesSince().any) warnings.unshift(UNNAMED_FILES);
    const comparison = { ...judgement, version: sides.version, notes: [...runner.notes, ...warnings] };
    onVerdict?.(comparison);

    const mayBeOrder = verdict === 'different' && unlikeNoise === undefined;
    const diagnosis = mayBeOrder && settings.trace ? await diagnose(sides, shown) : undefined;
    return {
      ...comparison,
      diagnosis,
      notes: [...comparison.notes, ...(diagnosis?.notes ?? []), ...runner.rescueNotes],
    };
  });
}
