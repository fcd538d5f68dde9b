// The package as a user gets it: from a tarball and from a git URL, installed in another folder.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import entryPoints from '../../scripts/entry-points.cjs';
import { shellWord } from '../../src/scalar/quote';
import { describeWithPerl } from '../perl/run-perl';
import { ROOT, temporaryFolder } from '../support/cli';
import { MANIFEST, NPM_ENVIRONMENT, packedTarball, tool } from '../support/packed';

const INSTALL_TIMEOUT = 600_000;

const ENTRY_POINTS = entryPoints.map(({ name }) => name);
/** It exports nothing, and loads only under a test runner. */
const SETUP = 'perlhash/testing/setup';
/** Its types build on Node's. tools.spec.ts compiles them. */
const TOOLS = 'perlhash/tools';

const folder = temporaryFolder();
const app = join(folder, 'from a tarball');
let tarball: string;

function run(cwd: string, command: string, ...args: string[]): string {
  try {
    return execFileSync(command, args, { cwd, env: NPM_ENVIRONMENT, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${(error as Error).message}\n${(error as { stdout: string }).stdout}`, { cause: error });
  }
}

function install(project: string, location: string): void {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', location);
}

beforeAll(async () => {
  tarball = await packedTarball();
  install(app, tarball);
}, INSTALL_TIMEOUT);

test('publint and arethetypeswrong are clean', () => {
  expect(run(folder, tool('publint'), 'run', '--strict', '--level', 'warning', tarball)).toContain('All good');
  expect(run(folder, tool('attw'), '--no-definitely-typed', tarball)).toContain('No problems found');
});

test(
  'an install from a git URL builds the package, and gives the files that the tarball has',
  () => {
    const source = join(folder, 'source');
    for (const top of [...MANIFEST.files, '.gitignore']) {
      if (top !== 'dist') cpSync(join(ROOT, top), join(source, top), { recursive: true });
    }
    // Installing the build's tools and building again would take a minute. So here the build copies the present dist/.
    const scripts = { ...MANIFEST.scripts, build: `cp -Rp ${shellWord(join(ROOT, 'dist'))} .` };
    writeFileSync(join(source, 'package.json'), JSON.stringify({ ...MANIFEST, scripts, devDependencies: {} }));
    run(source, 'git', 'init');
    run(source, 'git', 'add', '.');
    run(
      source,
      'git',
      '-c',
      'user.name=spec',
      '-c',
      'user.email=spec@example.com',
      'commit',
      '--no-gpg-sign',
      '-m',
      '.',
    );

    const other = join(folder, 'from git');
    install(other, `git+${pathToFileURL(source)}`);
    expect(installedFiles(other)).toEqual(installedFiles(app));
    expect(run(other, 'npx', '--no', '--', 'perlhash', 'keys', '--seed', '0', 'only')).toBe('only\n');
  },
  INSTALL_TIMEOUT,
);

/** The name and digest of each, but for the manifest. */
function installedFiles(project: string) {
  const installed = join(project, 'node_modules/perlhash');
  const names = (readdirSync(installed, { recursive: true }) as string[]).sort();
  return names
    .filter((name) => name !== 'package.json' && statSync(join(installed, name)).isFile())
    .map(
      (name) =>
        `${name} ${createHash('sha256')
          .update(readFileSync(join(installed, name)))
          .digest('hex')}`,
    );
}

describe('installed from a tarball', () => {
  const write = (file: string, text: string) => writeFileSync(join(app, file), text);
  const loadable = ENTRY_POINTS.filter((name) => name !== SETUP);
  const importAll = ENTRY_POINTS.filter((name) => name !== TOOLS)
    .map((name, index) => `export * as entry${index} from '${name}';`)
    .join('\n');

  test('import and require reach one copy of every export', () => {
    write(
      'both.mjs',
      `import { createRequire } from 'node:module';
      for (const name of ${JSON.stringify(loadable)}) {
        const [imported, required] = [await import(name), createRequire(import.meta.url)(name)];
        const names = Object.keys(required);
        // A core module may only define a Perl package.
        const hasNames = names.length > 0 || name.startsWith('perlhash/core/');
        if (hasNames && names.every((key) => Object.is(imported[key], required[key]))) console.log(name);
      }`,
    );
    expect(run(app, 'node', 'both.mjs').trim().split('\n')).toEqual(loadable);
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

  const perlhash = (...args: string[]) => run(app, join(app, 'node_modules/.bin/perlhash'), ...args);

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
      expect(perlhash('compare', '--runs', '2', '--', ...script, '--vs', 'node', '-p', '"a\\nb"')).not.toBe('');
    });
  });
});
