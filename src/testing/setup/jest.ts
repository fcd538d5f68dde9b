// Fits the suite to Jest, through the events that jest-circus sends as it runs a file.
import { currentRuntime, setRuntime, withRuntime } from '../../runtime/ambient';
import { PerlRuntime } from '../../runtime/perl-runtime';
import { expectState } from '../order/expect-state';
import { failCurrentStep, type JestGlobals, JestLifecycle, type Step, type Timers } from './jest-lifecycle';
import { Suite } from './suite';
import type { TestFailure } from './sweep-test';

interface Hook extends Step {
  readonly type: 'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll';
}

/** A `describe`. The outermost stands for the file. */
interface Block {
  readonly name: string;
  readonly parent?: Block;
  hooks: Hook[];
}

interface Test extends Step {
  readonly name: string;
  readonly parent: Block;
  readonly concurrent: boolean;
  readonly errors: unknown[];
  failing: boolean;
}

type CircusEvent =
  | { readonly name: 'test_started' | 'test_done'; readonly test: Test }
  | { readonly name: 'error'; readonly error: unknown }
  | { readonly name: 'run_finish' };

type Handler = (event: CircusEvent, state: { readonly testTimeout: number }) => void;

/** Jest loads the CommonJS build. */
declare const module: {
  readonly require: ((name: string) => unknown) & { readonly cache: Record<string, { exports: object }> };
};

const LONGEST_TIMEOUT = 2 ** 31 - 1;

const handlers = (): Handler[] | undefined =>
  (globalThis as Record<symbol, Handler[] | undefined>)[Symbol.for('EVENT_HANDLERS')];

export const isJest = (): boolean => handlers() !== undefined && expectState() !== undefined;

export function setUpJest(): void {
  const globals = module.require('@jest/globals') as JestGlobals;
  const timers = module.require('node:timers') as Timers;
  const suite = new Suite('npx jest --runTestsByPath', expectState()!.testPath as string);
  /** For each test under way, what undoes our changes. */
  const undo = new Map<Test, () => unknown>();
  const failures = new WeakMap<Test, TestFailure>();
  const takenHooks = new WeakMap<Block, Hook[]>();
  keepOneCopy(globals);

  function change(test: Test, changes: Partial<Test>): void {
    const { fn, timeout, failing } = test;
    undo.set(test, () => Object.assign(test, { fn, timeout, failing }));
    Object.assign(test, changes);
  }

  function seed(test: Test): void {
    const [outer, runtime] = [currentRuntime(), suite.runtimeFor(nameOf(test))];
    if (test.concurrent) {
      // Jest gives such a test no hooks. A proxy keeps the function's length, by which Jest knows that it takes `done`.
      const apply = (fn: Step['fn'], self: object, args: []): unknown =>
        withRuntime(runtime, () => fn.apply(self, args));
      return change(test, { fn: new Proxy(test.fn, { apply }) });
    }
    setRuntime(runtime);
    undo.set(test, () => setRuntime(outer));
  }

  /** The hooks of each test, which Jest then no longer runs. */
  function takeHooks(block: Block, type: Hook['type']): Hook[] {
    if (!takenHooks.has(block)) {
      takenHooks.set(block, block.hooks);
      block.hooks = block.hooks.filter((hook) => hook.type.endsWith('All'));
    }
    return takenHooks.get(block)!.filter((hook) => hook.type === type);
  }

  function sweep(test: Test, defaultTimeout: number): void {
    const blocks = test.concurrent ? [] : blocksAround(test);
    const steps = {
      before: blocks.flatMap((block) => takeHooks(block, 'beforeEach')),
      body: { fn: test.fn, timeout: test.timeout },
      after: blocks.toReversed().flatMap((block) => takeHooks(block, 'afterEach')),
      failing: test.failing,
    };
    async function fn(): Promise<void> {
      const failure = await suite.sweep(nameOf(test), new JestLifecycle(steps, defaultTimeout, globals, timers));
      if (!failure) return;
      failures.set(test, failure);
      throw failure.error;
    }
    change(test, { fn, timeout: LONGEST_TIMEOUT, failing: false });
  }

  function finish(test: Test): void {
    undo.get(test)?.();
    undo.delete(test);
    // Jest prints an error's stack. The test's own errors may be shared or frozen, so the report is one more.
    const report = (): string => suite.report(nameOf(test), failures.get(test));
    if (test.errors.length > 0) test.errors.push(Object.assign(new Error(report()), { stack: report() }));
    failures.delete(test);
  }

  handlers()!.push((event, { testTimeout }) => {
    if (event.name === 'test_started' && suite.sweepRuns > 0) sweep(event.test, testTimeout);
    else if (event.name === 'test_started') seed(event.test);
    else if (event.name === 'test_done') finish(event.test);
    else if (event.name === 'run_finish') suite.finish();
    else if (event.name === 'error') {
      // Jest has just charged the error to a test. It is one run's, and that run must not wait for its `done`.
      const test = [...undo.keys()].find(({ errors }) => errors.length > 0 && errors.at(-1) === event.error);
      if (test && failCurrentStep(event.error)) test.errors.pop();
    }
  });
}

/** After `jest.resetModules()`, tests would load a second copy of the package's core, which no seed of ours reaches. */
function keepOneCopy({ jest }: JestGlobals): void {
  const { cache } = module.require;
  for (const path of Object.keys(cache).filter((path) => path.endsWith('core.js'))) {
    const { exports } = cache[path];
    if (Object.values(exports).includes(PerlRuntime)) jest.doMock(path, () => exports);
  }
}

/** Outermost first. */
function blocksAround({ parent }: Test | Block): Block[] {
  return parent ? [...blocksAround(parent), parent] : [];
}

function nameOf(test: Test): string {
  return [...blocksAround(test).slice(1), test].map(({ name }) => name).join(' ');
}
