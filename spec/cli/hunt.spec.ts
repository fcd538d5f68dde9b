import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { describeWithPerl, spawnPerl } from '../perl/run-perl';
import { CLI, perlhash, ROOT, temporaryFolder } from '../support/cli';

const CHEAPEST = join(ROOT, 'spec/fixtures/hunt/cheapest.pl');
const FIRST_KEY = 'my ($first) = keys %{{ a => 1, b => 2 }};';

const huntPerl = (flags: string, code: string, ...args: string[]) =>
  perlhash(['hunt', ...flags.split(' '), '--', 'perl', '-e', code, ...args]);

const seedsIn = (report: string) =>
  [...report.matchAll(/^PERL_HASH_SEED=(0x[\da-f]{64}) PERL_PERTURB_KEYS=0$/gm)].map(([, seed]) => seed);

describeWithPerl('perlhash hunt', [], () => {
  const folder = temporaryFolder();

  test('gives a line that replays a one-in-twenty failure', () => {
    const { status, stdout } = perlhash(['hunt', '--', 'perl', CHEAPEST]);
    expect(status).toBe(1);
    expect(stdout).toContain('stderr:1: shopk is closed');
    expect(stdout).toContain('Hash order matters: 2 results in 100 runs');
    const [passing, failing] = seedsIn(stdout);
    for (let i = 0; i < 5; i++) {
      expect(spawnPerl([CHEAPEST], { seed: failing }).stderr).toBe('shopk is closed\n');
      expect(spawnPerl([CHEAPEST], { seed: passing }).status).toBe(0);
    }
  });

  test('reports the same with any number of jobs', () => {
    const reportWith = (jobs: number) => huntPerl(`--runs 12 --jobs ${jobs}`, `${FIRST_KEY} print $first`).stdout;
    expect(reportWith(12)).toBe(reportWith(1));
  });

  test('seeds a Node program that uses this package', () => {
    const code = `console.log(new (require('./dist').PerlHash)([['a', 1], ['b', 2]]).keys()[0])`;
    const { stdout } = perlhash(['hunt', '--runs', '6', '--', process.execPath, '-e', code]);
    expect(stdout).toContain('Hash order matters: 2 results');
  });

  test.each([
    ['exit 0', 'No difference in 3 runs.'],
    ['exit 3', 'No difference in 3 runs, but every one failed.'],
    ['kill KILL => $$', '3 of 3 runs: killed by SIGKILL'],
  ])('exits with 0 when all runs agree: %s', (code, verdict) => {
    expect(huntPerl('--runs 3', code)).toMatchObject({ status: 0, stdout: expect.stringContaining(verdict) });
  });

  test('tells a program that is flaky for another reason', () => {
    const failsOnce = 'exit(mkdir($ARGV[0]) ? 1 : 0)';
    const { status, stdout } = huntPerl('--runs 4', failsOnce, join(folder, 'once'));
    expect(stdout).toContain('Not replayed: 6 of 6 reruns had another result, such as exit 0');
    expect(stdout).toContain('Flaky for another reason');
    expect(status).toBe(1);
  });

  test('looks past output on request', () => {
    expect(huntPerl('--runs 3', 'warn $$').stdout).toContain('pass --compare status');
    expect(huntPerl('--runs 3 --compare stdout', 'warn $$').status).toBe(0);
    expect(huntPerl('--runs 3 --compare status', 'print $$').status).toBe(0);
  });

  test('passes the arguments as they are, and prints output as text', () => {
    const { stdout } = huntPerl('--runs 1', 'print join "|", @ARGV', '$(echo x); *', '', '--runs', '\x1b[2J');
    expect(stdout).toContain('stdout:1: $(echo x); *||--runs|\\x{1b}[2J');
  });

  test('gives every run the whole input', () => {
    const input = join(folder, 'input');
    writeFileSync(input, 'orders\n');
    expect(huntPerl(`--runs 3 --input ${input}`, 'print <STDIN>').stdout).toMatch(/^3 of 3.*\n {2}stdout:1: orders/);
  });

  test('shows the place where outputs part', () => {
    const { stdout } = huntPerl('--runs 8', `${FIRST_KEY} print "same\\n" x 500, "-" x 900, $first`);
    expect(stdout).toContain(`stdout:501: ...${'-'.repeat(30)}b\n`);
  });

  test('sees a difference past the output that it keeps', () => {
    const { stdout } = huntPerl('--runs 8', `${FIRST_KEY} print "-" x 2e6, $first`);
    expect(stdout).toContain('stdout: 2000001 bytes, too long to show where they differ');
    expect(stdout).toContain('Hash order matters');
  });

  /** Starts a process of its own; both ignore SIGTERM, note their ids and hang. */
  const STUBBORN = `$SIG{TERM} = 'IGNORE'; fork; open my $f, '>>', $ARGV[0]; print $f "$$\\n"; close $f; sleep 100`;
  const idsIn = (file: string) => (existsSync(file) ? readFileSync(file, 'utf8').split('\n').slice(0, -1) : []);
  // A killed process that nothing has reaped yet is a zombie, in state Z.
  const isRunning = (id: string) => {
    try {
      process.kill(Number(id), 0);
      return !existsSync('/proc/self') || !readFileSync(`/proc/${id}/stat`, 'utf8').includes(') Z ');
    } catch {
      return false;
    }
  };

  test('ends a run at the time limit, with what it started', () => {
    const file = join(folder, 'timed-out');
    const { status, stdout } = huntPerl('--runs 1 --timeout 2', STUBBORN, file);
    expect(stdout).toContain('1 of 1 run: timed out');
    expect(idsIn(file).map(isRunning)).toEqual([false, false]);
    expect(status).toBe(1);
  });

  test('does not wait for a background process that holds the output open', () => {
    expect(huntPerl('--runs 1', 'fork or sleep 1000').stdout).toContain('1 of 1 run: exit 0');
  });

  test('stops its children on Ctrl-C', async () => {
    const file = join(folder, 'interrupted');
    const hunt = spawn(process.execPath, [CLI, 'hunt', '--jobs', '2', '--', 'perl', '-e', STUBBORN, file]);
    while (idsIn(file).length < 4) await sleep(20);
    expect(idsIn(file).every(isRunning)).toBe(true);
    hunt.kill('SIGINT');
    expect(await once(hunt, 'exit')).toEqual([130, null]);
    expect(idsIn(file).map(isRunning)).toEqual([false, false, false, false]);
  });

  test.each([
    ['no such command', ['--', 'perl script.pl']],
    ['not executable', ['--', CHEAPEST]],
    ['--input takes a file', ['--input', 'spec', '--', 'perl']],
    ['whole number', ['--runs', '0', '--', 'perl']],
    ['number of seconds', ['--timeout', '5s', '--', 'perl']],
  ])('refuses in one line with "%s"', (reason, args) => {
    const { status, stderr } = perlhash(['hunt', ...args]);
    expect(stderr).toMatch(new RegExp(`^perlhash: .*${reason}.*\n$`));
    expect(status).toBe(2);
  });
});
