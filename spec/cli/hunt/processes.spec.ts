import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

import { describeWithPerl } from '../../perl/run-perl';
import { CLI, perlhash } from '../../support/cli';
import { hunting } from './support';

describeWithPerl('the processes of hunt', [], () => {
  const { folder, home, huntPerl } = hunting();
  const script = (name: string, shebang: string, mode = 0o755) => {
    writeFileSync(join(folder, name), `${shebang}\n`, { mode });
    return join(folder, name);
  };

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
    expect(stdout).toContain('Every run timed out');
    expect(idsIn(file).map(isRunning)).toEqual([false, false]);
    expect(status).toBe(1);
  });

  test('does not wait for a background process that holds the output open', () => {
    expect(huntPerl('--runs 1 --perturb 0', 'fork or sleep 1000').stdout).toContain('the status (exit 0)');
  });

  test('stops its children on Ctrl-C', async () => {
    const file = join(folder, 'interrupted');
    const hunt = spawn(process.execPath, [CLI, 'hunt', '--jobs', '2', '--', 'perl', '-e', STUBBORN, file]);
    hunt.stdin.end();
    const report = text(hunt.stdout);
    while (idsIn(file).length < 4) await sleep(20);
    expect(idsIn(file).every(isRunning)).toBe(true);
    hunt.kill('SIGINT');
    expect(await once(hunt, 'exit')).toEqual([130, null]);
    expect(await report).toBe('Interrupted after 0 runs, with no verdict.\n');
    expect(idsIn(file).map(isRunning)).toEqual([false, false, false, false]);
  });

  test.each([
    ['no such command', ['--', 'perl script.pl']],
    ['not executable', ['--', script('plain', '#!/bin/sh', 0o644)]],
    ['#! line names /no/perl, which is not there', ['--', script('moved', '#!/no/perl -w')]],
    ['ends in a carriage return', ['--', script('windows', '#!/bin/sh\r')]],
    ['Give a JavaScript regular expression', ['--ignore', '(', '--', 'perl']],
    ['--output takes a file or a folder', ['--output', '/dev/null', '--', 'perl']],
    ['--input takes a file', ['--input', 'spec', '--', 'perl']],
    ['whole number', ['--runs', '0', '--', 'perl']],
    ['number of seconds', ['--timeout', '5s', '--', 'perl']],
  ])('refuses in one line with "%s"', (reason, args) => {
    const { status, stderr } = perlhash(['hunt', ...args], { env: home });
    expect(stderr).toMatch(new RegExp(`^perlhash: .*${reason}.*\n$`));
    expect(status).toBe(2);
  });
});
