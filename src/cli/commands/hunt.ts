import { type Command, Option } from 'commander';

import { HUNT_DEFAULTS } from '../../engines/runs/options';
import type { HuntFlags } from '../hunt/print-hunt';
import type { SuiteFlags } from '../hunt/print-suite';
import { addSuiteFlags } from '../hunt/suite-flags';
import { addRunFlags } from '../run-flags';

const EXAMPLES = `
Examples:
  perlhash hunt -- prove -l t/report.t
  perlhash hunt --output report.csv -- perl report.pl report.csv
  perlhash hunt --runs 500 --json -- node report.js < orders.csv
  perlhash hunt --each t/ --junit hunt.xml

Exits with 0 if all runs agree, with 1 if they differ or all time out, and with 2 on an error.`;

export function defineHunt(command: Command): void {
  command
    .description('find out whether hash order changes what a command does, and on which line')
    .usage('[options] -- <command...>\n       perlhash hunt --each <path...> [options] [-- <command...>]')
    .argument('[command...]', 'the program and its arguments; no shell reads them')
    .passThroughOptions();
  addRunFlags(command, HUNT_DEFAULTS)
    .addOption(new Option('--perturb <mode>', 'PERL_PERTURB_KEYS (default: 0, then 2)').choices(['0', '1', '2']))
    .option('--no-trace', 'skip the search for the guilty line')
    .addOption(new Option('--patch <file>', 'write a mend there, proved on a copy').conflicts(['trace', 'each']))
    .addHelpText('after', EXAMPLES)
    .action(async (words: string[], flags: HuntFlags | SuiteFlags) => {
      if ('each' in flags) return (await import('../hunt/print-suite.js')).printSuite(words, flags);
      const { printHunt } = await import('../hunt/print-hunt.js');
      await printHunt(words, flags);
    });
  addSuiteFlags(command);
}
