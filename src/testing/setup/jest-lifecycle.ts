// Jest runs a test once, and lends no way to run it again. So for a sweep, this calls its hooks and its body as Jest does.
import { isThenable } from '../../runtime/promises';
import { createTaskLocal } from '../../runtime/task-local';
import { builtInKind } from '../../scalar/references';
import { expectState, withOwnFields } from '../order/expect-state';
import type { RepeatableTest } from './sweep-test';

/** A hook, or the body of a test. */
export interface Step {
  fn: (this: object, done?: (reason?: unknown) => void) => unknown;
  timeout: number | undefined;
}

export interface Steps {
  readonly before: readonly Step[];
  readonly body: Step;
  readonly after: readonly Step[];
  /** `test.failing`: the body must throw. */
  readonly failing: boolean;
}

export interface JestGlobals {
  readonly jest: { clearAllMocks(): void; doMock(path: string, factory: () => unknown): void };
  readonly expect: { extractExpectedAssertionsErrors(): { error: Error }[] };
}

/** Those of node:timers, which Jest's fake timers leave alone. */
export type Timers = Pick<typeof globalThis, 'setTimeout' | 'clearTimeout'>;

/** Fails the step that the task at work belongs to. Returns false if that has ended. */
const failers = createTaskLocal<(error: unknown) => boolean>();

/** For an error that nothing caught, as when an assertion fails in a callback. Returns whether a step took it. */
export function failCurrentStep(error: unknown): boolean {
  return failers.getStore()?.(error) ?? false;
}

export class JestLifecycle implements RepeatableTest {
  readonly retries = Number((globalThis as Record<symbol, unknown>)[Symbol.for('RETRY_TIMES')] ?? 0);

  private hasTimedOut = false;

  constructor(
    private readonly steps: Steps,
    private readonly defaultTimeout: number,
    private readonly globals: JestGlobals,
    private readonly timers: Timers,
  ) {}

  run(): Promise<void> {
    // Each run counts its own assertions, for `expect.assertions` and `expect.hasAssertions`.
    const counts = {
      assertionCalls: 0,
      expectedAssertionsNumber: null,
      expectedAssertionsNumberError: undefined,
      isExpectingAssertions: false,
      isExpectingAssertionsError: undefined,
    };
    return withOwnFields(expectState()!, counts, () => this.runSteps());
  }

  mustStop(): boolean {
    return this.hasTimedOut;
  }

  clearMocks(): void {
    this.globals.jest.clearAllMocks();
  }

  private async runSteps(): Promise<void> {
    const { before, body, after, failing } = this.steps;
    const context = Object.create(null) as object;
    const errors: unknown[] = [];
    const keep = (error: unknown): unknown => errors.push(error);
    const mustFail = (): unknown => keep(new Error('Failing test passed even though it was supposed to fail'));

    for (const hook of before) if (errors.length === 0) await this.call(hook, context).catch(keep);
    if (errors.length === 0) await this.call(body, context).then(...(failing ? [mustFail, () => {}] : [null, keep]));
    for (const hook of after) await this.call(hook, context).catch(keep);
    for (const { error } of this.globals.expect.extractExpectedAssertionsErrors()) keep(error);
    if (errors.length > 0) throw errors[0];
  }

  private call({ fn, timeout }: Step, context: object): Promise<unknown> {
    const limit = timeout || this.defaultTimeout;
    let timer: ReturnType<Timers['setTimeout']> | undefined;
    return new Promise((resolve, reject) => {
      timer = this.timers.setTimeout(() => {
        this.hasTimedOut = true;
        reject(new Error(`Exceeded timeout of ${limit} ms for a test or a hook`));
      }, limit);
      const fail = (error: unknown): boolean => {
        // oxlint-disable-next-line typescript/prefer-promise-reject-errors -- a test may throw anything
        reject(error);
        return timer !== undefined;
      };
      failers.run(fail, () => {
        if (fn.length > 0) fn.call(context, (reason) => (reason ? fail(reason) : resolve(undefined)));
        else settled(fn.call(context)).then(resolve, reject);
      });
    }).finally(() => {
      this.timers.clearTimeout(timer);
      timer = undefined;
    });
  }
}

/** Jest awaits a promise, and each value that a generator yields. */
async function settled(result: unknown): Promise<void> {
  if (isThenable(result)) await result;
  if (typeof result !== 'object' || result === null || builtInKind(result) !== 'Generator') return;
  const generator = result as Generator<unknown, unknown, unknown>;
  for (let step = generator.next(); !step.done;) {
    step = await Promise.resolve(step.value).then(
      (value) => generator.next(value),
      (error: unknown) => generator.throw(error),
    );
  }
}
