// The seeds of one file of tests. All follow from the suite's seed, which the line that replays a failure sets.
import { currentRuntime, setRuntime } from '../../runtime/ambient';
import { type Environment, VARIABLE_NAMES } from '../../runtime/options';
import { PerlRuntime } from '../../runtime/perl-runtime';
import type { PerturbKeys } from '../../runtime/seed';
import { printable, shellWord } from '../../scalar/quote';
import { attempt, perform } from '../observe/attempt';
import { environmentReplayLine } from '../seeds';
import { type RepeatableTest, type TestFailure, TestSweep } from './sweep-test';
import { TestSeeds } from './test-seeds';
import { Turns } from './turns';
import { UnvariedWalks } from './unvaried';

const SEED_VARIABLE = 'PERLHASH_SUITE_SEED';
const SWEEP_VARIABLE = 'PERLHASH_SWEEP';

const AFTER_REPEATS =
  `If it passes without ${SWEEP_VARIABLE}, it may rely on what an earlier test left: the sweep has repeated such ` +
  'tests, and cleared the mocks.';

export class Suite {
  /** How many seeds each test is swept over. 0 if it runs once. */
  readonly sweepRuns: number;

  /** A copy, since tests may change the variables. */
  private readonly env: Environment;
  private readonly unvaried = new UnvariedWalks();
  private readonly stopWatching: (() => void) | undefined;
  private readonly turns = new Turns();
  private readonly path: string;
  private hasRepeatedAny = false;

  /**
   * Sets the runtime for the hashes that the file makes outside its tests.
   * @param command The words that run a file of tests, which its path is to follow.
   */
  constructor(
    private readonly command: string,
    file: string,
  ) {
    const { env } = globalThis.process;
    this.env = { ...env, [SEED_VARIABLE]: env[SEED_VARIABLE] || (env.PERL_HASH_SEED ?? newSeed()) };
    this.sweepRuns = sweepRunsFrom(env[SWEEP_VARIABLE]);
    this.path = relativePath(file, globalThis.process.cwd());
    // In mode 0 the order of these hashes does not depend on which tests have run, so one test replays by itself.
    if (env.PERL_HASH_SEED !== undefined || !currentRuntime().hasChosenSeed) setRuntime(this.drawRuntime('', 0));
    this.stopWatching = this.sweepRuns > 0 ? this.unvaried.watch() : undefined;
  }

  /** For a test that runs once. A retry gets the same seed, or retries would hide the bugs that seeds are to show. */
  runtimeFor(testName: string): PerlRuntime {
    return currentRuntime().hasChosenSeed ? currentRuntime() : this.drawRuntime(testName, 2);
  }

  async sweep(testName: string, test: RepeatableTest): Promise<TestFailure | undefined> {
    if (currentRuntime().hasChosenSeed) {
      const outcome = await this.turns.together(() => perform(attempt(() => test.run())));
      return outcome.threw ? { error: outcome.error, verdict: [] } : undefined;
    }
    const sweep = new TestSweep(test, this.seedsOf(testName, this.sweepRuns), this.unvaried);
    const followsRepeats = this.hasRepeatedAny;
    const failure = await sweep.perform(this.turns);
    this.hasRepeatedAny ||= sweep.hasRepeated;
    if (!failure?.isUnexplained || !followsRepeats) return failure;
    return { ...failure, verdict: [...failure.verdict, AFTER_REPEATS] };
  }

  /** What a failure's message ends with. Without a test's name, it replays the whole file. */
  report(testName: string | undefined, failure?: TestFailure): string {
    const { verdict = [], run, isUnexplained } = failure ?? {};
    const unvaried = this.unvaried.lines();
    // One seed is the handier replay, but it would give another order to all that the run did not make itself.
    const seedSuffices = run && !run.hasSimulated && unvaried.length === 0;
    const variables = seedSuffices ? environmentReplayLine(run.replay) : this.variables();
    const filter = testName === undefined ? '' : ` -t ${shellWord(patternOf(testName))}`;
    return [
      ...verdict,
      ...(isUnexplained || run?.hasSimulated ? unvaried : []),
      'Replay this hash order with:',
      `  ${printable(`${variables} ${this.command} ${shellWord(this.path)}${filter}`)}`,
    ].join('\n');
  }

  /** To be called after the last test. Standard error is used, since tests mock and silence the console. */
  finish(): void {
    this.stopWatching?.();
    const lines = this.unvaried.lines();
    if (lines.length > 0) globalThis.process.stderr.write(`perlhash: ${printable(this.path)}: ${lines.join('\n')}\n`);
  }

  private seedsOf(name: string, runs: number, defaultMode?: PerturbKeys): TestSeeds {
    const { env } = this;
    const perturbKeys = env.PERL_PERTURB_KEYS === undefined ? defaultMode : PerlRuntime.fromEnv(env).perturbKeys;
    return new TestSeeds({ runs, perturbKeys, sweep: `${env[SEED_VARIABLE]} ${name}` });
  }

  private drawRuntime(name: string, mode: PerturbKeys): PerlRuntime {
    const seeds = this.seedsOf(name, 1, mode);
    const [drawn] = seeds;
    if (this.env.PERL_HASH_SEED === undefined) return seeds.runtimeFor(drawn);
    // The lines that forEachOrder and `perlhash hunt` print must give every test that very seed.
    const { seed, perturbKeys } = PerlRuntime.fromEnv(this.env, { version: drawn.version });
    return seeds.runtimeFor({ ...drawn, seed, perturbKeys });
  }

  private variables(): string {
    const { env } = this;
    return [SEED_VARIABLE, SWEEP_VARIABLE, ...VARIABLE_NAMES]
      .filter((name) => env[name] && (name !== SEED_VARIABLE || env[name] !== env.PERL_HASH_SEED))
      .map((name) => `${name}=${shellWord(env[name]!)}`)
      .join(' ');
  }
}

const newSeed = (): string => Math.floor(Math.random() * 2 ** 32).toString(16);

function sweepRunsFrom(text: string | undefined): number {
  const runs = Number(text ?? 0);
  if (runs === 0 || (Number.isSafeInteger(runs) && runs >= 2)) return runs;
  throw new RangeError(
    `${SWEEP_VARIABLE} must be a number of seeds from 2 up, such as 100; got ${JSON.stringify(text)}`,
  );
}

function relativePath(file: string, folder: string): string {
  return file.startsWith(folder) && /[\\/]/.test(file[folder.length]) ? file.slice(folder.length + 1) : file;
}

/** The regular expression that matches just this name, in printable ASCII. */
function patternOf(name: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `^${name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/[^ -~]/g, escape)}$`;
}
