// Runs a command under many seeds, judges the results, and looks for the guilty line.
import { checkCommand, checkOption, HUNT_DEFAULTS, type RunOptions, settingsOf } from '../runs/options';
import type { Result } from '../runs/result';
import { Interrupted, type Runner, withRunner } from '../runs/runner';
import { conclude } from './conclude';
import { Explanation, type Investigation } from './explain';
import { groupIdentical, inShowingOrder } from './groups';
import { replayOf } from './replay';
import { type HuntReport, huntReport, type UnjudgedRuns } from './report';
import { Sweep } from './sweep';

export interface HuntOptions extends RunOptions {
  /** The program and its arguments. No shell reads them. */
  readonly command: readonly string[];
  /** The one mode of PERL_PERTURB_KEYS to try. By default 0, and then 2. */
  readonly perturb?: 0 | 1 | 2;
}

/** Finds out whether hash order changes what a command does, and on which line. */
export async function hunt(options: HuntOptions): Promise<HuntReport> {
  const found = await investigate(options);
  options.signal?.throwIfAborted();
  return huntReport(found);
}

/**
 * @internal Like `hunt`, but keeps the runs behind the report, and resolves to what is known so far if it is aborted.
 * @param onVerdict Is called before the search for the guilty line.
 */
export async function investigate(
  options: HuntOptions,
  onVerdict?: (soFar: Investigation) => void,
): Promise<Investigation | UnjudgedRuns> {
  const { command, perturb } = options;
  checkCommand('command', command);
  checkOption('perturb', perturb, [undefined, 0, 1, 2].includes(perturb), '0, 1 or 2');
  return withRunner(settingsOf(options, HUNT_DEFAULTS), async (runner) => {
    const sweep = new Sweep(command, runner.settings.runs, runner);
    let explanation: Explanation | undefined;
    try {
      explanation = new Explanation(await conclude(sweep, perturb, runner), perturb, runner);
      onVerdict?.(explanation);
      await explanation.complete();
      return explanation;
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      const { confirmed, results } = sweep.soFar;
      explanation ??= confirmed && new Explanation(confirmed, perturb, runner);
      explanation?.noteInterruption();
      return explanation ?? unjudged(results, runner);
    }
  });
}

function unjudged(results: readonly Result[], { settings: { input }, rescueNotes }: Runner): UnjudgedRuns {
  const groups = inShowingOrder(groupIdentical(results));
  return { groups, warnings: rescueNotes, replay: (trial) => replayOf(trial, { input, readsEnvironment: false }) };
}
