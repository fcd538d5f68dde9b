// The built package, as a user has it: in node_modules, under plain Node, in a bundle and before the compiler.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

import { buildSync } from 'esbuild';
import ts from 'typescript';

import { ROOT, temporaryFolder } from '../support/cli';

function project(packages: string[]): (name: string, text: string) => string {
  const folder = join(realpathSync(temporaryFolder()), 'my project (1)');
  mkdirSync(join(folder, 'node_modules/@types'), { recursive: true });
  mkdirSync(join(folder, 'node_modules/@jest'));
  for (const part of ['package.json', 'dist']) {
    cpSync(join(ROOT, part), join(folder, 'node_modules/perlhash', part), { recursive: true });
  }
  for (const name of packages) symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  return (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
}

const write = project(['seedrandom']);

describe('the lines that are named', () => {
  write('node_modules/first-of.js', 'module.exports = (hash) => hash.keys()[0];');

  const PROGRAM = `import firstOf from './node_modules/first-of.js';
    import { PerlHash } from 'perlhash';
    import { safekeys } from 'perlhash/safe-keys';
    import { checkOrderIndependent, watchIterators } from 'perlhash/testing';
    const letters = () => new PerlHash([...'abcdefgh'].map((key) => [key, 1]));
    const linesOf = async (check) => (async () => check())().catch(({ culprits, problems }) =>
      (culprits ?? [problems[0].loop, problems[0].culprit]).map(({ file, line }) => file.split('/').pop() + ':' + line));
    console.log(JSON.stringify([
      await linesOf(() => checkOrderIndependent(() => JSON.stringify(letters()))),
      await linesOf(() => checkOrderIndependent(() => safekeys(letters()))),
      await linesOf(() => checkOrderIndependent(() => firstOf(letters()))),
      await linesOf(() => checkOrderIndependent(async () => {
        for (const [key] of await letters()) return key;
      })),
      await linesOf(() => watchIterators(async (hash = letters()) => {
        while (await hash.each())
          hash.keys();
      }, { maxRestarts: 5 })),
    ]));`;

  const run = (file: string) => JSON.parse(execFileSync(process.execPath, [file], { encoding: 'utf8' }));

  test("are the user's under plain Node, also through a dependency", () => {
    const lines = [[9], [10], [11], [13], [16, 17]];
    expect(run(write('main.mjs', PROGRAM))).toEqual(lines.map((group) => group.map((line) => `main.mjs:${line}`)));
  });

  test("are the user's under Jest's own Babel, whose source maps rename anonymous functions", () => {
    const spec = write(
      'babel.test.js',
      `const { PerlHash } = require('perlhash');
      const { watchIterators } = require('perlhash/testing');
      test('a reset', () => expect(() => watchIterators(() => {
        const hash = new PerlHash([['a', 1], ['b', 2]]);
        for (let turn = 0; hash.each(); turn++)
          if (turn === 1) hash.keys();
      })).toThrow(/test.js:5:.*\\n.*test.js:6:/));`,
    );
    const config = JSON.stringify({ rootDir: dirname(spec), cacheDirectory: join(dirname(spec), 'cache') });
    const jestCommand = [require.resolve('jest/bin/jest'), '--runInBand', '--config', config];
    expect(spawnSync(process.execPath, jestCommand, { encoding: 'utf8' }).stderr).toContain('1 passed');
  });

  test("are the user's direct calls in a bundle", () => {
    const [{ text }] = buildSync({
      entryPoints: [write('entry.mjs', PROGRAM)],
      bundle: true,
      format: 'esm',
      write: false,
    }).outputFiles;
    const [json, , , , loop] = run(write('bundle.mjs', text));
    expect([...json, ...loop].map((place) => text.split('\n')[place.split(':')[1] - 1])).toEqual([
      expect.stringContaining('JSON.stringify(letters())'),
      expect.stringContaining('await hash.each()'),
      expect.stringContaining('hash.keys();'),
    ]);
  });
});

describe('the types', () => {
  function errorsIn(file: string, types: string[] = []): string[] {
    const program = ts.createProgram([file], {
      strict: true,
      noEmit: true,
      module: ts.ModuleKind.Node16,
      lib: ['lib.es2022.d.ts'],
      typeRoots: [join(file, '../node_modules/@types')],
      types,
    });
    const ours = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(join(file, '..')));
    return ours
      .flatMap((source) => program.getSemanticDiagnostics(source))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  }

  const USE_OF_MATCHER = `import { orderMatchers } from 'perlhash/testing';
    expect.extend(orderMatchers);
    expect(() => 1).not.toBeOrderIndependent({ runs: 5 }) satisfies void;
    expect(async () => 1).toBeOrderIndependent() satisfies Promise<void>;
    // @ts-expect-error
    expect(() => 1).toBeOrderIndependent({ runs: '5' });`;

  test('compile without Jest', () => {
    const source = `import { checkOrderIndependent, forEachOrder, watchIterators } from 'perlhash/testing';
      checkOrderIndependent(() => 'text') satisfies string;
      watchIterators(async () => 1) satisfies Promise<number>;
      forEachOrder(async ({ seed }) => seed) satisfies Promise<void>;`;
    expect(errorsIn(write('plain.ts', source))).toEqual([]);
  });

  const writeWithJest = project(['@types/jest', '@jest/globals', 'expect']);

  test("extend Jest's global expect", () => {
    expect(errorsIn(writeWithJest('global.ts', USE_OF_MATCHER), ['jest'])).toEqual([]);
  });

  test('extend the expect of @jest/globals', () => {
    const source = `import { expect } from '@jest/globals';\n${USE_OF_MATCHER}`;
    expect(errorsIn(writeWithJest('imported.ts', source))).toEqual([]);
  });
});
