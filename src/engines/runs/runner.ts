// Runs the user's commands: so many at a time, each with the same input and files, until it is aborted.
import { setMaxListeners } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';

import { findRelease, PERL_VERSIONS } from '../../releases/find-release';
import { seedSequence } from '../../testing/seeds';
import { agree, type Tolerance } from './agree';
import { layOutAhead } from './blocks';
import { environmentOf } from './environment';
import { prepareInput } from './input';
import { withJestReportSettled } from './jest-report';
import type { RunSettings } from './options';
import { type Output, OutputStore } from './output';
import { OutputFiles } from './output-files';
import { Pipes } from './pipes';
import { RareFailures } from './rare-failures';
import { hasReplacementCharacter } from './raw-bytes';
import { fingerprint, type Outcome, type Result, TIMED_OUT, type Trial } from './result';
import { type ProcessSettings, runCommand } from './run-command';
import { OWN_PREFIX, watchPaths } from './watch-paths';

/** What a run rejects with after an abort. */
export class Interrupted extends Error {}

const COMPARED_STREAMS = { all: ['stdout', 'stderr'], stdout: ['stdout'], status: [] } as const;
const STREAMS_BY_PATH: Readonly<Record<string, Stream>> = { '/dev/stdout': 'stdout', '/dev/stderr': 'stderr' };
type Stream = 'stdout' | 'stderr';

const LOST_BYTES =
  'An argument has U+FFFD, which may stand for bytes that are not UTF-8. npx loses those: start perlhash without it.';

/** After this many reruns that changed nothing, a command is taken to have no noise. */
const RERUNS_TO_BE_QUIET = 12;

/** However `work` ends, no process or temporary file is left. If an abort ends it, this rejects with the abort's reason. */
export async function withRunner<Value>(
  settings: RunSettings,
  work: (runner: Runner) => Promise<Value>,
): Promise<Value> {
  const { signal } = settings;
  signal?.throwIfAborted();
  const folder = mkdtempSync(resolve(tmpdir(), OWN_PREFIX));
  const stopper = new AbortController();
  setMaxListeners(0, stopper.signal);
  const stop = (): void => stopper.abort();
  const cleanUp = (): void => {
    stop();
    rmSync(folder, { recursive: true, force: true });
  };
  signal?.addEventListener('abort', stop);
  // `process.exit` skips the `finally` below.
  process.on('exit', cleanUp);
  let runner: Runner | undefined;
  try {
    const { file, note } = await prepareInput(settings, folder, stopper.signal);
    runner = new Runner(settings, folder, file, note === undefined ? [] : [note], stopper);
    return await work(runner);
  } catch (error) {
    const [rescued] = runner?.rescueNotes ?? [];
    // No report will say where the data is.
    if (rescued !== undefined)
      throw new Error(`${(error as Error).message || 'Interrupted'}. ${rescued}`, { cause: error });
    if (error instanceof Interrupted) signal?.throwIfAborted();
    throw error;
  } finally {
    await runner?.close();
    cleanUp();
    process.off('exit', cleanUp);
    signal?.removeEventListener('abort', stop);
  }
}

export class Runner {
  private readonly streams: readonly Stream[];
  private readonly store: OutputStore;
  private readonly files: OutputFiles | undefined;
  private readonly processSettings: ProcessSettings;
  private readonly running = new Set<Promise<unknown>>();
  private hasStarted = false;
  /** Without --jobs, the first run goes alone, to show whether it writes files. */
  private mayOverlap: boolean;
  private quietReruns = 0;
  /** Whether any rerun has differed from its first run, if only by noise. */
  hasVaried = false;
  /** What the first run wrote, in the working folder or where an argument points, that --output does not cover. */
  uncomparedFiles: readonly string[] = [];
  /** How many runs may overlap. */
  jobs: number;
  readonly rareFailures = new RareFailures();

  constructor(
    readonly settings: RunSettings,
    /** Private to the user, and removed afterwards. */
    readonly folder: string,
    /** The file that every run reads as its standard input. */
    readonly input: string | undefined,
    /** What the report should pass on to the user. */
    readonly notes: string[],
    private readonly stopper: AbortController,
  ) {
    const { compare, ignore = [], output = [], timeout } = settings;
    const isStream = (path: string): boolean => Object.hasOwn(STREAMS_BY_PATH, path);
    const namedStreams = output.filter(isStream).map((path) => STREAMS_BY_PATH[path]);
    const paths = output.filter((path) => !isStream(path));
    this.streams = [...new Set([...COMPARED_STREAMS[compare], ...namedStreams])];
    this.store = new OutputStore(ignore);
    this.files = paths.length > 0 ? new OutputFiles(paths, folder) : undefined;
    // Runs that write the same files cannot overlap.
    this.jobs = this.files === undefined ? (settings.jobs ?? availableParallelism()) : 1;
    this.mayOverlap = settings.jobs !== undefined;
    this.processSettings = {
      input,
      timeoutSeconds: timeout,
      pipes: new Pipes(folder),
      signal: stopper.signal,
      onStart: (pid) => this.files?.noteRun(pid),
    };
  }

  /** Whether reruns have shown that one seed always gives the same bytes. */
  get isQuiet(): boolean {
    return !this.hasVaried && this.quietReruns >= RERUNS_TO_BE_QUIET;
  }

  /** Where data has been kept that putting --output back would have lost. Any run can change this. */
  get rescueNotes(): string[] {
    return this.files?.notes ?? [];
  }

  /** The seeds of `--sweep`, from the first. */
  seeds(): Generator<string, never> {
    // The newest release has the widest seed, and older ones ignore the digits that they have no room for.
    return seedSequence(findRelease(PERL_VERSIONS.at(-1)!), this.settings.sweep);
  }

  /** Waits for its turn, so any number may be asked for at once. */
  async run(trial: Trial): Promise<Result> {
    return { trial, outcomes: [await this.outcomeOf(trial)] };
  }

  /** Adds an outcome to `result`. */
  async rerun({ trial, outcomes }: Result): Promise<void> {
    const outcome = await this.outcomeOf(trial);
    outcomes.push(outcome);
    if (fingerprint(outcome) === fingerprint(outcomes[0])) this.quietReruns++;
    else this.hasVaried = true;
    if (this.hasVaried) layOutAhead(outcomes);
  }

  /** Whether two results are the same but for noise. To learn what is noise it may rerun both. */
  agree(a: Result, b: Result, tolerance: Tolerance = 'noise'): Promise<boolean> {
    return agree(a, b, tolerance, this);
  }

  /** For long work that starts no run: lets a signal be handled, and rejects if that has aborted the runs. */
  async checkForAbort(): Promise<void> {
    await nextTurn();
    if (this.stopper.signal.aborted) throw new Interrupted();
  }

  /** Starts the tasks in order, and reports the progress. */
  async inParallel<T>(items: readonly T[], unit: string, task: (item: T) => Promise<void>): Promise<void> {
    const report = (done: number): void => this.settings.onProgress?.({ done, total: items.length, unit });
    report(0);
    let started = 0;
    let done = 0;
    const work = async (): Promise<void> => {
      while (started < items.length) {
        await task(items[started++]);
        if (!this.stopper.signal.aborted) report(++done);
      }
    };
    try {
      await Promise.all(Array.from({ length: this.jobs }, work));
    } catch (error) {
      this.stopper.abort();
      throw error;
    }
  }

  /** Stops what still runs, and leaves the files as they were. */
  async close(): Promise<void> {
    this.stopper.abort();
    await Promise.allSettled(this.running);
    this.files?.close();
  }

  private outcomeOf(trial: Trial): Promise<Outcome> {
    return this.rareFailures.runPast(() => this.inTurn(trial));
  }

  private async inTurn(trial: Trial): Promise<Outcome> {
    while (this.running.size >= (this.mayOverlap ? this.jobs : 1)) await Promise.race(this.running).catch(() => {});
    const run = (this.hasStarted ? this.runNow(trial) : this.runFirst(trial)).finally(() => this.running.delete(run));
    this.running.add(run);
    return run;
  }

  private async runFirst(trial: Trial): Promise<Outcome> {
    this.hasStarted = true;
    if (trial.command.some(hasReplacementCharacter)) this.notes.push(LOST_BYTES);
    // An argument may be a path, or hold one as `--report=out.txt` does.
    const named = trial.command.slice(1).map((word) => word.replace(/^[\w-]+=/, ''));
    const changesSince = watchPaths(['.', ...named]);
    const outcome = await this.runNow(trial);
    const changes = changesSince();
    this.uncomparedFiles = changes.files;
    // Many a test writes a file of a fixed name, and would fail now and then beside another run of itself.
    if (changes.any && !this.mayOverlap) this.jobs = 1;
    this.mayOverlap = true;
    return outcome;
  }

  private async runNow(trial: Trial): Promise<Outcome> {
    const { signal } = this.stopper;
    if (signal.aborted) throw new Interrupted();
    try {
      const ending = await runCommand(trial.command, environmentOf(trial), this.processSettings);
      if (signal.aborted) throw new Interrupted();
      const keep = (name: Stream): Output =>
        this.store.add(name, this.settings.settlesJestReport ? withJestReportSettled(ending[name]) : ending[name]);
      const streams = { stdout: keep('stdout'), stderr: keep('stderr') };
      // How far a run got before it was stopped is a matter of chance.
      if (ending.status === TIMED_OUT) return { ...ending, ...streams, compared: [] };
      const files = (await this.files?.collect(this.store)) ?? [];
      const compared = [...this.streams.map((name) => streams[name]), ...files];
      return { ...ending, ...streams, compared };
    } finally {
      this.files?.restore();
    }
  }
}
