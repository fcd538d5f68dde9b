import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

import { portingProject, PRINT_KEYS } from '../engines/compare/support';
import { describeWithPerl } from '../perl/run-perl';
import { perlhash, temporaryFolder } from '../support/cli';

describeWithPerl('the command compare', [], () => {
  const { folder, writePair } = portingProject();
  const scratch = temporaryFolder();

  const compare = (args: string[], run = {}) => perlhash(['compare', ...args], { cwd: folder, ...run });
  function comparePair(script: string, code: string, run = {}, flags: string[] = []) {
    const { perl, port } = writePair(script, code);
    return compare(['--runs', '2', ...flags, '--', ...perl, '--vs', ...port], run);
  }

  test.each([
    ['same', 0, PRINT_KEYS.perl],
    ['different', 1, 'print "other\\n"'],
    ['flaky', 1, 'use List::Util "shuffle"; print "$_\\n" for shuffle "a" .. "l"'],
  ])('prints "%s" as JSON, and exits with %d', (verdict, exitStatus, perl) => {
    const { status, stdout } = comparePair(
      perl,
      verdict === 'flaky' ? 'for (const c of "abcdefghijkl") console.log(c)' : PRINT_KEYS.port,
      {},
      ['--json', '--no-trace'],
    );
    expect([JSON.parse(stdout).verdict, status]).toEqual([verdict, exitStatus]);
  });

  test('exits with 2, and prints no report, when there is nothing to compare', () => {
    expect(comparePair('1', '')).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('Nothing to compare'),
    });
  });

  test.each(['tmp', '.'])('does not call its verdict void when TMPDIR is %s', (name) => {
    const TMPDIR = join(folder, name);
    mkdirSync(TMPDIR, { recursive: true });
    expect(comparePair(PRINT_KEYS.perl, PRINT_KEYS.port, { env: { TMPDIR } })).toMatchObject({
      status: 0,
      stdout: expect.not.stringContaining('void'),
    });
  });

  test('gives both sides the piped input', () => {
    const port = 'process.stdout.write(require("fs").readFileSync(0, "utf8").toUpperCase())';
    expect(comparePair('print uc while <STDIN>', port, { input: 'a\nb\n' }).stdout).toContain('stdout (2 lines)');
  });

  test('still compares without a C compiler, and leaves nothing behind', () => {
    const env = { CC: join(folder, 'no-such-compiler'), XDG_CACHE_HOME: join(folder, 'cache'), TMPDIR: scratch };
    const { status, stdout } = comparePair(PRINT_KEYS.perl, 'console.log("abc")', { env });
    expect([status, stdout]).toEqual([1, expect.stringMatching(/\+ abc\n\nPerl .* ran untraced, because .*install/)]);
    expect(stdout).not.toContain('not the cause');
    expect(readdirSync(scratch)).toEqual([]);
  });

  test.each([
    [['perl', 'a.pl'], /Give two commands with --vs/],
    [['perl', 'a.pl', '--vs'], /Give two commands with --vs/],
    [['node', 'port.js', '--vs', 'perl', 'script.pl'], /Perl command goes before --vs/],
    [['perl', '-e1', '--vs', 'no-such-port'], /no-such-port/],
  ])('refuses %j', (words, message) => {
    const { status, stderr } = compare(['--', ...words]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
