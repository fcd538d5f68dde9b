// Vitest runs a test again, with fresh hooks and fixtures, only to retry it. So a sweep makes each of its runs a retry:
// it calls the run a failure for as long as it wants another, and then puts the true result in its place.
import { expectState } from '../order/expect-state';
import type { RepeatableTest } from './sweep-test';

/** An error, as Vitest has copied it for its reporters. */
export interface ReportedError {
  message: string;
  stack?: string;
  readonly actual?: string;
}

export interface Result {
  state: 'run' | 'pass' | 'fail' | 'skip';
  errors?: ReportedError[] | undefined;
  retryCount?: number | undefined;
}

/** A test, a `describe` or a file. */
export interface Task {
  readonly id: string;
  readonly name: string;
  readonly suite?: Task;
  readonly tasks?: readonly Task[];
  readonly result?: Result;
  retry?: number | { readonly count?: number; readonly condition?: () => boolean };
  /** `test.fails` */
  fails?: boolean;
}

export interface TestContext {
  readonly task: Task & { readonly result: Result };
  readonly signal: AbortSignal;
  /** Whether the test has used the context's own `expect`. */
  readonly _local: boolean;
  readonly expect: { setState(state: object): void };
}

export type RunTest = () => Promise<void>;

export class FailedRun extends Error {
  /** Vitest shortens the values in a message, so the whole ones are added to tell two failures apart. */
  constructor(readonly errors: ReportedError[]) {
    super(errors.map(({ message, actual }) => `${message} ${actual}`).join('\n'));
  }
}

/** Stands in a result while the sweep asks for another run. */
const ONE_MORE_RUN: ReportedError = { message: 'perlhash did not finish its sweep' };

const NO_ASSERTIONS = { assertionCalls: 0, expectedAssertionsNumber: null, isExpectingAssertions: false };

/** Takes over the retries of a test. To be made before Vitest starts it. */
export class Retries {
  readonly count: number;
  readonly mustFail: boolean;
  /** The user's retries that have been made. */
  used = 0;
  isForSweep = false;

  constructor(task: Task) {
    this.count = (typeof task.retry === 'object' ? task.retry.count : task.retry) ?? 0;
    this.mustFail = task.fails ?? false;
    task.fails = false;
    task.retry = { count: Infinity, condition: () => this.isForSweep || this.used++ < this.count };
  }
}

/** The runs of one sweep of a test. */
export class VitestAttempts implements RepeatableTest {
  readonly retries: number;

  /** The result of earlier retries and repeats. */
  private readonly earlier: Result;
  private hasRun = false;
  private hasStopped = false;
  private receive: ((runTest: RunTest) => void) | undefined;
  private offered: Promise<RunTest> = new Promise((resolve) => (this.receive = resolve));
  /** Lets the `aroundEach` hook that made the latest offer return. */
  private release: (() => void) | undefined;

  constructor(
    private readonly context: TestContext,
    private readonly plan: Retries,
    readonly clearMocks: () => void,
  ) {
    this.retries = plan.count;
    this.earlier = { ...context.task.result };
    context.task.result.errors = undefined;
    allowManyListeners(context.signal);
  }

  /** For the `aroundEach` hook. Resolves when the sweep is done with this attempt. */
  offer(runTest: RunTest): Promise<void> {
    this.receive!(runTest);
    return new Promise((resolve) => (this.release = resolve));
  }

  async run(): Promise<void> {
    const { context } = this;
    const { result } = context.task;
    const isFirst = !this.hasRun;
    this.hasRun = true;
    if (!isFirst) this.askForAnother();
    const runTest = await this.offered;
    // The user's own `aroundEach` hooks report their errors only after ours has returned, and these must stay.
    const late = result.errors?.filter((error) => error !== ONE_MORE_RUN) ?? [];
    Object.assign(result, { state: 'run', errors: [] });
    // Vitest resets only the counts of the global `expect`.
    if (context._local) context.expect.setState(NO_ASSERTIONS);
    await (isFirst ? runTest() : keepingSnapshots(context.task.id, runTest));

    const errors = this.judged(result.errors ?? []).concat(late);
    this.hasStopped = result.state === 'skip' || (errors.length > 0 && context.signal.aborted);
    if (errors.length > 0) throw new FailedRun(errors);
  }

  mustStop(): boolean {
    return this.hasStopped;
  }

  /** Gives the test its true result, and lets Vitest go on. */
  finish(errors: readonly ReportedError[]): void {
    const { earlier } = this;
    const { result } = this.context.task;
    const all = [...(earlier.errors ?? []), ...errors];
    Object.assign(result, { errors: all.length > 0 ? all : undefined, retryCount: earlier.retryCount });
    if (errors.length > 0 || earlier.state === 'fail') Object.assign(result, { state: 'fail', pending: false });
    else if (result.state !== 'skip') result.state = 'pass';
    this.plan.isForSweep = false;
    this.release!();
  }

  private judged(errors: ReportedError[]): ReportedError[] {
    if (!this.plan.mustFail || this.context.task.result.state === 'skip') return errors;
    return errors.length > 0 ? [] : [{ message: 'Expect test to fail' }];
  }

  private askForAnother(): void {
    Object.assign(this.context.task.result, { state: 'fail', pending: false, errors: [ONE_MORE_RUN] });
    this.plan.isForSweep = true;
    this.offered = new Promise((resolve) => (this.receive = resolve));
    this.release!();
  }
}

/** Vitest leaves a listener on the signal for each retry, and Node would warn of a leak. */
function allowManyListeners(signal: AbortSignal): void {
  try {
    globalThis.process.getBuiltinModule('node:events').setMaxListeners(Infinity, signal);
  } catch {
    // The signal of a simulated DOM is not Node's, and has no limit.
  }
}

/** Before a retry, Vitest forgets the test's snapshots. But those of a sweep's first run are the only ones it gets. */
async function keepingSnapshots(testId: string, runTest: RunTest): Promise<void> {
  const state = expectState()!.snapshotState as { clearTest: (this: unknown, id: string) => void };
  const { clearTest } = state;
  state.clearTest = (id) => void (id === testId || clearTest.call(state, id));
  await runTest().finally(() => (state.clearTest = clearTest));
}
