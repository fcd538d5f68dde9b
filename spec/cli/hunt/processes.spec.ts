import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

import { describeWithPerl } from '../../perl/run-perl';
import { CLI, perlhash } from '../../support/cli';
import { idsIn, isRunning, STUBBORN } from '../../support/processes';
import { FIRST_KEY, hunting } from './support';

describeWithPerl('the processes of hunt', [], () => {
  const { folder, home, huntPerl } = hunting();
  const script = (name: string, shebang: string, mode = 0o755) => {
    writeFileSync(join(folder, name), `${shebang}\n`, { mode });
    return join(folder, name);
  };

  /** Starts a hunt, and returns it with its report and its exit status to come. */
  function startHunt(flags: string, code: string, ...args: string[]) {
    const words = [CLI, 'hunt', ...flags.split(' '), '--', 'perl', '-e', code, ...args];
    const hunt = spawn(process.execPath, words, { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
    return { hunt, report: text(hunt.stdout), status: once(hunt, 'exit').then(([status]) => status) };
  }

  async function until(isSo: () => boolean) {
    while (!isSo()) await sleep(10);
  }

  test('ends a run at the time limit, with what it started', () => {
    const file = join(folder, 'timed-out');
    const { status, stdout } = huntPerl('--runs 1 --timeout 1', STUBBORN, file);
    expect(stdout).toContain('Every run timed out');
    expect(idsIn(file).map(isRunning)).toEqual([false, false]);
    expect(status).toBe(1);
  });

  test('does not wait for a background process that holds the output open', () => {
    expect(huntPerl('--runs 1 --perturb 0', 'fork or sleep 1000').stdout).toContain('the status (exit 0)');
  });

  test('stops its children on Ctrl-C', async () => {
    const file = join(folder, 'interrupted');
    const { hunt, report, status } = startHunt('--jobs 2', STUBBORN, file);
    await until(() => idsIn(file).length >= 4);
    expect(idsIn(file).every(isRunning)).toBe(true);
    hunt.kill('SIGINT');
    expect(await status).toBe(130);
    expect(await report).toBe('Interrupted after 0 runs, with no verdict.\n');
    expect(idsIn(file).map(isRunning)).toEqual([false, false, false, false]);
  });

  const NOTE_RUN = `open my $f, '>>', $ARGV[0]; print $f "$$\\n"; close $f;`;

  test('has a verdict when Ctrl-C comes after a difference has shown', async () => {
    const file = join(folder, 'split');
    const { hunt, report, status } = startHunt('--runs 100000', `${NOTE_RUN} ${FIRST_KEY} print $first`, file);
    await until(() => idsIn(file).length >= 60);
    hunt.kill('SIGINT');
    expect(await report).toMatch(/^Hash order matters: 2 results in \d\d+ runs[^]*Interrupted[^]*PERL_HASH_SEED/);
    expect(await status).toBe(130);
  });

  test('says the verdict before it looks for the line', async () => {
    const code = `${FIRST_KEY} sleep 100 if $ENV{PERL5OPT}; print $first`;
    const hunt = spawn(process.execPath, [CLI, 'hunt', '--runs', '8', '--', 'perl', '-e', code], { cwd: folder });
    hunt.stdin.end();
    const [start] = await once(hunt.stdout, 'data');
    hunt.kill('SIGINT');
    expect(String(start)).toMatch(/^Hash order matters: 2 results in 8 runs[^]*\n\+ [ab]\n$/);
    await once(hunt, 'exit');
  });

  test('does not count a pause, as from Ctrl-Z, against the time limit', async () => {
    const file = join(folder, 'paused');
    const code = `${NOTE_RUN} select undef, undef, undef, 0.05 until -e "$ARGV[0].go"; print 1`;
    const { hunt, report } = startHunt('--runs 2 --jobs 1 --perturb 0 --timeout 2 --no-trace', code, file);
    await until(() => idsIn(file).length > 0);
    await sleep(100);
    hunt.kill('SIGSTOP');
    writeFileSync(`${file}.go`, '');
    await sleep(2100);
    hunt.kill('SIGCONT');
    expect(await report).toMatch(/^No difference in 2 runs/);
  });

  describe('--input with a named pipe', () => {
    const pipe = join(folder, 'pipe');
    beforeAll(() => execFileSync('mkfifo', [pipe]));

    test('waits for a writer', async () => {
      const { report } = startHunt(`--runs 1 --no-trace --input ${pipe}`, 'print <STDIN>; exit 1');
      await writeFile(pipe, 'sent\n');
      expect(await report).toContain('stdout:1: sent');
    });

    test('ends on Ctrl-C while the writer is silent', async () => {
      const { hunt, status } = startHunt(`--input ${pipe}`, '1');
      const writer = await open(pipe, 'w');
      hunt.kill('SIGINT');
      expect(await status).toBe(130);
      await writer.close();
    });
  });

  const inBash = (script: string) =>
    spawnSync('bash', ['-c', script, process.execPath, CLI], { cwd: folder, encoding: 'utf8' });

  // Elsewhere Node has no way to learn such bytes, or such a signal.
  (process.platform === 'linux' ? describe : describe.skip)('on Linux', () => {
    test('passes on arguments and variables that are not UTF-8, also in the replay', () => {
      const code = `${FIRST_KEY} print unpack("H*", "@ARGV$ENV{WORD}"), " $first"`;
      const hunt = `"$0" "$1" hunt --json --no-trace -n 8 --perturb 2 -- perl -e '${code}' $'\\xe9' é </dev/null`;
      const { diff, results } = JSON.parse(inBash(`WORD=$'a\\xff' ${hunt}`).stdout);
      expect(diff[1]).toMatch(/^- e920c3a961ff [ab]$/);
      expect(inBash(`export WORD=$'a\\xff'; ${results[0].replay}`).stdout).toMatch(/^e920c3a961ff [ab]$/);
    });

    test('compare passes them to both sides', () => {
      const compare = `"$0" "$1" compare -n 1 -- perl -e 'print unpack "H*", $ARGV[0]' $'\\xe9' --vs`;
      const port = `sh -c 'printf %s "$0" | od -An -tx1 | tr -d " \\n"' $'\\xe9'`;
      expect(inBash(`${compare} printf e9 </dev/null && ${compare} ${port} </dev/null`).status).toBe(0);
    });

    test('takes a signal without a name for a failure', () => {
      expect(huntPerl('--runs 1', 'kill 34, $$; sleep 5').stdout).toMatch(/every one failed[^]*killed by signal 34/);
    });
  });

  test('warns of an argument whose bytes were lost on the way, as through npx', () => {
    expect(huntPerl('--runs 1', 'print 1', 'caf\ufffd').stdout).toContain('Warning: An argument has U+FFFD');
  });

  test.each(['keys', 'hunt -- perl -e1'])('`%s` refuses a folder as its standard input', (command) => {
    expect(inBash(`"$0" "$1" ${command} < .`)).toMatchObject({
      status: 2,
      stderr: 'perlhash: Cannot read standard input: it is a directory\n',
    });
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
