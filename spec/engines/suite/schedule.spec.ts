// Which runs a suite gets, and when. Functions stand in for the processes, so that runs can meet at will.
import { writeFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';

import { OutputRecorder } from '../../../src/engines/runs/output';
import * as processes from '../../../src/engines/runs/run-command';
import { findTests } from '../../../src/engines/suite/find-tests';
import { huntSuite, type SuiteOptions } from '../../../src/engines/suite/suite';
import { temporaryFolder, workIn } from '../../support/cli';
import { writeFiles } from './support';

const folder = temporaryFolder();
workIn(folder);
afterEach(() => jest.restoreAllMocks());

/** Returns the status of a run. `run` counts the file's runs from 1, and `beside` has the files that ran meanwhile. */
type Test = (facts: { run: number; seed: string; beside: string[] }) => string | Promise<string>;

const passes: Test = () => 'exit 0';
const failsIf = (condition: boolean) => (condition ? 'exit 1' : 'exit 0');
const dependsOnSeed: Test = ({ seed }) => failsIf(/[0-7]$/.test(seed));

async function huntFakes(tests: Record<string, Test>, options: Partial<SuiteOptions> = {}) {
  writeFiles(folder, Object.fromEntries(Object.keys(tests).map((path) => [path, ''])));
  const started: string[] = [];
  const running = new Set<{ path: string; beside: string[] }>();
  jest.spyOn(processes, 'runCommand').mockImplementation(async (command, { PERL_HASH_SEED: seed }) => {
    const path = command.at(-1)!;
    started.push(path);
    const self = { path, beside: [...running].map((other) => other.path) };
    for (const other of running) other.beside.push(path);
    running.add(self);
    await nextTurn();
    const status = await tests[path]({ run: runsOf(path), seed, beside: self.beside });
    running.delete(self);
    return { status, pid: 1, startedAt: 0, endedAt: 1, stdout: new OutputRecorder(), stderr: new OutputRecorder() };
  });
  const runsOf = (path: string) => started.filter((other) => other === path).length;
  const report = await huntSuite({ each: Object.keys(tests), jobs: 2, trace: false, ...options });
  return { ...report, runsOf, outcomes: report.files.map(({ outcome }) => outcome) };
}

test('a clean suite gets its 30 seeds a file, and one run that checks that the seed arrives', async () => {
  const { outcomes, runsOf, missableRate } = await huntFakes({ a: passes, b: passes, c: passes });
  expect(outcomes).toEqual(['clean', 'clean', 'clean']);
  expect(runsOf('a') + runsOf('b') + runsOf('c')).toBe(91);
  expect((1 - missableRate!) ** 30).toBeCloseTo(0.05, 6);
});

test('files that fail always, by chance or by timing out hide no other', async () => {
  const { outcomes, runsOf } = await huntFakes({
    a: () => 'exit 1',
    b: ({ run }) => failsIf(run % 3 === 0),
    c: () => 'timed out',
    d: dependsOnSeed,
  });
  expect(outcomes).toEqual(['fails', 'flaky', 'timed out', 'order']);
  expect(runsOf('c')).toBe(2);
});

test('a single failure with no other test running makes a file flaky', async () => {
  const { files } = await huntFakes({ a: ({ run }) => failsIf(run === 25) });
  expect(files).toMatchObject([{ verdict: 'flaky', failures: 1 }]);
});

test('tests that fail side by side are clean, with a warning', async () => {
  const needsLock: Test = ({ beside }) => failsIf(beside.length > 0);
  const { files } = await huntFakes({ a: needsLock, b: needsLock });
  const cleared = { outcome: 'clean', runs: 30, warnings: [expect.stringContaining('shares a file')] };
  expect(files).toMatchObject([cleared, cleared]);
});

test('a test that fails beside others is still found to depend on order', async () => {
  const both: Test = (facts) => (facts.beside.length > 0 ? 'exit 2' : dependsOnSeed(facts));
  expect((await huntFakes({ a: both, b: passes })).outcomes).toEqual(['order', 'clean']);
});

test('a test that writes a file runs beside no other, and the rest do', async () => {
  const met: string[] = [];
  const meets: Test = ({ beside }) => (met.push(...beside), 'exit 0');
  await huntFakes({ a: meets, b: meets, writer: () => (writeFileSync('scratch', ''), 'exit 0') });
  expect(new Set(met)).toEqual(new Set(['a', 'b']));
});

test.each([
  [5, 'unfinished'],
  [15, 'clean'],
])('an abort in run %d leaves a passing file %s', async (last, outcome) => {
  const stopper = new AbortController();
  const a: Test = ({ run }) => (run === last && stopper.abort(), 'exit 0');
  expect(await huntFakes({ a }, { signal: stopper.signal })).toMatchObject({
    stoppedBy: 'interruption',
    outcomes: [outcome],
  });
});

test('an abort keeps the findings so far, and calls no file clean that has differed', async () => {
  const stopper = new AbortController();
  const b: Test = ({ run }) => (run === 16 && stopper.abort(), failsIf(run === 15));
  const { outcomes } = await huntFakes({ a: dependsOnSeed, b }, { signal: stopper.signal });
  expect(outcomes).toEqual(['order', 'unfinished']);
});

test('the budget ends the hunt', async () => {
  const report = await huntFakes({ a: passes }, { runs: 100_000, budget: 0.01 });
  expect(report.stoppedBy).toBe('budget');
  expect(report.runsOf('a')).toBeLessThan(100_000);
});

describe('the files of a suite', () => {
  beforeAll(() => writeFiles(folder, { 't/b.t': '', 't/a.t': '', 't/deep/c.t': '', 't/.old/d.t': '', 'lib/A.pm': '' }));

  test('are each listed once, however they are named', () => {
    expect(findTests(['./t/b.t', 't/', `${folder}/t/a.t`])).toEqual(['t/a.t', 't/b.t', 't/deep/c.t']);
  });

  test('are dealt out to the shards', () => {
    const shards = (count: number) =>
      Array.from({ length: count }, (_, i) => findTests(['t'], { index: i + 1, count }));
    expect(shards(2)).toEqual([['t/a.t', 't/deep/c.t'], ['t/b.t']]);
    expect(shards(4)).toEqual([['t/a.t'], ['t/b.t'], ['t/deep/c.t'], []]);
  });

  test('must be there', () => {
    expect(() => findTests(['t', 'prove'])).toThrow('Cannot read prove');
    expect(() => findTests(['lib'])).toThrow('lib holds no .t file');
  });
});
