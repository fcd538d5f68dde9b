// The report of a suite's hunt, as data. docs/suites.md describes its fields.
import type { Investigation } from '../hunt/explain';
import { type Group, outcomesOf } from '../hunt/groups';
import { safeWord } from '../hunt/replay';
import { type HuntReport, huntReport } from '../hunt/report';
import { failureOf } from '../patch/failed-test';
import { type Outcome, TIMED_OUT } from '../runs/result';
import { describeFailure } from './tap';
import type { TestFile } from './test-file';

export type FileOutcome =
  'order' | 'output' | 'flaky' | 'fails' | 'timed out' | 'unfinished' | 'skipped' | 'reordered' | 'clean';

export interface FileReport extends Pick<HuntReport, 'verdict' | 'culprits' | 'warnings'> {
  readonly path: string;
  readonly outcome: FileOutcome;
  /** The runs behind the outcome, and how many of them failed. */
  readonly runs: number;
  readonly failures: number;
  readonly seconds: number;
  /** What a failing run printed, or else a diff of two runs. */
  readonly evidence: readonly string[];
  /** The line of the test file at which that run failed, if it says so. */
  readonly failingLine?: number;
  /** A command that gives the failing or the rarer result again. */
  readonly replay: string | null;
  /** Set if the baseline holds this finding. */
  readonly known?: true;
}

export interface SuiteReport {
  readonly files: readonly FileReport[];
  /** A failure in this share of the runs gets past the least tried clean file once in 20 hunts. */
  readonly missableRate: number | null;
  readonly stoppedBy: 'budget' | 'interruption' | null;
  readonly warnings: readonly string[];
}

/** When time runs out, a file with fewer runs is not called clean. */
export const RUNS_TO_BE_CLEAN = 10;
const CHANCE_OF_MISSING = 0.05;

const DISTURBED =
  'A run beside other test files had another result, and no run alone did. ' +
  'It shares a file or a port with one of them, or fails very seldom.';

export const isClean = ({ verdict }: FileReport): boolean => verdict === 'same';

/** Whether the file makes the hunt fail, unless the baseline holds it. */
export const isFinding = (file: FileReport): boolean => !isClean(file) && file.outcome !== 'skipped';

export const isNewFinding = (file: FileReport): boolean => isFinding(file) && file.known !== true;

export function missableRate(files: readonly FileReport[]): number | null {
  const fewest = files.filter(isClean).reduce((least, { runs }) => Math.min(least, runs), Infinity);
  return fewest === Infinity ? null : 1 - CHANCE_OF_MISSING ** (1 / fewest);
}

/** @param plannedRuns How many runs each file was to get. */
export function fileReport(file: TestFile, plannedRuns: number): FileReport {
  const { path, found, runs, failure = { evidence: [] } } = file;
  const failures = file.first?.hasFailed ? runs : 0;
  const seconds = file.milliseconds / 1000;
  if (typeof found === 'object') return { path, ...findingOf(found, file), seconds };

  const outcome = plainOutcomeOf(file, plannedRuns);
  const verdict = outcome === 'flaky' ? outcome : outcome === 'clean' || outcome === 'reordered' ? 'same' : null;
  const unexamined = file.suspicion && `Its ${file.suspicion.about} differed in one run, and the cause is not known.`;
  return {
    path,
    verdict,
    culprits: [],
    outcome,
    // The run that had the other result counts too.
    runs: found === 'unrepeatable' ? runs + 1 : runs,
    failures: found === 'unrepeatable' ? Math.max(failures, 1) : failures,
    ...(verdict === 'same' ? { evidence: [] } : failure),
    replay: null,
    warnings: unexamined ? [unexamined] : file.wasDisturbed && verdict === 'same' ? [DISTURBED] : [],
    seconds,
  };
}

function plainOutcomeOf(file: TestFile, plannedRuns: number): FileOutcome {
  const { first, runs } = file;
  if (file.found === 'unrepeatable') return 'flaky';
  if (first === undefined || file.suspicion !== undefined) return 'unfinished';
  if (first.status === TIMED_OUT) return 'timed out';
  if (first.isSkipped) return 'skipped';
  if (runs < Math.min(plannedRuns, RUNS_TO_BE_CLEAN)) return 'unfinished';
  if (first.hasFailed) return 'fails';
  return file.isReordered ? 'reordered' : 'clean';
}

const hasFailed = (outcome: Outcome): boolean => failureOf(outcome) !== undefined;

function findingOf(found: Investigation, { path, command }: TestFile): Omit<FileReport, 'path' | 'seconds'> {
  const { verdict, culprits, warnings, diff } = huntReport(found);
  const { groups, replaysByChance } = found.conclusion;
  const isOrder = verdict === 'order' || culprits.length > 0;
  // Reruns repeat a seed, so they tell how often a file fails only if the seed does not decide that.
  const outcomes = verdict === 'order' ? groups.flat().map((run) => run.outcomes[0]) : outcomesOf(groups.flat());
  const failed = outcomes.filter(hasFailed);

  let outcome: FileOutcome = failed.length === outcomes.length ? 'fails' : 'flaky';
  if (isOrder) outcome = failed.length > 0 ? 'order' : 'output';
  if (verdict === null) outcome = 'timed out';

  const odd = groups.find(([leader]) => hasFailed(leader.outcomes[0])) ?? groups[1];
  return {
    verdict: outcome === 'fails' ? null : verdict,
    culprits,
    outcome,
    runs: outcomes.length,
    failures: failed.length,
    ...(failed.length > 0 ? describeFailure(failed[0], path) : { evidence: diff }),
    replay: verdict === 'order' && replaysByChance !== true ? replayCommand(found, odd, command) : null,
    warnings,
  };
}

function replayCommand({ replay }: Investigation, [{ trial }]: Group, command: readonly string[]): string {
  const { text, isCommand } = replay(trial);
  return isCommand ? text : [text, ...command.map(safeWord)].join(' ');
}
