import { PerlRuntime } from 'perlhash';

import { asPerlCommand } from '../../src/explorer/copying/perl/as-perl';
import { asTypeScript } from '../../src/explorer/copying/typescript/as-typescript';
import { FUNCTIONS } from '../../src/explorer/parsing/functions';
import { BINARY_OPERATORS, LOGICAL_OPERATORS } from '../../src/explorer/parsing/operators';
import { parse } from '../../src/explorer/parsing/parse';
import { nodesIn } from '../../src/explorer/parsing/syntax';
import { runScript } from '../../src/explorer/running/run-script';
import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../perl/run-perl';
import { randomProgram } from './random-program';
import { runCommand, runPort } from './run-copy';

const ROUNDS = Number(process.env.ROUNDS ?? 60);
const SEEDS = fullWidthSeeds(ROUNDS);

describeWithPerl('a random program', [], () => {
  test.each([...SEEDS.entries()])('%i prints the same in perl, the explorer and both copies', async (round, seed) => {
    const source = randomProgram(round);
    const expected = runPerl(`use feature 'say';\n${source}`, { seed });
    const runtime = runtimeLikePerl(seed);
    const { program, output, error } = runScript(source, runtime);
    expect({
      source,
      explorer: error?.message ?? output,
      perl: runCommand(asPerlCommand(program!, runtime)),
      typescript: await runPort(asTypeScript(program!, runtime)),
    }).toEqual({ source, explorer: expected, perl: expected, typescript: expected });
  });
});

test('the generator uses every operator, and every function but those that need a module or write to STDERR', () => {
  const nodes = Array.from({ length: 200 }, (_, round) => nodesIn(parse(randomProgram(round)).statements)).flat();
  const used = new Set<unknown>(
    nodes.map((node) => ('operator' in node ? node.operator : 'name' in node && node.name)),
  );
  const names = Object.keys({ ...BINARY_OPERATORS, ...LOGICAL_OPERATORS, ...FUNCTIONS });
  expect(names.filter((name) => !used.has(name))).toEqual(['safekeys', 'warn', 'die']);
});

test('with perturbation on, the port of a random program draws from the rand bits as the explorer does', async () => {
  for (const [round, seed] of SEEDS.slice(0, ROUNDS / 3).entries()) {
    const runtime = new PerlRuntime({ version: '5.36', seed, perturbKeys: 2 });
    const { program, output } = runScript(randomProgram(round), runtime);
    expect([round, await runPort(asTypeScript(program!, runtime))]).toEqual([round, output]);
  }
});
