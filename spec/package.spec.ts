// The package as a user gets it: from a tarball and from a git URL, installed in another folder.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';

import { buildSync } from 'esbuild';

import { ROOT, temporaryFolder } from './support/cli';
import { recordingOf } from './support/recordings';

const INSTALL_TIMEOUT = 600_000;

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const ENTRY_POINTS = Object.keys(manifest.exports)
  .filter((subpath) => !subpath.endsWith('.json'))
  .map((subpath) => `perlhash${subpath.slice(1)}`);

const folder = temporaryFolder();
const source = join(folder, 'source');
const tarball = join(folder, `perlhash-${manifest.version}.tgz`);

function run(cwd: string, command: string, ...args: string[]): string {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${(error as Error).message}\n${(error as { stdout: string }).stdout}`, { cause: error });
  }
}

const tool = (name: string) => join(ROOT, 'node_modules/.bin', name);

// Packing rebuilds dist/, which other tests are using, so it happens in a copy.
beforeAll(() => {
  const generated = ['.git', 'node_modules', 'dist'].map((name) => join(ROOT, name));
  cpSync(ROOT, source, { recursive: true, filter: (path) => !generated.includes(path) });
  run(source, 'git', 'init');
  run(source, 'git', 'add', '.');
  run(source, 'git', '-c', 'user.name=spec', '-c', 'user.email=spec@example.com', 'commit', '--no-gpg-sign', '-m', '.');
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
  run(source, 'npm', 'pack', '--pack-destination', folder);
}, INSTALL_TIMEOUT);

test('publint and arethetypeswrong are clean', () => {
  expect(run(folder, tool('publint'), 'run', '--strict', '--level', 'warning', tarball)).toContain('All good');
  expect(run(folder, tool('attw'), '--no-definitely-typed', tarball)).toContain('No problems found');
});

describe.each([
  ['a tarball', tarball],
  ['a git URL', `git+${pathToFileURL(source)}`],
])('installed from %s', (origin, location) => {
  const app = join(folder, origin);
  const write = (file: string, text: string) => writeFileSync(join(app, file), text);
  const importAll = ENTRY_POINTS.map((name, index) => `export * as entry${index} from '${name}';`).join('\n');

  beforeAll(() => {
    mkdirSync(app);
    write('package.json', '{}');
    run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', location);
  }, INSTALL_TIMEOUT);

  test('import and require reach one copy of every export', () => {
    write(
      'both.mjs',
      `import { createRequire } from 'node:module';
      for (const name of ${JSON.stringify(ENTRY_POINTS)}) {
        const [imported, required] = [await import(name), createRequire(import.meta.url)(name)];
        const names = Object.keys(required);
        if (names.length > 0 && names.every((key) => imported[key] === required[key])) console.log(name);
      }`,
    );
    expect(run(app, 'node', 'both.mjs').trim().split('\n')).toEqual(ENTRY_POINTS);
  });

  test('the types compile on their own, in both module systems', () => {
    const program = `${importAll}
      import { PerlHash } from 'perlhash';
      // @ts-expect-error The values are numbers.
      new PerlHash([['a', 1]]).set('b', 'text');`;
    write('types.cts', program);
    write('types.mts', program);
    const options = ['--strict', '--noEmit', '--module', 'node16', '--lib', 'es2022'];
    expect(run(app, tool('tsc'), ...options, 'types.cts', 'types.mts')).toBe('');
  });

  test('the command and each subcommand start', () => {
    const perlhash = (...args: string[]) => run(app, 'npx', '--no', '--', 'perlhash', ...args);
    expect(perlhash('keys', '--seed', '0', 'only')).toBe('only\n');
    for (const name of ['show', 'verify', 'find-seed', 'hunt']) expect(perlhash(name, '--help')).toContain('Usage');
    perlhash('explore', '--out', 'page.html');
    expect(readFileSync(join(app, 'page.html'), 'utf8')).toMatch(/^<!doctype html>/i);
  });

  test('every entry point bundles for a browser, and runs without Node', () => {
    const stdin = { contents: importAll, resolveDir: app };
    const [bundle] = buildSync({
      stdin,
      bundle: true,
      write: false,
      platform: 'browser',
      globalName: 'all',
    }).outputFiles;
    const { PerlRuntime } = runInNewContext(`var self = globalThis; ${bundle.text}; all.entry0`);

    const { perl, seed, hashes } = recordingOf('5.36').find(({ kind }) => kind === 'hashes')!;
    const runtime = new PerlRuntime({ version: perl, seed });
    expect(hashes!.map(([key]) => [key, runtime.hashValue(key)])).toEqual(hashes);
  });
});
