import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { describeWithPerl, spawnPerl } from '../../perl/run-perl';
import { ROOT } from '../../support/cli';
import { FIRST_KEY, hunting } from './support';

const CHEAPEST = join(ROOT, 'spec/fixtures/hunt/cheapest.pl');

describeWithPerl('the report of hunt', [], () => {
  const { folder, hunt, huntPerl, huntJson } = hunting();

  test('gives a line that replays a one-in-twenty failure', () => {
    const { status, stdout } = hunt('--no-trace --runs 40', ['perl', CHEAPEST]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^Hash order matters: 2 results in 40 runs/);
    expect(stdout).toContain('+ shopk is closed');
    const [passing, failing] = [...stdout.matchAll(/^PERL_HASH_SEED=(0x[\da-f]{64}) PERL_PERTURB_KEYS=0$/gm)];
    expect(spawnPerl([CHEAPEST], { seed: failing[1] }).stderr).toBe('shopk is closed\n');
    expect(spawnPerl([CHEAPEST], { seed: passing[1] }).status).toBe(0);
  });

  test('is the same with any number of jobs', () => {
    const reportWith = (jobs: number) => huntPerl(`--runs 12 --jobs ${jobs}`, `${FIRST_KEY} print $first`).stdout;
    expect(reportWith(12)).toBe(reportWith(1));
  });

  test('finds no difference in a steady test that prove runs', () => {
    const file = join(folder, 'steady.t');
    writeFileSync(file, 'print "1..1\\nok 1\\n"');
    expect(hunt('--no-trace --runs 2', ['prove', file]).stdout).toMatch(/^No difference[^]*prove's timing/);
  });

  test('seeds a Node program that uses this package', () => {
    const code = `console.log(new (require('./dist').PerlHash)([['a', 1], ['b', 2]]).keys()[0])`;
    const { stdout } = hunt('--no-trace --runs 6 --perturb 0', [process.execPath, '-e', code], { cwd: ROOT });
    expect(stdout).toContain('Hash order matters: 2 results');
  });

  test('passes the arguments as they are, and prints output as text', () => {
    const { stdout } = huntPerl('--runs 1', 'print join "|", @ARGV; exit 1', '$(echo x); *', '', '--runs', '\x1b[2J');
    expect(stdout).toContain('stdout:1: $(echo x); *||--runs|\\x{1b}[2J');
  });

  test('runs one at a time where runs disturb each other', () => {
    const code = 'mkdir $ARGV[0] or exit 1; select undef, undef, undef, 0.06; rmdir $ARGV[0]; print 1';
    const { verdict, warnings } = huntJson('--runs 4 --jobs 4 --perturb 0', code, join(folder, 'lock'));
    expect({ verdict, warnings }).toEqual({ verdict: 'same', warnings: [expect.stringContaining('--jobs 1')] });
  });

  test('sees a difference past the output that it keeps', () => {
    const { stdout } = huntPerl('--runs 2', `${FIRST_KEY} print "-" x 17e6, $ENV{PERL_HASH_SEED}`);
    expect(stdout).toContain('Hash order matters');
    expect(stdout).toContain('stdout: 17000066 and 17000066 bytes, too long to show where they differ');
  });

  test.each([
    [0, 'print 1'],
    [0, 'exit 3'],
    [1, `${FIRST_KEY} print $first`],
    [1, 'exit(rand() < 0.5)'],
  ])('exits with %d for `%s`', (status, code) => {
    expect(huntPerl('--runs 8', code).status).toBe(status);
  });

  test('hands --ignore and --compare to the engine', () => {
    const code = `${FIRST_KEY} warn $first; print "key $first\\nend\\n"`;
    expect(huntJson('--runs 8 --compare stdout --ignore ^key.a$ --ignore b$|key', code).verdict).toBe('same');
  });

  test('finds no difference in a sound Jest suite, in whichever order Jest takes its files', () => {
    const project = join(folder, 'suite');
    mkdirSync(project);
    for (const name of ['a', 'b']) writeFileSync(join(project, `${name}.test.js`), `test('${name}', () => {});`);
    const config = JSON.stringify({ rootDir: project, transform: {}, cacheDirectory: join(folder, 'jest-cache') });
    const jest = [process.execPath, require.resolve('jest/bin/jest'), '--runInBand', '--config', config];
    expect(hunt('--no-trace --runs 3 --jobs 1 --perturb 0', jest).stdout).toMatch(
      /^No difference in 3 runs\.[^]*Jest's timing/,
    );
  });

  describe('a replay', () => {
    const NPX = { npm_command: 'exec', npm_config_user_agent: 'npm', npm_lifecycle_event: 'npx', INIT_CWD: '/' };
    /** A shell that lacks what the hunt had, and has other variables. */
    const inAnotherShell = (line: string) =>
      spawnSync('sh', ['-c', line], { env: { OTHER: '1', PATH: process.env.PATH, ONE_MORE: '1' }, encoding: 'utf8' });

    test.each([
      ['in mode 2', '--perturb 2', 'print join ",", keys %{{ map { $_ => 1 } "a" .. "z" }}'],
      ['of a walk of %ENV', '--perturb 0', 'print join ",", grep /^KEY/, keys %ENV'],
    ])('%s works from another shell, and holds no secret', (_name, flag, code) => {
      const keys = Object.fromEntries([...'ABCDEFGH'].map((letter) => [`KEY_${letter}`, 'hush']));
      const { stdout } = hunt(`--no-trace --json --runs 2 ${flag}`, ['perl', '-e', code], { env: { ...NPX, ...keys } });
      const { diff, results } = JSON.parse(stdout);
      const [minus, plus] = results.map(({ replay }) => inAnotherShell(replay).stdout);
      expect(diff.slice(1)).toEqual([`- ${minus}`, `+ ${plus}`]);
      expect(stdout + readFileSync(/ sh (\S+)/.exec(stdout)![1], 'utf8')).not.toContain('hush');
    });

    test('needs no script where there is no home to keep one in', () => {
      const command = ['perl', '-e', 'print keys %{{ map { $_ => 1 } "a" .. "z" }}'];
      const { stdout } = hunt('--no-trace --json --runs 2 --perturb 2', command, { env: { XDG_STATE_HOME: CHEAPEST } });
      const { diff, results } = JSON.parse(stdout);
      expect(diff[1]).toBe(`- ${inAnotherShell(results[0].replay).stdout}`);
    });
  });
});
