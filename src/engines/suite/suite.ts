// Hunts each file of a test suite. All files get a few seeds, those that differ are examined, and the rest get more.
import { availableParallelism } from 'node:os';

import { asJson } from '../as-json';
import { seedWarnings } from '../hunt/blind-spots';
import type { HuntOptions } from '../hunt/hunt';
import { afterSecondsAwake } from '../runs/awake-timer';
import { settingsOf } from '../runs/options';
import { withRunner } from '../runs/runner';
import { SUITE_DEFAULTS } from './defaults';
import { examine, type SuiteSettings } from './examine';
import { findTests, type Shard } from './find-tests';
import { fileReport, missableRate, RUNS_TO_BE_CLEAN, type SuiteReport } from './report';
import { Screen } from './screen';
import { TestFile } from './test-file';

export interface SuiteOptions extends Omit<HuntOptions, 'command' | 'input' | 'pipedInput' | 'output'> {
  /** Test files, and folders of `.t` files. */
  readonly each: readonly string[];
  /** Gets the file as its last argument. */
  readonly command?: readonly string[];
  readonly shard?: Shard;
  /** The time limit of the whole hunt, in seconds. */
  readonly budget?: number;
}

/** Without `-v`, prove does not show which tests passed, or in which order. */
const PROVE = ['prove', '-l', '-v'];

/** Resolves to what is known so far if the budget ends, or if it is aborted. */
export async function huntSuite(options: SuiteOptions): Promise<SuiteReport> {
  const { each, shard, budget, signal, command = PROVE, jobs = availableParallelism() } = options;
  signal?.throwIfAborted();
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  const settings = { ...settingsOf(options, SUITE_DEFAULTS), jobs, signal: stopper.signal };
  const asArgument = (path: string): string => (path.startsWith('-') ? `./${path}` : path);
  const files = findTests(each, shard).map((path) => new TestFile(path, [...command, asArgument(path)]));

  const warnings: string[] = [];
  let stoppedBy: SuiteReport['stoppedBy'] = null;
  const cancelBudget = budget === undefined ? undefined : afterSecondsAwake(budget, stop);
  signal?.addEventListener('abort', stop);
  try {
    await huntFiles(files, settings, warnings);
  } catch (error) {
    if (!stopper.signal.aborted || error !== stopper.signal.reason) throw error;
    stoppedBy = signal?.aborted ? 'interruption' : 'budget';
  } finally {
    cancelBudget?.();
    signal?.removeEventListener('abort', stop);
  }
  const reports = files.map((file) => fileReport(file, settings.runs));
  return asJson({ files: reports, missableRate: missableRate(reports), stoppedBy, warnings });
}

function huntFiles(files: readonly TestFile[], settings: SuiteSettings, warnings: string[]): Promise<void> {
  return withRunner(settings, async (runner) => {
    const screen = new Screen(files, runner, settings.perturb);
    await screen.start();
    const passing = files.filter(({ first }) => !first!.hasFailed && !first!.isSkipped);
    const [quickest] = quickestFirst(passing);
    if (passing.length > 0) warnings.push(...(await seedWarnings(screen.trialOf(quickest, 0), runner)));

    let runs = 0;
    while (files.some((file) => file.isOpen && file.runs < settings.runs) || files.some(isSuspect)) {
      runs = Math.min(runs + RUNS_TO_BE_CLEAN, settings.runs);
      await screen.advanceTo(runs);
      for (const file of quickestFirst(files.filter(isSuspect))) await examine(file, settings);
    }
  });
}

const isSuspect = ({ suspicion, found }: TestFile): boolean => suspicion !== undefined && found === undefined;

function quickestFirst(files: readonly TestFile[]): TestFile[] {
  return files.toSorted((a, b) => a.milliseconds / a.runs - b.milliseconds / b.runs);
}
