import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { spawnPerl } from '../../perl/run-perl';
import { ROOT } from '../../support/cli';
import { describeWithTracer } from './support';
import { FIRST_KEY, hunting } from '../../cli/hunt/support';

describeWithTracer('the guilty line in the report of hunt', [], () => {
  const { folder, hunt } = hunting();
  const file = join(folder, 'program.pl');
  const huntLines = (lines: string[], flags = '', input?: string) => {
    writeFileSync(file, ['my $total = 0; $total += $_ for values %{{ x => 1, y => 2 }};', ...lines].join('\n'));
    return JSON.parse(hunt(`--json ${flags}--runs 8`, ['perl', file, join(folder, 'out')], { input }).stdout);
  };
  const WRITE = 'open my $f, ">", $ARGV[0];';

  test.each(
    [
      ['twin hashes', 'sub twin { join ",", keys %{{ id => 1, name => 1, size => 1 }} }', 'exit(twin() ne twin())'],
      ['a time and a temporary path', FIRST_KEY, 'print time, "\\n/tmp/job-$$/$first"'],
      [
        'an insertion inside each',
        'my %h = map { $_, 1 } "a" .. "e"; while (my ($k) = each %h) { $h{uc $k} = ++$total }',
        'print $total',
      ],
      ['input', 'my %h = map { $_, 1 } <STDIN>; print keys %h;', '', '', 'x\ny\nz\n'],
      ['a file', FIRST_KEY, `${WRITE} print $f $first`, `--output ${join(folder, 'out')} `],
    ].map(([name, ...rest]) => ({ name, rest })),
  )('is named with $name', ({ rest: [guilty, after, flags, input] }) => {
    expect(huntLines([guilty, after], flags, input)).toMatchObject({
      verdict: 'order',
      culprits: [{ file, line: 2, source: guilty }],
    });
  });

  test.each([
    ['printed', 'print "@v"'],
    ['hidden in a digest, which looks like noise', 'use Digest::MD5 "md5_hex"; print md5_hex "@v"'],
  ])('is named where the keys are addresses, and the values are %s', (_name, print) => {
    const lines = ['my @o = map { [$_] } 1 .. 500; my %h = map { $_ => $_->[0] } @o;', 'my @v = values %h;', print];
    expect(huntLines(lines)).toMatchObject({ verdict: 'flaky', culprits: [{ file, line: 3, addressKeys: true }] });
  });

  test.each([
    ['printed', 'print "@v"'],
    ['hidden in a digest', 'use Digest::MD5 "md5_hex"; print md5_hex "@v"'],
  ])('is named where the keys hold a process id, and the values are %s', (_name, print) => {
    const lines = ['my %h = map { ("/tmp/$$/$_" => $_) } 1 .. 30;', 'my @v = values %h;', print];
    expect(huntLines(lines)).toMatchObject({ verdict: 'flaky', culprits: [{ line: 3, changingKeys: true }] });
  });

  test('is not a walk whose sorting only makes every run die', () => {
    const { culprits } = huntLines([
      'my %row = map { $_ => uc } "a" .. "z"; my @names = keys %row;',
      'my @values = values %row; uc "@names" eq "@values" or die;',
      `${FIRST_KEY} print $first`,
    ]);
    expect(culprits).toMatchObject([{ line: 4 }]);
  });

  test('is not a copy whose sorting helps in mode 0 alone', () => {
    const { culprits } = huntLines([
      'my %h = map { $_ => 1 } "a" .. "c"; my %copy = %h;',
      'my @before = keys %h;',
      'my @after = keys %copy; print "@before" eq "@after"',
    ]);
    expect(culprits).toMatchObject([{ line: 3 }, { line: 4 }]);
  });

  test('comes with a warning where the sorted runs all fail', () => {
    expect(huntLines([`${FIRST_KEY} exit($first ne "b")`])).toMatchObject({
      culprits: [{ line: 2 }],
      warnings: ['Those runs all fail (exit 1), so sorting alone is not the mend.'],
    });
  });

  test('is not a walk over addresses that has no part in the noise', () => {
    const lines = ['my @o = ([], []); my %h = map { $_ => 1 } @o;', '$total += $_ for values %h;', 'print rand'];
    expect(huntLines(lines)).toMatchObject({ verdict: 'same', culprits: [] });
  });

  test('comes with its source, its caller and the proof, from under prove', () => {
    const { stdout } = hunt('--runs 6 --perturb 0', ['prove', 'examples/flaky-test/link.t'], { cwd: ROOT });
    expect(stdout).toMatch(/with this list sorted, all \d+ runs agree/);
    expect(stdout).toContain('examples/flaky-test/Link.pm:8: my @pairs = map { "$_=$query->{$_}" } keys %$query;');
    expect(stdout).toContain('called from examples/flaky-test/link.t:10: my $link');
  });

  test('is named with a relative TMPDIR, in a program that changes its folder', () => {
    mkdirSync(join(folder, 'tmp'));
    const command = ['perl', '-e', `chdir "/"; ${FIRST_KEY} print $first`];
    const { stdout } = hunt('--json --runs 6 --perturb 0', command, { cwd: folder, env: { TMPDIR: 'tmp' } });
    expect(JSON.parse(stdout).culprits).toMatchObject([{ file: '-e', line: 1 }]);
  });

  test('gives way to a next step under PERL5OPT=-T', () => {
    const command = ['perl', '-e', `${FIRST_KEY} print $first`];
    const { stdout } = hunt('--json --runs 6 --perturb 0', command, { env: { PERL5OPT: '-T' } });
    expect(JSON.parse(stdout)).toMatchObject({
      verdict: 'order',
      warnings: [expect.stringMatching(/PERL5OPT puts every perl under taint.* without -T/)],
    });
  });

  test('gives way to a warning when no hash was walked', () => {
    const warningsOf = (code: string) => JSON.parse(hunt('--json --runs 2', ['perl', '-e', code]).stdout).warnings;
    expect(warningsOf('print 1')).toEqual([expect.stringContaining('No hash of two keys or more was walked')]);
    expect(warningsOf(`${FIRST_KEY} print 1`)).toEqual([]);
  });

  test('gives way to what to install, without a C compiler', () => {
    const bin = join(folder, 'bin');
    mkdirSync(bin);
    symlinkSync(spawnPerl(['-e', 'print $^X']).stdout, join(bin, 'perl'));
    const env = { PATH: bin, XDG_CACHE_HOME: join(folder, 'empty-cache') };
    const { stdout, status } = hunt('--runs 8', ['perl', '-e', `${FIRST_KEY} print $first`], { env });
    expect(stdout).toMatch(/^Hash order matters[^]*compiler[^]*PERL_HASH_SEED=/);
    expect(status).toBe(1);
  });
});
