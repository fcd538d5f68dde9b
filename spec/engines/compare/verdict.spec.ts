import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { buildSync } from 'esbuild';

import { describeWithPerl, PERL_VERSION } from '../../perl/run-perl';
import { ROOT } from '../../support/cli';
import { recordedRuns } from '../recorded-runs';
import { compareAndDraw, inline, portingProject, PRINT_KEYS } from './support';

const RELEASE = PERL_VERSION.replace(/\.\d+$/, '');

describeWithPerl('the verdict of compare', ['Time::HiRes'], () => {
  const { folder, write, comparePair } = portingProject();
  const replay = recordedRuns('compare-verdict');
  const compareRecorded = (perl: string, port: string, runs = 2) =>
    replay(compareAndDraw, { ...inline(perl, port), runs });

  const inputs: Record<string, string> = JSON.parse(readFileSync(join(ROOT, 'examples/input/inputs.json'), 'utf8'));
  test.each(Object.entries(inputs))('passes the example port %s', async (name, inputName) => {
    const [example, input] = [join(ROOT, 'examples', name), join(ROOT, 'examples/input', inputName)];
    const outfile = join(folder, 'example.js');
    buildSync({ entryPoints: [`${example}.ts`], bundle: true, packages: 'external', platform: 'node', outfile });
    const sides = { perl: ['perl', `${example}.pl`, input], port: [process.execPath, outfile, input] };
    expect(await compareAndDraw({ ...sides, runs: 3 })).toMatchObject({
      verdict: 'same',
      version: RELEASE,
      seeds: 3,
      dependsOnSeed: true,
    });
  });

  test('says in a few lines that they agree, and whether the seed mattered', async () => {
    expect((await compareRecorded(PRINT_KEYS.perl, PRINT_KEYS.port)).text).toBe(
      `The port agrees with Perl ${RELEASE} under 2 seeds.\n` +
        'Compared: the status (exit 0), stdout (1 line).\n' +
        'The output depends on the seed, and the port had the same order under each.\n',
    );
    expect((await compareRecorded('print "hi\\n"', 'console.log("hi")')).text).toContain('did not depend on the seed');
  });

  test('asks the perl behind a shebang line for its release', async () => {
    chmodSync(write('direct.pl', `#!/usr/bin/env perl\n${PRINT_KEYS.perl}`), 0o755);
    const { text } = await comparePair(PRINT_KEYS.perl, PRINT_KEYS.port, { perl: ['./direct.pl'] });
    expect(text).toContain(`agrees with Perl ${RELEASE}`);
  });

  test('masks noise, but not the order beside it', async () => {
    const perl = `use Time::HiRes 'time'; printf "%.3f ", time; ${PRINT_KEYS.perl}`;
    const port = `process.stdout.write((Date.now() / 1000).toFixed(3) + ' '); ${PRINT_KEYS.port}`;
    expect(await compareRecorded(perl, port)).toMatchObject({
      verdict: 'same',
      masked: expect.arrayContaining([expect.objectContaining({ kind: 'a time' })]),
    });
    expect((await compareRecorded(perl, port.replace('h.keys()', 'h.keys().reverse()'))).verdict).toBe('different');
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
  ])('masks %s, and says so', async (_, perl, port, kind) => {
    expect(await compareRecorded(perl, port, 1)).toMatchObject({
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
  ])('does not take %s for noise', async (_, perl, port) => {
    write('tosses', '');
    const { verdict, text } = await compareRecorded(perl, port, 1);
    expect([verdict, text]).toEqual(['different', expect.stringMatching(/^- \S.*\n\+ \S/m)]);
  });

  test('starts the diff after an address', async () => {
    const { text } = await compareRecorded('print {}, "\\na\\nb\\n"', `console.log(${REFERENCE} + '\\na')`, 1);
    expect(text).toContain('@@ stdout:3 @@\n  a\n- b\n');
  });

  test('says what it did not compare', async () => {
    const { text } = await comparePair(
      'open F, ">", "made.txt"; warn "odd\\n"; print "done\\n"',
      'console.log("done")',
    );
    expect(text).toContain('Files in the working folder changed during the runs, and were not compared.');
    expect(text).toContain('Standard error differs (1 line from the script, 0 from the port)');
  });

  describe('with a state file', () => {
    const perl = 'open F, "<", "state"; $n = <F> || 5; open F, ">", "state"; print F $n; print "$n\\n"';
    const port = (start: number) => `const fs = require('fs'); const n = fs.readFileSync('state', 'utf8') || '${start}';
      fs.writeFileSync('state', n); console.log(n)`;

    test('warns whatever the verdict', async () => {
      for (const code of [port(7), 'console.log(0)']) {
        write('state', '');
        expect((await comparePair(perl, code, { trace: false })).text).toContain('the verdict is void');
      }
    });

    test('tells a right port from a wrong one once the file is named', async () => {
      write('state', '');
      const options = { trace: false, output: ['state'] };
      expect((await comparePair(perl, port(5), options)).verdict).toBe('same');
      expect((await comparePair(perl, port(7), options)).verdict).toBe('different');
    });
  });

  test('compares the files that both write, and keeps what was there', async () => {
    write('out.txt', 'mine');
    const perl = 'open my $f, ">", "out.txt"; print $f "a\\nb\\n"';
    const writing = (text: string) => `require('fs').writeFileSync('out.txt', '${text}')`;
    expect((await comparePair(perl, writing('a\\nb\\n'), { output: ['out.txt'] })).verdict).toBe('same');
    const { verdict, text } = await comparePair(perl, writing('a\\nc\\n'), { output: ['out.txt'], trace: false });
    expect([verdict, text]).toEqual(['different', expect.stringContaining('@@ out.txt:2 @@\n  a\n- b\n+ c\n')]);
    expect((await comparePair(perl, '', { output: ['out.txt'], trace: false })).verdict).toBe('different');
    expect(readFileSync(join(folder, 'out.txt'), 'utf8')).toBe('mine');
  });

  test('warns of an --output that neither side writes', async () => {
    expect((await comparePair('print 1', 'process.stdout.write("1")', { output: ['typo.txt'] })).text).toContain(
      'No run wrote',
    );
  });

  test('fails a port that ends otherwise, and shows what it said', async () => {
    const { verdict, text } = await comparePair('print "a\\n"', 'console.log("a"); null.length', { trace: false });
    expect([verdict, text]).toEqual([
      'different',
      expect.stringMatching(/port: exit 1\n\nThe port said:\n {2}TypeError/),
    ]);
  });

  test('warns when both print the same and then fail', async () => {
    const { text } = await comparePair(
      'print "a\\n"; warn "no input\\n"; exit 3',
      'console.log("a"); process.exitCode = 3',
    );
    expect(text).toContain('Both sides failed, so perhaps little was tried. The script said:\n  no input\n');
  });

  test.each([
    ['neither prints anything', '1', '', /neither side wrote any output/],
    ['both print a blank line', 'print "\\n"', 'console.log()', /neither side wrote any output/],
    ['both fail at once', 'warn "broken\\n"; exit 1', 'throw 1', /both sides failed \(exit 1\).*broken/],
    ['the script times out', 'sleep 30', '', /script timed out/],
  ])('gives no verdict when %s', async (name, perl, port, message) => {
    await expect(comparePair(perl, port, name.endsWith('out') ? { timeout: 0.5 } : {})).rejects.toThrow(message);
  });

  test('does not blame the port for a script that differs from itself', async () => {
    const perl = 'use List::Util "shuffle"; print "$_\\n" for shuffle "a" .. "l"';
    const { verdict } = await compareRecorded(perl, 'for (const c of "abcdefghijkl") console.log(c)', 1);
    expect(verdict).toBe('flaky');
  });
});
