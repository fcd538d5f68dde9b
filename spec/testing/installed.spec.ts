// The packed package, as a user has it: under each test runner and engine, in a bundle and before the compiler.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { buildSync } from 'esbuild';
import type { Browser } from 'playwright-core';
import ts from 'typescript';

import { CHROMIUM, launchChromium } from '../support/browser';
import { describeWithToolchains, projectWithPackage, toolchain } from '../support/packed';
import { describeWhen } from '../support/requirements';

const project = projectWithPackage(['vitest']);

const IMPORTS = `import firstOf from 'first-of';
import { PerlHash, sort, tie, TieStdHash } from 'perlhash';
import { safekeys } from 'perlhash/safe-keys';
import { checkOrderIndependent, forEachOrder, orderMatchers, watchIterators } from 'perlhash/testing';`;

// Bun drops the frame of a call that is returned as it is, so none of these is.
const CASES = `
const letters = () => new PerlHash([...'abcdefgh'].map((key) => [key, 1]));
const pause = () => new Promise((resolve) => setTimeout(resolve));
const older = letters();

const CHECKS = {
  keys: () => checkOrderIndependent(() => {
    const sorted = sort(letters().keys());
    return [sorted, letters().keys()]; // keys
  }),
  json: () => checkOrderIndependent(() => [JSON.stringify(letters())]), // json
  older: () => checkOrderIndependent(() => [older.eachKey()]), // older
  awaited: () => checkOrderIndependent(async () => {
    await pause();
    for (const [key] of letters()) return key; // awaited
  }),
  module: () => checkOrderIndependent(() => [safekeys(letters())]), // module
  dependency: () => checkOrderIndependent(() => [firstOf(letters())]), // dependency
  tied: () => checkOrderIndependent(() => {
    const hash = new PerlHash();
    tie(hash, new TieStdHash());
    return [hash.set('a', 1).set('b', 2).values()]; // tied
  }),
  reset: () => watchIterators(async (hash = letters()) => {
    while (await hash.each()) // loop
      hash.keys(); // reset
  }, { maxRestarts: 5 }),
  left: () => watchIterators((hash = letters()) => {
    for (let turn = 0; hash.each(); turn++) if (turn === 2) break; // left
    while (hash.each()); // loop
  }),
  stray: () => watchIterators((hash = letters(), keys = []) => {
    hash.each(); // stray
    for (let pair; (pair = hash.each());) keys.push(pair[0]); // loop
  }),
  primed: () => watchIterators((hash = letters(), keys = []) => {
    for (let pair = hash.each(); pair; pair = hash.each()) // loop
      if (keys.push(pair[0]) === 1) hash.keys(); // primed
  }),
  peek: () => watchIterators((hash = letters(), keys = []) => {
    keys.push(hash.each()[0], hash.count());
    for (let pair; (pair = hash.each());) keys.push(pair[0]);
  }),
  insertion: () => watchIterators((hash = letters()) => {
    while (hash.each()) // loop
      hash.set('new', 1); // insertion
  }),
  sound: () => checkOrderIndependent(() => watchIterators(async (hash = letters()) => {
    let sum = 0;
    for (let pair = hash.each(); pair; pair = hash.each()) sum += await pair[1];
    await pause();
    return [sum, sort(older.keys())];
  }), { runs: 4 }),
};

async function sitesOf(check) {
  try {
    await check();
    return [];
  } catch (error) {
    return error.culprits ?? error.problems?.flatMap(({ loop, culprit }) => [loop, culprit]) ?? [{ file: error.stack }];
  }
}

async function report() {
  const sites = await Promise.all(Object.values(CHECKS).map(sitesOf));
  console.log('SITES ' + JSON.stringify(Object.fromEntries(Object.keys(CHECKS).map((name, i) => [name, sites[i]]))));
}
`;

// `SNAPSHOT<value>` stands for the runner's way to take one. Jest and Bun would take a plain `t` for `done`.
const SNAPSHOTS = `
test('snapshots', (...[t]) => {
  const options = { runs: 20 };
  const endings = Object.entries({
    guilty: () => forEachOrder(() => SNAPSHOT<letters().keys().join()>, options),
    compared: () => checkOrderIndependent(() => void SNAPSHOT<letters().keys().join()>, options),
    matcher: () => {
      if (orderMatchers.toBeOrderIndependent(() => void SNAPSHOT<letters().keys()>, options).pass) throw 'passed wrongly';
    },
    sound: () => forEachOrder(() => [SNAPSHOT<sort(letters().keys())>, SNAPSHOT<letters().size>], options),
    nested: () => forEachOrder(() => forEachOrder(() => SNAPSHOT<sort(letters().keys())>, options), { runs: 2 }),
  }).map(([name, check]) => {
    try {
      check();
      return [name, 'passed'];
    } catch (error) {
      return [name, String(error)];
    }
  });
  console.log('SNAPSHOTS ' + JSON.stringify(Object.fromEntries(endings)));
});
`;

const MARKS = {
  keys: ['keys'],
  json: ['json'],
  older: ['older'],
  awaited: ['awaited'],
  module: ['module'],
  dependency: ['dependency'],
  tied: ['tied'],
  reset: ['loop', 'reset'],
  left: ['loop', 'left'],
  stray: ['loop', 'stray'],
  primed: ['loop', 'primed'],
  peek: [],
  insertion: ['loop', 'insertion'],
  sound: [],
};

describeWithToolchains('the guilty lines, with all checks at work at once,', () => {
  beforeAll(() => {
    project.write('node_modules/first-of/index.js', 'module.exports = (hash) => hash.keys()[0];');
    project.write('node_modules/first-of/package.json', '{ "name": "first-of", "version": "1.0.0" }');
  });

  function outputOf(command: string, args: string[]): string {
    const { stdout, stderr, status } = project.run(command, args);
    if (status !== 0 || !(stdout + stderr).includes('SITES')) throw new Error(stdout + stderr);
    return stdout + stderr;
  }

  /** Each site that was reported, as `describeSite` puts it. */
  function sitesIn(output: string, describeSite: (site) => string): Record<string, string[]> {
    const sites: Record<string, object[]> = JSON.parse(/SITES (.*)/.exec(output)![1]);
    return Object.fromEntries(Object.entries(sites).map(([name, list]) => [name, list.map(describeSite)]));
  }

  const markIn =
    (name: string) =>
    ({ file, line }) => {
      const lines = readFileSync(join(project.folder, name), 'utf8').split('\n');
      return (file.endsWith(name) && /\/\/ (\w+)$/.exec(lines[line - 1])?.[1]) || `${file}:${line}`;
    };

  const REQUIRES = IMPORTS.replace(/import (.*) from (.*);/g, 'const $1 = require($2);');
  const JEST = [require.resolve('jest/bin/jest'), '--runInBand', '--ci=false', '--config={"transform":{}}'];

  const SWEPT = {
    guilty: expect.stringMatching(/^SweepError: [^]*Failed under 19 of 20 seeds/),
    compared: expect.stringMatching(/^OrderDependenceError: [^]*order of keys matters/),
    matcher: 'passed',
    sound: 'passed',
    nested: 'passed',
  };
  const REFUSED = expect.stringMatching(/^TypeError: .* each run would store a snapshot of its own/);
  const REFUSALS = { guilty: REFUSED, compared: REFUSED, matcher: REFUSED, sound: REFUSED, nested: REFUSED };

  test.each([
    ['Jest', 'jest.test.js', REQUIRES, process.execPath, JEST, 'expect($1).toMatchSnapshot()'],
    [
      'Vitest',
      'vitest.test.ts',
      `import { expect, test } from 'vitest';\n${IMPORTS}`,
      toolchain('vitest'),
      ['run', '--update=new'],
      'expect($1).toMatchSnapshot()',
    ],
    [
      'node:test',
      'node.test.mjs',
      `import { test } from 'node:test';\n${IMPORTS}`,
      process.execPath,
      ['--test-reporter=spec'],
      't.assert.snapshot($1)',
    ],
    [
      'Bun',
      'bun.test.ts',
      `import { expect, test } from 'bun:test';\n${IMPORTS}`,
      toolchain('bun'),
      ['test'],
      'expect($1).toMatchSnapshot()',
    ],
    [
      'Deno',
      'deno.test.ts',
      `const { test } = Deno;\n${IMPORTS}`,
      toolchain('deno'),
      ['test', '--no-check', '--allow-env'],
      'assertSnapshot(t, $1)',
    ],
  ])('are right under %s, and no snapshot passes by mistake', (runner, name, head, command, args, snapshot) => {
    // A type, which the runner strips, moves the lines of what it runs.
    const type = name.endsWith('.ts') ? '\ninterface Stripped {\n  lines: number;\n}\n' : '';
    const snapshots = SNAPSHOTS.replace(/SNAPSHOT<(.*?)>/g, snapshot);
    project.write(name, `${head}${type}${CASES}\ntest('the checks', report);\n${snapshots}`);
    const output = outputOf(command, [...args, `./${name}`]);
    expect(sitesIn(output, markIn(name))).toEqual(MARKS);

    const isSwept = runner === 'Jest' || runner === 'Vitest';
    expect(JSON.parse(/SNAPSHOTS (.*)/.exec(output)![1])).toEqual(isSwept ? SWEPT : REFUSALS);
    if (!isSwept) return;
    const stored = readFileSync(join(project.folder, '__snapshots__', `${name}.snap`), 'utf8');
    expect(stored.match(/^exports/gm)).toHaveLength(6);
  });

  function bundle(name: string, options: object): string {
    const entryPoints = [project.write('entry.mjs', `${IMPORTS}${CASES}\nreport();\n`)];
    const outfile = join(project.folder, name);
    buildSync({ entryPoints, outfile, bundle: true, minify: true, format: 'esm', ...options });
    return outfile;
  }

  test('are right in a minified bundle with a source map', () => {
    const args = ['--enable-source-maps', bundle('mapped.mjs', { sourcemap: true })];
    expect(sitesIn(outputOf(process.execPath, args), markIn('entry.mjs'))).toEqual(MARKS);
  });

  test.each([
    ['Node', process.execPath],
    ['Bun', toolchain('bun')],
  ])('are the direct calls in a minified bundle without one, under %s', (_engine, command) => {
    const file = bundle('minified.mjs', {});
    const lines = readFileSync(file, 'utf8').split('\n');
    const codeAt = ({ line, column }) => lines[line - 1].slice(column - 6, column + 30);
    expect(sitesIn(outputOf(command, [file]), codeAt)).toMatchObject({
      keys: [expect.stringMatching(/keys\(\)\]/)],
      json: [expect.stringContaining('stringify(')],
      module: [expect.any(String)],
      reset: [expect.stringMatching(/each\(\);\)\w+\.keys/), expect.stringMatching(/keys\(\)\},\{maxRestarts/)],
      insertion: [expect.stringContaining('each()'), expect.stringContaining('set("new"')],
      primed: [expect.stringContaining('each()'), expect.stringContaining('keys()')],
      peek: [],
      sound: [],
    });
  });
});

describeWhen(CHROMIUM !== undefined, 'chromium', 'in a browser, which has no async context,', () => {
  let browser: Browser;
  beforeAll(async () => (browser = await launchChromium()));
  afterAll(() => browser.close());

  async function runInPage(program: string): Promise<unknown> {
    const entry = project.write(
      'page.mjs',
      `import { PerlHash } from 'perlhash';
      import { checkOrderIndependent, forEachOrder, watchIterators } from 'perlhash/testing';
      const pair = () => new PerlHash([['a', 1], ['b', 2]]);
      const first = async () => (await null, pair().keys()[0]);
      const endingOf = async (check) => (async () => check())().then(() => 'passed', ({ message }) => message);
      globalThis.result = (async () => { ${program} })();`,
    );
    const { outputFiles } = buildSync({ entryPoints: [entry], bundle: true, platform: 'browser', write: false });
    const page = await browser.newPage();
    return page.evaluate(`${outputFiles[0].text}\nresult\n//# sourceURL=page.js`);
  }

  test('checks work one after another, and nested', async () => {
    const endings = await runInPage(`return [
      await endingOf(() => checkOrderIndependent(() => watchIterators(first))),
      await endingOf(() => forEachOrder(first)),
      await endingOf(() => forEachOrder(async () => (await first(), pair().keys()))),
      await endingOf(() => watchIterators((hash = pair()) => { while (hash.each()) hash.keys(); })),
    ];`);
    expect(endings).toEqual([
      expect.stringContaining('depends on hash order'),
      'passed',
      'passed',
      expect.stringMatching(/reset by keys at page.js:\d+/),
    ]);
  });

  test('a check that overlaps another is refused, and the other is still right', async () => {
    const endings = await runInPage(
      'return Promise.all([checkOrderIndependent, forEachOrder, watchIterators].map((check) => endingOf(() => check(first))));',
    );
    const overlap = expect.stringContaining('Two checks overlap');
    expect(endings).toEqual([expect.stringContaining('depends on hash order'), overlap, overlap]);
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
    expect(errorsIn(project.write('plain.ts', source))).toEqual([]);
  });

  const { write: writeWithJest } = projectWithPackage(['@types/jest', '@jest/globals', 'expect']);

  test("extend Jest's global expect", () => {
    expect(errorsIn(writeWithJest('global.ts', USE_OF_MATCHER), ['jest'])).toEqual([]);
  });

  test('extend the expect of @jest/globals', () => {
    const source = `import { expect } from '@jest/globals';\n${USE_OF_MATCHER}`;
    expect(errorsIn(writeWithJest('imported.ts', source))).toEqual([]);
  });
});
