import { PerlRuntime } from 'perlhash';

import { asPerlCommand } from '../../src/explorer/copying/as-perl';
import { asTypeScript } from '../../src/explorer/copying/as-typescript';
import { FUNCTIONS } from '../../src/explorer/parsing/functions';
import { BINARY_OPERATORS, LOGICAL_OPERATORS } from '../../src/explorer/parsing/operators';
import { parse } from '../../src/explorer/parsing/parse';
import { nodesIn } from '../../src/explorer/parsing/syntax';
import { runScript } from '../../src/explorer/running/run-script';
import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../perl/run-perl';
import { randomProgram } from './random-program';
import { runCommand, runPorts } from './run-copy';

const ROUNDS = Number(process.env.ROUNDS ?? 60);
const SEEDS = fullWidthSeeds(ROUNDS);

describeWithPerl('a random program', [], () => {
  let printedByPorts: string[];
  beforeAll(() => {
    printedByPorts = runPorts(
      SEEDS.map((seed, round) => asTypeScript(parse(randomProgram(round)), runtimeLikePerl(seed))),
    );
  });

  test.each([...SEEDS.entries()])('%i prints the same in perl, the explorer and both copies', (round, seed) => {
    const source = randomProgram(round);
    const expected = runPerl(`use feature 'say';\n${source}`, { seed });
    const runtime = runtimeLikePerl(seed);
    const { program, output, error } = runScript(source, runtime);
    expect({
      source,
      explorer: error?.message ?? output,
      perl: runCommand(asPerlCommand(program!, runtime)),
      typescript: printedByPorts[round],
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

test('with perturbation on, the port of a random program draws from the rand bits as the explorer does', () => {
  const runtimes = SEEDS.slice(0, ROUNDS / 3).map((seed) => new PerlRuntime({ version: '5.36', seed, perturbKeys: 2 }));
  const runs = runtimes.map((runtime, round) => runScript(randomProgram(round), runtime));
  const printed = runPorts(runs.map(({ program }, round) => asTypeScript(program!, runtimes[round])));
  expect([...printed.entries()]).toEqual(runs.map(({ output }, round) => [round, output]));
});
