import type { Command } from 'commander';

import { addKeyInput } from '../key-input';
import { separatorFlag } from '../order-flags';
import { keyEncodingFlag, perturbFlag } from '../runtime-flags';
import type { WhichPerlFlags } from '../which-perl/which-perl';

const EXAMPLES = `
Examples:
  perlhash which-perl --seed 0 --order h,c,e,f,d,b,g,a a b c d e f g h
  perlhash which-perl --seed 0x8a42 --perturb 0 --file stored.txt --order-file printed.txt

Exits with 1 if no release gives the order.`;

export function defineWhichPerl(command: Command): void {
  addKeyInput(command)
    .description('name the Perl releases that give an order')
    .option('--order <keys>', 'the order that was seen, such as c,a,b; it may leave keys out')
    .addOption(separatorFlag())
    .option('--order-file <file>', 'the order that was seen, one key a line; - is standard input')
    .option('--seed <seed>', 'the PERL_HASH_SEED of that run (default: $PERL_HASH_SEED)')
    .addOption(perturbFlag())
    .addOption(keyEncodingFlag())
    .addHelpText('after', EXAMPLES)
    .action(async (keys: string[], flags: WhichPerlFlags) => {
      const { whichPerl } = await import('../which-perl/which-perl.js');
      if (!(await whichPerl(keys, flags))) process.exitCode = 1;
    });
}
