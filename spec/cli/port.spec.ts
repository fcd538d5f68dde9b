// The command itself. What a translation does is tested in spec/translate, and --check in spec/package/port.spec.ts.
import { appendFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { workshop } from '../engines/trace/support';
import { perlhash } from '../support/cli';

const WHOLE = 'my %n; $n{$_}++ for @ARGV; print join(",", keys %n), "\\n";\n';
const WITH_GAP = 'print "before\\n";\nmy $id = syscall(39);\n';
const BROKEN = 'print "a\\n";\nmy $x = (1 + ;\n';

function project(files: Record<string, string>) {
  const { folder, write } = workshop();
  for (const [name, text] of Object.entries(files)) write(name, text);
  return {
    folder,
    port: (...args: string[]) => perlhash(['port', '--perl', '5.36', ...args], { cwd: folder }),
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
    has: (name: string) => existsSync(join(folder, name)),
  };
}

describe('the exit status', () => {
  const { port, read, has } = project({ 'whole.pl': WHOLE, 'gap.pl': WITH_GAP, 'broken.pl': BROKEN });

  test('is 0 where all is translated', () => {
    expect(port('whole.pl')).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^Wrote whole\.ts\. All is translated\.\nIt stands for Perl 5\.36/),
      stderr: '',
    });
    expect(read('whole.ts')).toContain("from 'perlhash'");
  });

  test('is 1 with a gap, which is named in the report and in the port', () => {
    const { status, stdout } = port('gap.pl');
    expect(stdout).toMatch(/^gap\.pl:2: my \$id = syscall\(39\);\n {2}gap builtin: [^]*Wrote gap\.ts, with 1 gap/);
    expect(read('gap.ts')).toContain('GAP builtin (gap.pl:2)');
    expect(status).toBe(1);
  });

  test.each([
    ['a syntax error, which has its line and column', ['broken.pl'], 'broken.pl:2:14: '],
    ['a script that is not there', ['none.pl'], 'Cannot read none.pl'],
    ['arguments without --check', ['gap.pl', '--out', 'none.ts', 'more'], 'after --check --'],
  ])('is 2, and nothing is written, for %s', (_, args, message) => {
    expect(port(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
    expect([has('broken.ts'), has('none.ts')]).toEqual([false, false]);
  });
});

describe('a file that is in the way', () => {
  const { folder, port, read } = project({ 'count.pl': WHOLE, 'other.pl': 'print "other";', 'own.ts': 'let mine;\n' });
  const EDIT = '// An edit.\n';

  test('is overwritten if it is a port as it was written, and once edited only with --force', () => {
    port('other.pl', '--out', 'count.ts');
    expect(port('count.pl').status).toBe(0);
    const written = read('count.ts');
    expect(written).toContain('Ported from count.pl');

    appendFileSync(join(folder, 'count.ts'), EDIT);
    expect(port('count.pl')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/count\.ts has been edited.*--force/),
    });
    expect(read('count.ts')).toBe(written + EDIT);

    expect(port('count.pl', '--force').status).toBe(0);
    expect(read('count.ts')).toBe(written);
  });

  test('is kept if it is no port', () => {
    expect(port('count.pl', '--out', 'own.ts').status).toBe(2);
    expect(read('own.ts')).toBe('let mine;\n');
  });
});

describe('--survey', () => {
  const { folder, port } = project({
    'bin/whole': `#!/usr/bin/perl\n${WHOLE}`,
    'bin/shell': '#!/bin/sh\n',
    'broken.pl': BROKEN,
    'gap.pl': WITH_GAP,
  });

  test('counts the Perl files of a tree, names what stands in their way, and writes nothing', () => {
    const before = readdirSync(folder, { recursive: true });
    const { status, stdout } = port('--survey', '.');
    expect(stdout).toMatch(/^broken\.pl:2:14: /);
    expect(stdout).toContain('Of 3 files, 1 would translate whole, 1 with gaps or doubts, and 1 not at all.');
    expect(stdout).toMatch(/^ +1 +1 +builtin: syscall$/m);
    expect(status).toBe(1);
    expect(readdirSync(folder, { recursive: true })).toEqual(before);
  });

  test('lists each file and gap with --json', () => {
    expect(JSON.parse(port('--survey', '--json', '.').stdout).files).toMatchObject([
      { path: join('bin', 'whole'), parsed: true, gaps: [] },
      { path: 'broken.pl', parsed: false, error: expect.stringContaining('broken.pl:2:14: ') },
      { path: 'gap.pl', parsed: true, gaps: [{ line: 2, code: 'builtin', severity: 'gap' }] },
    ]);
  });

  test('exits with 0 where all would translate, and with 2 for a folder that is not there', () => {
    expect([port('--survey', 'bin').status, port('--survey', 'none').status]).toEqual([0, 2]);
  });
});
