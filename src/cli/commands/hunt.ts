import { availableParallelism } from 'node:os';

import { type Command, Option } from 'commander';

import type { HuntFlags } from '../hunt/hunt';
import { seconds, wholeNumberUpTo } from '../number-flags';

const MOST_RUNS = 100_000;
const MOST_JOBS = 256;

const EXAMPLES = `
Examples:
  perlhash hunt -- perl t/report.t
  perlhash hunt --runs 500 --compare status -- prove -l t/report.t
  perlhash hunt --jobs 1 --input orders.csv -- node report.js

Exits with 0 if all runs agree, and with 1 if they differ or all time out.`;

export function defineHunt(command: Command): void {
  command
    .description('run a command under many seeds, and group the results')
    .usage('[options] -- <command...>')
    .argument('<command...>', 'the program and its arguments; no shell reads them')
    .passThroughOptions()
    .option('-n, --runs <count>', 'how many seeds to try', wholeNumberUpTo(MOST_RUNS), 100)
    .addOption(
      new Option('-j, --jobs <count>', 'how many runs at a time')
        .argParser(wholeNumberUpTo(MOST_JOBS))
        .default(Math.min(availableParallelism(), MOST_JOBS), 'one per core'),
    )
    .option('--timeout <seconds>', 'the time limit of each run', seconds, 60)
    .addOption(
      new Option('--compare <what>', 'the exit status alone, with stdout, or with all output')
        .choices(['status', 'stdout', 'all'])
        .default('all'),
    )
    .addOption(new Option('--perturb <mode>', 'PERL_PERTURB_KEYS').choices(['0', '1', '2']).default('0'))
    .option('--input <file>', 'the standard input of each run (default: none)')
    .option('--sweep <name>', 'another name tries other seeds')
    .addHelpText('after', EXAMPLES)
    .action(async (words: string[], flags: HuntFlags) => {
      const { hunt } = await import('../hunt/hunt.js');
      process.exitCode = await hunt(words, flags);
    });
}
