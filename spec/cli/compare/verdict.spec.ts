import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { buildSync } from 'esbuild';

import { describeWithPerl, PERL_VERSION } from '../../perl/run-perl';
import { ROOT, temporaryFolder } from '../../support/cli';
import { portingProject } from './support';

const RELEASE = PERL_VERSION.replace(/\.\d+$/, '');

const PRINT_KEYS = {
  perl: `my %h; $h{$_} = 1 for 'a' .. 'l'; print keys(%h), "\\n";`,
  port: `const h = new PerlHash(); for (const key of 'abcdefghijkl') h.set(key, 1); console.log(h.keys().join(''));`,
};

describeWithPerl('compare', ['Time::HiRes'], () => {
  const { folder, write, compare, comparePair } = portingProject();
  const scratch = temporaryFolder();

  const inputs: Record<string, string> = JSON.parse(readFileSync(join(ROOT, 'examples/input/inputs.json'), 'utf8'));
  test.each(Object.entries(inputs))('passes the example port %s', (name, inputName) => {
    const [example, input] = [join(ROOT, 'examples', name), join(ROOT, 'examples/input', inputName)];
    const outfile = join(folder, 'example.js');
    buildSync({ entryPoints: [`${example}.ts`], bundle: true, packages: 'external', platform: 'node', outfile });
    const sides = ['perl', `${example}.pl`, input, '--vs', process.execPath, outfile, input];
    const { status, stdout } = compare(['--json', '--runs', '3', '--', ...sides]);
    expect(JSON.parse(stdout)).toMatchObject({ verdict: 'same', version: RELEASE, seeds: 3, dependsOnSeed: true });
    expect(status).toBe(0);
  });

  test('says in a few lines that they agree, and whether the seed mattered', () => {
    expect(comparePair(PRINT_KEYS.perl, PRINT_KEYS.port).stdout).toBe(
      `The port agrees with Perl ${RELEASE} under 2 seeds.\n` +
        'Compared: the status (exit 0), stdout (1 line).\n' +
        'The output depends on the seed, and the port had the same order under each.\n',
    );
    expect(comparePair('print "hi\\n"', 'console.log("hi")').stdout).toContain('did not depend on the seed');
  });

  test('asks the perl behind a shebang line for its release', () => {
    chmodSync(write('direct.pl', `#!/usr/bin/env perl\n${PRINT_KEYS.perl}`), 0o755);
    comparePair(PRINT_KEYS.perl, PRINT_KEYS.port);
    const { stdout } = compare(['-n2', '--', './direct.pl', '--vs', process.execPath, 'port.js']);
    expect(stdout).toContain(`agrees with Perl ${RELEASE}`);
  });

  test('gives both sides the piped input', () => {
    const port = 'process.stdout.write(require("fs").readFileSync(0, "utf8").toUpperCase())';
    expect(comparePair('print uc while <STDIN>', port, [], { input: 'a\nb\n' }).stdout).toContain('stdout (2 lines)');
  });

  test('masks noise, but not the order beside it', () => {
    const perl = `use Time::HiRes 'time'; printf "%.3f ", time; ${PRINT_KEYS.perl}`;
    const port = `process.stdout.write((Date.now() / 1000).toFixed(3) + ' '); ${PRINT_KEYS.port}`;
    expect(JSON.parse(comparePair(perl, port, ['--json']).stdout)).toMatchObject({
      verdict: 'same',
      masked: expect.arrayContaining([expect.objectContaining({ kind: 'a time' })]),
    });
    expect(comparePair(perl, port.replace('h.keys()', 'h.keys().reverse()'), ['--no-trace']).status).toBe(1);
  });

  const REFERENCE = `require('perlhash').toPerlString(new PerlHash())`;

  test.each([
    ['the address of a reference', 'print {}, "\\n"', `console.log(${REFERENCE})`, 'an address'],
    [
      'a duration that only one side is slow enough to measure',
      'printf "took %.4f s\\n", 0',
      'console.log("took", (1 + Math.random()).toFixed(4), "s")',
      'a duration',
    ],
  ])('masks %s, and says so', (_, perl, port, kind) => {
    expect(JSON.parse(comparePair(perl, port, ['-n1', '--json']).stdout)).toMatchObject({
      verdict: 'same',
      masked: [{ kind }],
    });
  });

  test.each([
    ['a checksum in brackets', 'print "CRC(0x1234)\\n"', 'console.log("CRC(0x9999)")'],
    ['an address that is data', 'print "HASH(0x55d0c1a2b3c8)\\n"', 'console.log("HASH(0x55d0c1a2b3c0)")'],
    ['a reference of another type', 'print [], "\\n"', `console.log(${REFERENCE})`],
    ['a duration that is data', 'print "took 5 s\\n"', 'console.log("took 7 s")'],
    ['milliseconds for seconds', 'print time, "\\n"', 'console.log(Date.now())'],
    ['other decimals', 'printf "%.4f\\n", rand 1000', 'console.log((1000 * Math.random()).toFixed(3))'],
    ['a fraction for whole seconds', 'print "took 0 s\\n"', 'console.log("took", Math.random(), "s")'],
    ['text for a number', 'print "$$\\n"', 'console.log("p" + process.pid)'],
    [
      'a value that only the port tosses for',
      'print "0.5\\n"',
      'console.log(require("fs").statSync("tosses").size % 2 ? 0.5 : 0.25); require("fs").appendFileSync("tosses", "x")',
    ],
  ])('does not take %s for noise', (_, perl, port) => {
    write('tosses', '');
    const { status, stdout } = comparePair(perl, port, ['-n1', '--no-trace']);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^- \S.*\n\+ \S/m)]);
  });

  test('starts the diff after an address', () => {
    const { stdout } = comparePair('print {}, "\\na\\nb\\n"', `console.log(${REFERENCE} + '\\na')`, [
      '-n1',
      '--no-trace',
    ]);
    expect(stdout).toContain('@@ stdout:3 @@\n  a\n- b\n');
  });

  test('says what it did not compare', () => {
    const { stdout } = comparePair('open F, ">", "made.txt"; warn "odd\\n"; print "done\\n"', 'console.log("done")');
    expect(stdout).toContain('Files in the working folder changed during the runs, and were not compared.');
    expect(stdout).toContain('Standard error differs (1 line from the script, 0 from the port)');
  });

  describe('with a state file', () => {
    const perl = 'open F, "<", "state"; $n = <F> || 5; open F, ">", "state"; print F $n; print "$n\\n"';
    const port = (start: number) => `const fs = require('fs'); const n = fs.readFileSync('state', 'utf8') || '${start}';
      fs.writeFileSync('state', n); console.log(n)`;

    test('warns whatever the verdict', () => {
      for (const text of [port(7), 'console.log(0)']) {
        write('state', '');
        expect(comparePair(perl, text, ['--no-trace']).stdout).toContain('the verdict is void');
      }
    });

    test('tells a right port from a wrong one once the file is named', () => {
      write('state', '');
      const statuses = [5, 7].map((n) => comparePair(perl, port(n), ['--no-trace', '--output', 'state']).status);
      expect(statuses).toEqual([0, 1]);
    });
  });

  test('compares the files that both write, and keeps what was there', () => {
    write('out.txt', 'mine');
    const perl = 'open my $f, ">", "out.txt"; print $f "a\\nb\\n"';
    const writing = (text: string) => `require('fs').writeFileSync('out.txt', '${text}')`;
    expect(comparePair(perl, writing('a\\nb\\n'), ['--output', 'out.txt']).status).toBe(0);
    const { status, stdout } = comparePair(perl, writing('a\\nc\\n'), ['--output', 'out.txt', '--no-trace']);
    expect([status, stdout]).toEqual([1, expect.stringContaining('@@ out.txt:2 @@\n  a\n- b\n+ c\n')]);
    expect(comparePair(perl, '', ['--output', 'out.txt', '--no-trace']).status).toBe(1);
    expect(readFileSync(join(folder, 'out.txt'), 'utf8')).toBe('mine');
  });

  test('warns of an --output that neither side writes', () => {
    expect(comparePair('print 1', 'process.stdout.write("1")', ['--output', 'typo.txt']).stdout).toContain(
      'No run wrote',
    );
  });

  test('fails a port that ends otherwise, and shows what it said', () => {
    const { status, stdout } = comparePair('print "a\\n"', 'console.log("a"); null.length', ['--no-trace']);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/port: exit 1\n\nThe port said:\n {2}TypeError/)]);
  });

  test('warns when both print the same and then fail', () => {
    const { stdout } = comparePair(
      'print "a\\n"; warn "no input\\n"; exit 3',
      'console.log("a"); process.exitCode = 3',
    );
    expect(stdout).toContain('Both sides failed, so perhaps little was tried. The script said:\n  no input\n');
  });

  test.each([
    ['neither prints anything', '1', '', /neither side wrote any output/],
    ['both print a blank line', 'print "\\n"', 'console.log()', /neither side wrote any output/],
    ['both fail at once', 'warn "broken\\n"; exit 1', 'throw 1', /both sides failed \(exit 1\).*broken/],
    ['the script times out', 'sleep 30', '', /script timed out/],
  ])('gives no verdict when %s', (name, perl, port, message) => {
    const { status, stdout, stderr } = comparePair(perl, port, name.endsWith('out') ? ['--timeout', '0.5'] : []);
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
  });

  test('does not blame the port for a script that differs from itself', () => {
    const perl = 'use List::Util "shuffle"; print "$_\\n" for shuffle "a" .. "l"';
    const { status, stdout } = comparePair(perl, 'for (const c of "abcdefghijkl") console.log(c)', ['--json', '-n1']);
    expect([status, JSON.parse(stdout).verdict]).toEqual([1, 'flaky']);
  });

  test('still compares without a C compiler, and leaves nothing behind', () => {
    const env = { CC: join(folder, 'no-such-compiler'), XDG_CACHE_HOME: join(folder, 'cache'), TMPDIR: scratch };
    const { status, stdout } = comparePair(PRINT_KEYS.perl, 'console.log("abc")', [], { env });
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
