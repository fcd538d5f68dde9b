import type { Command } from 'commander';

import { COMPARE_DEFAULTS } from '../../engines/runs/options';
import { addRunFlags, type RunFlags } from '../run-flags';

const SEPARATOR = '--vs';
const EXAMPLE = 'perlhash compare -- perl report.pl access.log --vs node report.js access.log';

const EXAMPLES = `
Examples:
  ${EXAMPLE}
  perlhash compare --input orders.csv --output totals.csv -- perl totals.pl --vs npx tsx totals.ts

Exits with 0 if the two agree, with 1 if they do not, and with 2 if there was nothing to compare.`;

export function defineCompare(command: Command): void {
  command
    .description('run a Perl script and its port, and show where they part')
    .usage(`[options] -- <perl command...> ${SEPARATOR} <port command...>`)
    .argument('<commands...>', `the two programs with their arguments, and ${SEPARATOR} between; no shell reads them`)
    .passThroughOptions();
  addRunFlags(command, COMPARE_DEFAULTS)
    .option('--no-trace', 'compare the output, but do not look for the cause of a difference')
    .addHelpText('after', EXAMPLES)
    .action(async (given: string[], flags: RunFlags) => {
      const { exactArguments } = await import('../../engines/runs/raw-bytes.js');
      const words = exactArguments(given);
      const at = words.indexOf(SEPARATOR);
      const [perl, port] = [words.slice(0, Math.max(at, 0)), words.slice(at + 1)];
      if (perl.length === 0 || port.length === 0) {
        throw new Error(`Give two commands with ${SEPARATOR} between them, as in: ${EXAMPLE}`);
      }
      const { printComparison } = await import('../compare/print-comparison.js');
      await printComparison({ perl, port }, flags);
    });
}
