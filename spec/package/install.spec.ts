// The package as a user gets it: from a tarball and from a git URL, installed in another folder.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import entryPoints from '../../scripts/entry-points.cjs';
import { describeWithPerl } from '../perl/run-perl';
import { ROOT, temporaryFolder } from '../support/cli';

const INSTALL_TIMEOUT = 600_000;

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const ENTRY_POINTS = entryPoints.map(({ name }) => name);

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
  const generated = ['.git', 'node_modules', 'spec/toolchains/node_modules', 'dist'].map((name) => join(ROOT, name));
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

  const perlhash = (...args: string[]) => run(app, 'npx', '--no', '--', 'perlhash', ...args);

  test('the subcommands that need no perl run', () => {
    expect(perlhash('keys', '--seed', '0', 'only')).toBe('only\n');
    expect(perlhash('show', '--seed', '0', '-e', '$h{only} = 1')).toContain('only');
    expect(perlhash('find-seed', '--order', 'b,a', 'a', 'b')).toContain('PERL_HASH_SEED=');
    expect(perlhash('which-perl', '--seed', '0', '--order', 'only', 'only')).toContain('5.36');
    perlhash('explore', '--out', 'page.html');
    expect(readFileSync(join(app, 'page.html'), 'utf8')).toMatch(/^<!doctype html>/i);
  });

  describeWithPerl('the subcommands that need perl', [], () => {
    const script = ['perl', '-le', 'print for sort keys %{ { a => 1, b => 2 } }'];

    // Each of them exits with 0 only if all that it compared agrees.
    test('run', () => {
      expect(perlhash('verify', '--seeds', '1')).not.toBe('');
      expect(JSON.parse(perlhash('hunt', '--json', '--runs', '2', '--', ...script)).verdict).toBe('same');
      expect(perlhash('compare', '--', ...script, '--vs', 'node', '-p', '"a\\nb"')).not.toBe('');
    });
  });
});
