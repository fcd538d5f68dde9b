import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import fc from 'fast-check';
import { PerlRuntime } from 'perlhash';
import ts from 'typescript';

import { asPerlCommand } from '../../src/explorer/copying/perl/as-perl';
import { asTypeScript } from '../../src/explorer/copying/typescript/as-typescript';
import { parse } from '../../src/explorer/parsing/parse';
import { LESSONS } from '../../src/explorer/lessons';
import { runScript } from '../../src/explorer/running/run-script';
import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../perl/run-perl';
import { ROOT, temporaryFolder } from '../support/cli';
import { runCommand, runPort } from './run-copy';
import { anyText, HOSTILE_KEYS, HOSTILE_SCRIPT, SCRIPTS } from './scripts';

const [SEED] = fullWidthSeeds(1);
const ALL_SCRIPTS = [...Object.entries(SCRIPTS), ...LESSONS.map(({ id, source }) => [`lesson ${id}`, source])];

describeWithPerl('both copies', ['Hash::SafeKeys'], () => {
  const runtime = runtimeLikePerl(SEED);

  async function printedByCopies(source: string) {
    const program = parse(source);
    return [runCommand(asPerlCommand(program, runtime)), await runPort(asTypeScript(program, runtime))];
  }

  test.each(ALL_SCRIPTS)('print what the explorer prints: %s', async (_name, source) => {
    const { output } = runScript(source, runtime);
    expect(await printedByCopies(source)).toEqual([output, output]);
  });

  test('print the same for scripts that nobody wrote', async () => {
    const runs = fc.sample(anyText, { seed: 3, numRuns: 500 }).map((source) => runScript(source, runtime));
    // A reference prints as its address, which no two runs share.
    const printing = runs.filter(({ error, output }) => !error && output !== '' && !/\p{Cs}|\(0x/u.test(output));
    expect(printing.length).toBeGreaterThan(30);
    for (const { program, output } of printing) {
      const { source } = program!;
      expect([source, ...(await printedByCopies(source))]).toEqual([source, output, output]);
    }
  });

  test('keep hostile keys as text', async () => {
    for (const printed of await printedByCopies(HOSTILE_SCRIPT)) {
      for (const key of HOSTILE_KEYS) expect(printed).toContain(`[${key}]\n`);
    }
    for (const copy of [asPerlCommand, asTypeScript])
      expect(copy(parse(HOSTILE_SCRIPT), runtime)).toMatch(/^[ -~\n]+$/);
  });

  test("end with each hash's keys if the script prints nothing", async () => {
    const source = `my %h = map { $_ => 1 } 'a' .. 'j'; my %c = %h;`;
    const expected = runPerl(`${source} print "%h: @{[ keys %h ]}\n%c: @{[ keys %c ]}\n"`, { seed: SEED });
    expect(await printedByCopies(source)).toEqual([expected, expected]);
  });
});

describe('a port', () => {
  const folder = temporaryFolder();

  test.each([
    ['5.8', 0],
    ['5.24', 1],
    ['5.42', 2],
  ] as const)('prints the same on %s in mode %i', async (version, perturbKeys) => {
    const runtime = new PerlRuntime({ version, seed: '1234', perturbKeys });
    for (const { source } of LESSONS) {
      expect(await runPort(asTypeScript(parse(source), runtime))).toBe(runScript(source, runtime).output);
    }
  });

  test('reads as the porting guide would have it', () => {
    const source = `my (%count, %by); $count{$_}++ for split ' ', 'a b a';
      for my $word (sort { $count{$b} <=> $count{$a} or $a cmp $b } keys %count) {
        push @{ $by{ $count{$word} } }, $word; printf "%-5s %d\\n", $word, $count{$word};
      }
      $_ *= 2 for values %count; keys %count;
      my @fields = split /,/, 'a,b'; $count{ $fields[0], 1 } = 1; print 'Keys: ' . keys(%count) . "\\n";`;
    const port = asTypeScript(parse(source), new PerlRuntime({ seed: SEED, perturbKeys: 0 }));
    expect(port.split('\n\n').slice(2)).toEqual([
      `const count = new PerlHash<number>();
const by = new PerlHash<string[]>();
for (const item of split(' ', 'a b a')) increment(count, item);
for (const word of sort(count.keys(), (a, b) => ncmp(count.get(b), count.get(a)) || cmp(a, b))) {
  arrayAt(by, count.get(word)).push(word);
  console.log(sprintf('%-5s %d', word, count.get(word)));
}
for (const item of aliasValues(count)) item.value *= 2;
resetIterator(count);
const fields = split(/,/, 'a,b');
count.set(multiKey([fields[0], 1]), 1);
console.log(\`Keys: \${count.count()}\`);
`,
    ]);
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
