// Fits the suite to Vitest, through a hook around each test.
import { withRuntime } from '../../runtime/ambient';
import { messageOf } from '../observe/attempt';
import { Suite } from './suite';
import {
  FailedRun,
  type ReportedError,
  Retries,
  type RunTest,
  type Task,
  type TestContext,
  VitestAttempts,
} from './vitest-attempts';

type AroundEach = (runTest: RunTest, context: TestContext) => Promise<void>;

/** What `import 'vitest'` gives. A CommonJS file cannot import it, and Vitest's globals may be off. */
interface Vitest {
  readonly aroundEach?: unknown;
  readonly vi: { clearAllMocks(): void };
  readonly TestRunner: {
    getCurrentSuite(): { readonly file: Task & { filepath: string }; on(name: 'aroundEach', hook: AroundEach): void };
  };
  beforeAll(hook: () => void): void;
  afterAll(hook: () => void): void;
}

const api = (): Vitest | undefined => (globalThis as { __vitest_index__?: Vitest }).__vitest_index__;

export const isVitest = (): boolean => api()?.aroundEach !== undefined;

export function setUpVitest(): void {
  const vitest = api()!;
  const collector = vitest.TestRunner.getCurrentSuite();
  const { file } = collector;
  const suite = new Suite('npx vitest run', file.filepath);
  const hook = suite.sweepRuns > 0 ? sweeping(suite, file, vitest) : seeding(suite);
  // Unlike `aroundEach(hook)`, this sets up no fixture before the hook, and so outside the test's seed.
  collector.on('aroundEach', Object.assign(hook, { [Symbol.for('VITEST_AROUND_TIMEOUT')]: 0 }));
  vitest.afterAll(() => {
    // A `describe` has errors of its own when its `beforeAll` or `afterAll` fails.
    for (const { tasks, result } of tasksIn(file)) if (tasks) append(result?.errors, () => suite.report(undefined));
    suite.finish();
  });
}

function seeding(suite: Suite): AroundEach {
  return async (runTest, { task }) => {
    const known = task.result.errors?.length;
    await withRuntime(suite.runtimeFor(nameOf(task)), runTest);
    append(task.result.errors?.slice(known), () => suite.report(nameOf(task)));
  };
}

function sweeping(suite: Suite, file: Task, vitest: Vitest): AroundEach {
  const retries = new Map<Task, Retries>();
  const underWay = new Map<Task, VitestAttempts>();
  vitest.beforeAll(() => {
    for (const task of tasksIn(file)) if (!task.tasks) retries.set(task, new Retries(task));
  });

  async function sweep(task: Task, attempts: VitestAttempts): Promise<void> {
    const failure = await suite.sweep(nameOf(task), attempts).catch((error: unknown) => ({ error, verdict: [] }));
    const errors = failure ? errorsOf(failure.error) : [];
    append(errors, () => suite.report(nameOf(task), failure));
    underWay.delete(task);
    attempts.finish(errors);
  }

  return (runTest, context) => {
    const { task } = context;
    if (!underWay.has(task)) {
      underWay.set(task, new VitestAttempts(context, retries.get(task)!, () => vitest.vi.clearAllMocks()));
      void sweep(task, underWay.get(task)!);
    }
    return underWay.get(task)!.offer(runTest);
  };
}

const errorsOf = (error: unknown): ReportedError[] =>
  error instanceof FailedRun ? error.errors : [{ message: messageOf(error) }];

/** Ends the last error's message with the report. Some reporters print the message, and others the stack. */
function append(errors: readonly ReportedError[] | undefined, report: () => string): void {
  const error = errors?.at(-1);
  if (!error) return;
  const ending = `\n\n${report()}`;
  error.message = `${error.message ?? ''}${ending}`;
  if (error.stack) error.stack += ending;
}

/** The task, and all within it. */
function tasksIn(task: Task): Task[] {
  return [task, ...(task.tasks ?? []).flatMap(tasksIn)];
}

function nameOf({ suite, name }: Task): string {
  return suite ? `${nameOf(suite)} ${name}` : name;
}
