// One file of a suite, with what its runs have shown so far.
import type { Investigation } from '../hunt/explain';
import type { RunSettings } from '../runs/options';
import { type Outcome, TIMED_OUT } from '../runs/result';
import { describeFailure, type Failure, readRun, type TestRun } from './tap';

interface Suspicion {
  /** The `result` is whether it passed, failed or skipped. A script can print `not ok`, and still exit with 0. */
  readonly about: 'status' | 'result' | 'output';
  /** Whether no other test ran beside the run that differed. */
  readonly wasAlone: boolean;
}

/** A file that skips or times out under this many seeds gets no more. */
const RUNS_TO_GIVE_UP = 2;

export class TestFile {
  /** Its first run, which goes alone. The others are held against it. */
  first: TestRun | undefined = undefined;
  /** How many seeds have given the result of the first run. */
  runs = 0;
  /** What its first failing run printed. */
  failure: Failure | undefined = undefined;
  milliseconds = 0;

  /** Set once it has written a file, or failed only beside other tests. */
  runsAlone = false;
  /** Set if it had another result beside other tests, and never alone. */
  wasDisturbed = false;
  isReordered = false;
  /** Set if its output has differed, and that was only noise. */
  isNoisy = false;

  /** A difference that has not been examined yet. */
  suspicion: Suspicion | undefined = undefined;
  /** What ended the hunt in this file: a difference that was confirmed, or a result that no seed gave again. */
  found: Investigation | 'unrepeatable' | undefined = undefined;

  constructor(
    readonly path: string,
    readonly command: readonly string[],
  ) {}

  /** Whether further seeds could still change what is said of it. */
  get isOpen(): boolean {
    const { about = 'output' } = this.suspicion ?? {};
    return this.found === undefined && about === 'output' && !this.isGivenUp;
  }

  private get isGivenUp(): boolean {
    return this.runs >= RUNS_TO_GIVE_UP && (this.first!.isSkipped || this.first!.status === TIMED_OUT);
  }

  add(outcome: Outcome, wasAlone: boolean, compare: RunSettings['compare']): void {
    const run = readRun(outcome, compare);
    const first = (this.first ??= run);
    this.milliseconds += outcome.endedAt - outcome.startedAt;
    if (run.hasFailed) this.failure ??= describeFailure(outcome, this.path);
    if (run.status !== first.status || run.hasFailed !== first.hasFailed || run.isSkipped !== first.isSkipped) {
      this.suspicion = { about: run.status === first.status ? 'result' : 'status', wasAlone };
      return;
    }
    this.runs++;
    // How far a run got before it was stopped is a matter of chance.
    if (run.status === TIMED_OUT) return;
    if (run.complaints !== first.complaints && !this.isNoisy) this.suspicion ??= { about: 'output', wasAlone };
    this.isReordered ||= run.inOrder !== first.inOrder && run.inAnyOrder === first.inAnyOrder;
  }

  /** For when a closer look, with no other test running, has found no difference. */
  dropSuspicion(): void {
    const { about, wasAlone } = this.suspicion!;
    this.suspicion = undefined;
    if (about === 'output') this.isNoisy = true;
    else if (wasAlone) this.found = 'unrepeatable';
    else this.wasDisturbed = this.runsAlone = true;
  }
}
