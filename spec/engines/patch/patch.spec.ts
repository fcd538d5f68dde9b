import { execFileSync } from 'node:child_process';
import { readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';

import { hunt, investigate } from '../../../src/engines/hunt/hunt';
import { patchFor, type ProvedPatch } from '../../../src/engines/patch/patch';
import { unifiedDiff } from '../../../src/engines/patch/unified-diff';
import type { Site } from '../../../src/engines/trace/read-trace';
import { switchFor } from '../../../src/engines/trace/switches';
import { perlhash, workIn } from '../../support/cli';
import { describeWithTracer, workshop } from '../trace/support';

const HASH = 'my %h = map { $_ => ord($_) % 3 } "a" .. "h";';

function project() {
  const { folder, write } = workshop();
  workIn(folder);
  const apply = (diff: string) => execFileSync('patch', ['-p1'], { cwd: folder, input: Buffer.from(diff, 'latin1') });
  return {
    folder: realpathSync(folder),
    write,
    apply,
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
  };
}

describeWithTracer('hunt --patch', ['JSON::PP'], () => {
  const { folder, write, apply, read } = project();
  const outside = workshop();

  test('hunts, proves through a link in PERL5LIB with piped input, and changes no file', () => {
    const source = `use Data::Dumper; ${HASH}\nprint Dumper(\\%h);\n`;
    write('my lib/Report.pm', source);
    const link = join(outside.folder, 'link');
    symlinkSync(join(folder, 'my lib'), link);
    const program = ['perl', '-e', 'require Report; exit(<STDIN> ne "piped")'];
    const run = { cwd: folder, env: { PERL5LIB: link }, input: 'piped' };

    const { status, stdout } = perlhash(['hunt', '--runs', '3', '--patch', 'order.patch', '--', ...program], run);
    expect(stdout).toContain('on a patched copy, all 30 runs agree and pass');
    expect(stdout).toMatch(/\npatch -p1 < order\.patch\n$/);
    expect(status).toBe(1);
    expect(read('my lib/Report.pm')).toBe(source);
    apply(read('order.patch'));
    expect(read('my lib/Report.pm')).toBe(source.replace('print', 'local $Data::Dumper::Sortkeys = 1;\nprint'));
  });

  test('will not write the patch over a script', () => {
    write('mine.pl', HASH);
    const { status, stderr } = perlhash(['hunt', '--patch', 'mine.pl', '--', 'perl', 'mine.pl'], { cwd: folder });
    expect([status, read('mine.pl')]).toEqual([2, HASH]);
    expect(stderr).toContain("will not replace 'mine.pl'");
  });

  /** Spares the search, by naming the guilty walks of the lines. By default that is a `keys` on the first. */
  async function patchOf(file: string, lines: string[], command = ['perl', file], walks = ['keys']) {
    write(file, [HASH, ...lines].join('\r\n'));
    const options = { command, runs: 4, perturb: 0, trace: false } as const;
    const found = await investigate(options);
    if (!('conclusion' in found)) throw new Error('no verdict');
    const culprits = walks.map((walk, index) => {
      const module = switchFor({ module: walk, file } as Site);
      return { file, line: index + 2, source: lines[index], walk, module, addressKeys: false };
    });
    return patchFor({ ...found, warnings: [], finding: { culprits, runs: 4, notes: [] } }, options);
  }

  test('every kind of mend applies with patch -p1, and leaves nothing to hunt', async () => {
    // prettier-ignore
    const kinds = [
      ['keys', 'print keys %h; # é', 'print sort keys %h; # é'],
      ['keys', 'print reverse sort { $h{$a} <=> $h{$b} } keys %h;', 'print reverse sort { $h{$a} <=> $h{$b} || $a cmp $b } keys %h;'],
      ['each', 'while (my ($k, $v) = each %h) { print $k, $v }', 'for my $k (sort keys %h) { my $v = $h{$k}; print $k, $v }'],
      ['values', 'print values %h; my %spare = %h;', 'print @h{sort keys %h}; my %spare = %h;'],
      ['%h', 'print %h;', 'print map { $_ => $h{$_} } sort keys %h;'],
      ['Data::Dumper', 'print Dumper(\\%h);', 'local $Data::Dumper::Sortkeys = 1;\r\nprint Dumper(\\%h);'],
      ['JSON::PP', 'print JSON::PP->new->encode(\\%h);', 'print JSON::PP->new->canonical->encode(\\%h);'],
    ];
    const [walks, before, after] = [0, 1, 2].map((column) => kinds.map((kind) => kind[column]));
    const command = ['perl', '-MData::Dumper', '-MJSON::PP', 'kinds.pl'];

    apply(((await patchOf('kinds.pl', before, command, walks)) as ProvedPatch).diff);
    expect(read('kinds.pl')).toBe([HASH, ...after].join('\r\n'));
    expect(await hunt({ command, runs: 5, trace: false })).toMatchObject({
      verdict: 'same',
      results: [{ status: 'exit 0' }],
    });
  });

  test('follows an absolute path into the copy, and mends the source of what is in blib', async () => {
    write('lib/Built.pm', `${HASH}\r\nprint keys %h;`);
    const patch = await patchOf(
      'blib/lib/Built.pm',
      ['print keys %h;'],
      ['perl', `-I${folder}/blib/lib`, '-e', 'require Built'],
    );
    expect(patch).toMatchObject({ diff: expect.stringMatching(/^--- a\/lib\/Built\.pm\n[^]*\+print sort keys/) });
  });

  test('names the test that rejects the sorted order', async () => {
    const check = 'if ($first lt "e") { print "not ok 1\\n"; warn "#   Failed test\\n#   at $0 line 3.\\n" }';
    expect(await patchOf('order.t', ['my ($first) = keys %h;', check])).toEqual({
      reason: expect.stringContaining('The test at order.t:3 expects one order'),
    });
  });

  test.each([
    ['the original runs', ['print keys %h;'], `do "${folder}/case.pl"`, 'runs the original case.pl'],
    ['the copy does not work', ['print keys %h if !-l ".git";'], 'do "./case.pl"', 'even without a patch'],
    ['another walk matters too', ['print keys %h;', 'print values %h;'], 'do "./case.pl"', 'order still mattered'],
    [
      'the mend changes a result',
      ['print keys %h;', 'print " ", -s "case.pl";'],
      'do "./case.pl"',
      'more than the order',
    ],
  ])('offers none if %s', async (_, lines, main, reason) => {
    write('.git/HEAD', '');
    write('main.pl', main);
    expect(await patchOf('case.pl', lines, ['perl', 'main.pl'])).toEqual({ reason: expect.stringContaining(reason) });
  });

  test('offers none if one of the guilty lines does not run in the copy', async () => {
    write('.git/HEAD', '');
    const lines = ['print keys %h;', 'print values %h if !-l ".git";'];
    expect(await patchOf('half.pl', lines, undefined, ['keys', 'values'])).toEqual({
      reason: expect.stringContaining('half.pl:3 did not run'),
    });
  });

  test('offers none for a link to a file outside the working folder', async () => {
    symlinkSync(outside.write('far.pl', ''), 'near.pl');
    expect(await patchOf('near.pl', ['print keys %h;'])).toEqual({ reason: expect.stringContaining('lies outside') });
    expect(read('near.pl')).toBe(`${HASH}\r\nprint keys %h;`);
  });

  test('patch reads a name with a quote and an accent', () => {
    write('"é".pl', 'a\n');
    apply(unifiedDiff('"é".pl', 'a\n', 'b\n'));
    expect(read('"é".pl')).toBe('b\n');
  });
});
