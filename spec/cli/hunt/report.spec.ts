import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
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

  test('fits a screen with 100 results', () => {
    const { stdout } = huntPerl('--runs 100', 'print "$_\\n" for keys %{{ map { $_ => 1 } 1 .. 1000 }}');
    expect(stdout).toContain('And 98 other results: 98 runs with exit 0.');
    expect(stdout.split('\n').length).toBeLessThanOrEqual(24);
  });

  test('shows the place where outputs part, past lines that differ by noise', () => {
    const { diff } = huntJson(
      '--runs 8',
      `${FIRST_KEY} print "$$\\n", "same\\n" x 500, sprintf("%9d ", $$), "-" x 900, " $first", "\\n$$\\n"`,
    );
    const [a, b] = ['a', 'b'].map((key) => `...${'-'.repeat(108)} ${key}`);
    expect([`- ${a}+ ${b}`, `- ${b}+ ${a}`]).toContain(diff.slice(2).join(''));
    expect(diff.slice(0, 2)).toEqual(['@@ stdout:502 @@', '  same']);
  });

  test('says what it masked', () => {
    expect(huntPerl('--runs 3', 'print "a\\npid $$\\n"').stdout).toContain('Masked as noise: a process id (stdout:2).');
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

  test('says what it looked at, when it finds no difference', () => {
    expect(huntPerl('--runs 3', 'print 1').stdout.split('\n')).toEqual([
      'No difference in 6 runs.',
      '',
      'Tried: 3 seeds, in modes 0 and 2 of PERL_PERTURB_KEYS.',
      'Compared: the status (exit 0), stdout (1 line), stderr (empty).',
      '',
    ]);
  });

  test.each([
    ['use Digest::MD5 "md5_hex"; print md5_hex rand, %{{ 1 .. 4 }}', 'That random text could hide an order'],
    ['exit 3', 'No difference in 6 runs, but every one failed.'],
    ['kill KILL => $$', 'the status (killed by SIGKILL)'],
    ['exit 0', 'Warning: The command printed nothing'],
    ['$ENV{PERL_HASH_SEED} = 0; exec $^X, "-e", "print 1"', 'Warning: The program sets its own seed'],
    // What perl 5.16 prints as it starts.
    ['print 1; print STDERR "HASH_SEED = 0\\n" if $ENV{PERL_HASH_SEED_DEBUG}', 'Warning: It runs a perl before 5.18'],
  ])('exits with 0 for `%s`, and says "%s"', (code, text) => {
    expect(huntPerl('--runs 3', code)).toMatchObject({ status: 0, stdout: expect.stringContaining(text) });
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
