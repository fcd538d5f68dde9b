import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import fc from 'fast-check';
import { PerlRuntime } from 'perlhash';
import ts from 'typescript';

import { asPerlCommand } from '../../src/explorer/copying/as-perl';
import { asTypeScript } from '../../src/explorer/copying/as-typescript';
import { parse } from '../../src/explorer/parsing/parse';
import { LESSONS } from '../../src/explorer/lessons';
import { runScript } from '../../src/explorer/running/run-script';
import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../perl/run-perl';
import { ROOT, temporaryFolder } from '../support/cli';
import { runCommand, runPorts } from './run-copy';
import { anyText, HOSTILE_KEYS, HOSTILE_SCRIPT, SCRIPTS } from './scripts';

const [SEED] = fullWidthSeeds(1);
const ALL_SCRIPTS = [...Object.entries(SCRIPTS), ...LESSONS.map(({ id, source }) => [`lesson ${id}`, source])];

describeWithPerl('both copies', ['Hash::SafeKeys'], () => {
  const runtime = runtimeLikePerl(SEED);

  function printedByCopies(sources: readonly string[]) {
    const programs = sources.map(parse);
    const byPorts = runPorts(programs.map((program) => asTypeScript(program, runtime)));
    return programs.map((program, index) => [runCommand(asPerlCommand(program, runtime)), byPorts[index]]);
  }

  describe('print what the explorer prints', () => {
    let printed: string[][];
    beforeAll(() => void (printed = printedByCopies(ALL_SCRIPTS.map(([, source]) => source))));

    test.each(ALL_SCRIPTS.map(([name, source], index) => ({ name, source, index })))('$name', ({ source, index }) => {
      const { output } = runScript(source, runtime);
      expect(printed[index]).toEqual([output, output]);
    });
  });

  test('print the same for scripts that nobody wrote', () => {
    const runs = fc.sample(anyText, { seed: 3, numRuns: 500 }).map((source) => runScript(source, runtime));
    // A reference prints as its address, which no two runs share.
    const printing = runs.filter(({ error, output }) => !error && output !== '' && !/\p{Cs}|\(0x/u.test(output));
    expect(printing.length).toBeGreaterThan(30);
    const sources = printing.map(({ program }) => program!.source);
    const printed = printedByCopies(sources);
    const differing = printing.flatMap(({ output }, index) =>
      printed[index].every((text) => text === output) ? [] : [[sources[index], output, ...printed[index]]],
    );
    expect(differing).toEqual([]);
  });

  test('keep hostile keys as text', () => {
    for (const printed of printedByCopies([HOSTILE_SCRIPT])[0]) {
      for (const key of HOSTILE_KEYS) expect(printed).toContain(`[${key}]\n`);
    }
    expect(asPerlCommand(parse(HOSTILE_SCRIPT), runtime)).toMatch(/^[ -~\n]+$/);
    // The translator writes UTF-8 as the text that it spells.
    expect(asTypeScript(parse(HOSTILE_SCRIPT), runtime)).toMatch(/^[ -~\né🐪]+$/u);
  });

  test('keep what looks like code or a delimiter inside a pattern', () => {
    const texts = ['@{[ die ]}', '${\\ die }', '/;die;/', '~;die;~/', '\\/;die;/', '$x[0]', 'a\n#b', '\\c/'];
    const source = texts.map(
      (text) =>
        `$_ = '${text}'; say /'/ ? 1 : 0, m'${text}' ? 1 : 0, s'${text}'<${text}>'r, s'.'${text}'r, tr'/~$@'~/@$'r;`,
    );
    const expected = runPerl(`use feature 'say'; ${source.join('\n')}`);
    expect(printedByCopies([source.join('\n')])).toEqual([[expected, expected]]);
  });

  test.each([
    [`my %h = map { $_ => 1 } 'a' .. 'j'; my %c = %h;`, ['%h', '%c']],
    [`my $r = { map { $_ => 1 } 'a' .. 'j' };`, ['%$r']],
    [`my @rows = ({ a => 1, b => { c => 2, d => 3 } });`, ['%{$rows[0]}', '%{$rows[0]{b}}']],
  ])("end with each hash's keys if the script prints nothing: %s", (source, hashes) => {
    const prints = hashes.map((hash) => `print '${hash}: ', join(' ', keys ${hash}), "\n";`);
    const expected = runPerl(source + prints.join(''), { seed: SEED });
    expect(printedByCopies([source])).toEqual([[expected, expected]]);
  });

  test('die where the script dies', () => {
    const program = parse('print 1; die "no\\n"; print 2');
    expect(() => runCommand(asPerlCommand(program, runtime))).toThrow('failed: no\n');
    expect(runPorts([asTypeScript(program, runtime)])).toEqual([expect.stringMatching(/^1died: no\n?$/)]);
  });
});

describe('a port', () => {
  const folder = temporaryFolder();

  test.each([
    ['5.8', 0],
    ['5.24', 1],
    ['5.42', 2],
  ] as const)('prints the same on %s in mode %i', (version, perturbKeys) => {
    const runtime = new PerlRuntime({ version, seed: '1234', perturbKeys });
    const ports = LESSONS.map(({ source }) => asTypeScript(parse(source), runtime));
    expect(runPorts(ports)).toEqual(LESSONS.map(({ source }) => runScript(source, runtime).output));
  });

  test('is strict TypeScript', () => {
    const files = ALL_SCRIPTS.map(([name, source]) => {
      const file = join(folder, `${name}.ts`);
      writeFileSync(file, asTypeScript(parse(source), new PerlRuntime({ seed: SEED })));
      return file;
    });
    const program = ts.createProgram(files, {
      strict: true,
      skipLibCheck: true,
      target: ts.ScriptTarget.ES2022,
      lib: ['lib.es2023.d.ts'],
      types: ['node'],
      typeRoots: [join(ROOT, 'node_modules/@types')],
      paths: {
        perlhash: [join(ROOT, 'dist/index.d.ts')],
        'perlhash/*': [join(ROOT, 'dist/modules/*.d.ts'), join(ROOT, 'dist/*/index.d.ts')],
      },
    });
    const problems = ts.getPreEmitDiagnostics(program);
    expect(
      problems.map(({ file, messageText }) => [file?.fileName, ts.flattenDiagnosticMessageText(messageText, ' ')]),
    ).toEqual([]);
  });
});
