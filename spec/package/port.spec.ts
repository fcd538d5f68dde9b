// The translator from the packed package, in a project that has neither TypeScript, tsx nor Prettier.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { describeWithPerl, fullWidthSeeds, PERL_VERSION, runPerl } from '../perl/run-perl';
import { projectWithPackage, tool } from '../support/packed';

const project = projectWithPackage();
const INSTALLED = join(project.folder, 'node_modules/perlhash');
const LETTERS = [...'abcdefghijkl'];

const port = (...args: string[]) =>
  project.run(process.execPath, [join(INSTALLED, 'dist/cli/main.js'), 'port', ...args]);

describeWithPerl('port', [], () => {
  project.write(
    'lib/My/Tally.pm',
    `package My::Tally;
    use strict;
    sub tally { my %n; $n{$_}++ for @_; return join ',', map { "$_=$n{$_}" } keys %n }
    1;`,
  );
  project.write('bin/tally.pl', 'use My::Tally; print My::Tally::tally(@ARGV), "\\n";');

  test('--check runs the port of a script and its module, and leaves only the TypeScript', () => {
    const { status, stdout, stderr } = port('bin/tally.pl', '-I', 'lib', '--check', '--runs', '3', '--', ...LETTERS);
    expect(stderr).toBe('');
    expect(stdout).toMatch(
      /1 module beside it\. All is translated[^]*agrees with Perl .* under 3 seeds[^]*depends on the seed/,
    );
    expect(status).toBe(0);
    const files = readdirSync(join(project.folder, 'bin'), { recursive: true }) as string[];
    expect(files.filter((name) => /\.(?!ts$)\w+$/.test(name))).toEqual(['tally.pl']);
  });

  test('--check finds a difference that no note warned of', () => {
    // The script asks the system which program runs it.
    project.write('name.pl', 'print `ps -o comm= -p $$`;');
    const { status, stdout } = port('name.pl', '--check', '--runs', '1');
    expect(stdout).toMatch(/All is translated[^]*The port differs from Perl[^]*^- .*perl$/m);
    expect(status).toBe(1);
  });

  test('a module that is ported alone can be imported from TypeScript', () => {
    expect(port('lib/My/Tally.pm').status).toBe(0);
    project.write(
      'main.ts',
      `import { tally } from './lib/My/Tally';
      console.log(tally(${JSON.stringify(LETTERS)}));`,
    );
    const [seed] = fullWidthSeeds(1);
    const env = { PERL_HASH_SEED: seed, PERL_PERTURB_KEYS: '0', PERLHASH_VERSION: PERL_VERSION };
    const code = 'require shift; print My::Tally::tally(@ARGV), "\\n"';
    const stdout = runPerl(code, { seed, args: [join(project.folder, 'lib/My/Tally.pm'), ...LETTERS] });
    expect(project.run(tool('tsx'), ['main.ts'], env)).toEqual({ status: 0, stdout, stderr: '' });
  });

  test('is a function of perlhash/tools, which prints nothing', () => {
    project.write(
      'plain.mjs',
      `import { port } from 'perlhash/tools';
      const report = await port({ script: 'bin/tally.pl', include: ['lib'], out: 'out/t.ts', check: ['a', 'b'], runs: 2 });
      console.log(JSON.stringify(report));`,
    );
    const { stdout, stderr } = project.run(process.execPath, ['plain.mjs']);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toMatchObject({
      files: ['out/t.ts', expect.stringMatching(/^out.*Tally\.ts$/)],
      notes: [],
      check: { verdict: 'same' },
    });
  });
});

test('the package has the licence of each library that the build copies into it', () => {
  const licences = readFileSync(join(INSTALLED, 'dist/THIRD-PARTY-LICENSES.txt'), 'utf8');
  const copied = readdirSync(join(INSTALLED, 'dist/chunks')).flatMap(
    (name) =>
      readFileSync(join(INSTALLED, 'dist/chunks', name), 'utf8').match(/(?<=^\/\/ .*node_modules\/)[^/]+/gm) ?? [],
  );
  expect(copied).toEqual(expect.arrayContaining(['prettier', 'seedrandom']));
  expect(copied.filter((name) => !licences.split('\n').includes(name))).toEqual([]);
});
