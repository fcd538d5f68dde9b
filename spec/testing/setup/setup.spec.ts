// perlhash/testing/setup, from the packed package, on a suite with planted bugs.
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';

import { describeWithToolchains, projectWithPackage, toolchain } from '../../support/packed';
import * as sample from './sample-suite';

interface Result {
  title: string;
  status: string;
  message: string;
}

const RUNS = 16;
const SUITE_SEED = { PERLHASH_SUITE_SEED: '1' };

const RUNNERS = [
  {
    name: 'jest',
    binary: require.resolve('jest/bin/jest'),
    flags: '--runInBand --ci=false --json',
    files: {
      'main.test.js': sample.JEST_TESTS,
      'retried.test.js': sample.JEST_RETRIED_TESTS,
      'jest.config.json': JSON.stringify({ setupFilesAfterEnv: ['perlhash/testing/setup'], transform: {} }),
    },
  },
  {
    name: 'vitest',
    binary: toolchain('vitest'),
    flags: '--update=new --reporter=json',
    files: {
      'main.test.js': sample.VITEST_IMPORT + sample.VITEST_TESTS,
      'retried.test.js': sample.VITEST_RETRIED_TESTS,
      // The second file needs Vitest's globals. With them, one worker also runs both files without a fresh start.
      'vitest.config.mjs': `const globals = process.env.GLOBALS !== undefined;
        export default { test: { setupFiles: ['perlhash/testing/setup'], globals, isolate: !globals, maxWorkers: 1 } };`,
    },
  },
];

const ofKind = (results: Result[], kind: string) => results.filter(({ title }) => title.startsWith(`${kind}:`));
const lastLine = ({ message }: Result) => message.split('\n').at(-1)!.trim();

for (const { name, binary, flags, files } of RUNNERS) {
  describeWithToolchains(`under ${name}`, () => {
    const project = projectWithPackage(['vitest']);
    const read = (file: string) => readFileSync(join(project.folder, file), 'utf8');
    const commentAt = (file: string, line: string) => /\/\/ (\w+)$/.exec(read(file).split('\n')[Number(line) - 1])?.[1];
    const commentsIn = (text: string) =>
      Array.from(text.matchAll(/([\w.]+\.js):(\d+):\d+/g), ([, file, line]) => commentAt(file, line));

    beforeAll(() => {
      for (const [file, text] of Object.entries({ ...files, 'shop.js': sample.SHOP })) project.write(file, text);
      for (const part of ['package.json', 'dist/index.js', 'dist/chunks']) {
        const [from, to] = ['perlhash', 'perlhash-copy'].map((copy) =>
          join(project.folder, 'node_modules', copy, part),
        );
        cpSync(from, to, { recursive: true });
      }
      mkdirSync(join(project.folder, 'node_modules/.bin'), { recursive: true });
      symlinkSync(binary, join(project.folder, 'node_modules/.bin', name));
    });

    /** Runs a line as a shell would, without the time that npx takes. */
    function run(line: string, env = {}) {
      project.write('log', '');
      rmSync(join(project.folder, 'results.json'), { force: true });
      const command = `${line.replace('npx ', 'node_modules/.bin/')} ${flags} --outputFile=results.json`;
      const { stderr } = project.run('sh', ['-c', command], { LOG: 'log', ...env });
      const { testResults } = JSON.parse(read('results.json'));
      const results: Result[] = testResults
        .flatMap(({ assertionResults }) => assertionResults)
        .map(({ title, status, failureMessages }) => ({ title, status, message: failureMessages.join('\n') }));
      const log = read('log').split('\n').filter(Boolean);
      const seedsOf = (logger: string) =>
        log.map((entry) => JSON.parse(entry)).flatMap(([by, seed]) => (by === logger ? [seed] : []));
      return { results, seedsOf, stderr };
    }

    const runAll = (env: object) => run(name === 'jest' ? 'npx jest' : 'npx vitest run', { GLOBALS: '1', ...env });

    /** The test fails as it did, and is the only one to run. */
    function expectToReplay(result: Result, env = {}): void {
      const ran = run(lastLine(result), env).results.filter(({ status }) => status === 'passed' || status === 'failed');
      const received = ({ message }: Result) => /Received: .*|expected .* to be/.exec(message)![0];
      expect(ran.map((again) => [again.title, received(again)])).toEqual([[result.title, received(result)]]);
    }

    describe('a sweep', () => {
      let swept: ReturnType<typeof run>;
      beforeAll(() => void (swept = runAll({ ...SUITE_SEED, PERLHASH_SWEEP: String(RUNS) })));

      test('passes every sound test', () => {
        const sound = ofKind(swept.results, 'sound');
        expect(sound.length).toBeGreaterThan(15);
        expect(sound.filter(({ status }) => status !== 'passed')).toEqual([]);
        expect(swept.stderr).not.toContain('Warning');
      });

      test('names the guilty line of every other', () => {
        const guilty = ofKind(swept.results, 'guilty');
        const blamed = ({ message }: Result) => new Set(commentsIn(message.match(/matters at .*/g)?.join('\n') ?? ''));
        expect(guilty.length).toBeGreaterThan(12);
        expect(guilty.map((result) => [result.title, result.status, blamed(result)])).toEqual(
          guilty.map(({ title }) => [title, 'failed', new Set([/\[(\w+)\]$/.exec(title)![1]])]),
        );
      });

      test('does not blame the order for other failures', () => {
        const [[broken], [stateful], [stalled]] = ['broken', 'stateful', 'stalled'].map((kind) =>
          ofKind(swept.results, kind),
        );
        expect(broken.message).toContain(`\nFailed under ${RUNS} of ${RUNS} seeds`);
        expect(stateful.message).toContain('state carries over between runs');
        expect([stalled.status, stalled.message]).toEqual(['failed', expect.not.stringContaining('depends on')]);
        expect(ofKind(swept.results, 'skipped').filter(({ status }) => status !== 'skipped')).toEqual([]);
      });

      test('repeats only the tests that walk a hash', () => {
        expect([swept.seedsOf('no hash').length, new Set(swept.seedsOf('sum')).size]).toEqual([1, RUNS]);
      });

      test('stores each snapshot once', () => {
        const keys = read('__snapshots__/main.test.js.snap').match(/sound: snapshots \d+/g);
        expect(keys).toEqual(['sound: snapshots 1', 'sound: snapshots 2']);
      });

      test('lists the calls that it could not vary', () => {
        const [warning] = /^perlhash: main\.test\.js: .*could not vary.*(\n {2}.*)+/m.exec(swept.stderr)!;
        expect(commentsIn(warning)).toEqual(['early', 'cache', 'pinned', 'copy']);
      });

      test('ends a failure with a line that replays it, for a fixture from module level too', () => {
        const failed = swept.results.filter(({ status }) => status === 'failed');
        expect(failed.filter((result) => !/^PERL\w+=.* npx /.test(lastLine(result)))).toEqual([]);
        expectToReplay(failed.find(({ title }) => title.includes('from module level'))!);
      });

      test('replays with one seed where that is enough', () => {
        const result = swept.results.find(({ title }) => title.includes('at every try'))!;
        expect(lastLine(result)).toMatch(/^PERL_HASH_SEED=/);
        expectToReplay(result, { GLOBALS: '1' });
      });
    });

    describe('a plain run', () => {
      let plain: ReturnType<typeof run>;
      beforeAll(() => void (plain = runAll({})));

      test('passes every sound test, each under a seed of its own', () => {
        expect(ofKind(plain.results, 'sound').filter(({ status }) => status !== 'passed')).toEqual([]);
        const seeds = ['no hash', 'sum', 'concurrent'].flatMap(plain.seedsOf);
        expect([seeds.length, new Set(seeds).size]).toEqual([4, 4]);
      });

      test('retries a test under the same seed', () => {
        const [seed] = plain.seedsOf('retried');
        expect(plain.seedsOf('retried')).toEqual([seed, seed]);
      });

      test('ends a failure with a line that replays it', () => {
        const [broken] = ofKind(plain.results, 'broken');
        expect(run(lastLine(broken)).seedsOf('broken')).toEqual(plain.seedsOf('broken'));
        expect(plain.seedsOf('broken')).toHaveLength(1);
      });
    });
  });
}

test('is refused where no test runner would call it, with the mend', () => {
  const handlers = Symbol.for('EVENT_HANDLERS');
  const ours = globalThis[handlers];
  globalThis[handlers] = undefined;
  try {
    expect(() => jest.requireActual('perlhash/testing/setup')).toThrow('setupFilesAfterEnv');
  } finally {
    globalThis[handlers] = ours;
  }
});
