import type { Command } from 'commander';

import { addKeyInput } from '../key-input';
import type { KeysFlags } from '../keys/print-keys';
import { addRuntimeFlags } from '../runtime-flags';

const EXAMPLES = `
Examples:
  perlhash keys --perl 5.36 --seed 0 a b c d e
  perlhash keys --perl 5.36 --seed 0x8a42 --perturb 0 --json --file words.txt
  perlhash keys --perl all --seed 0 a b c d e     the order under each release
  perlhash keys --verbose a b c d e               a random order, and how to replay it
  perlhash keys -- --key-with-dashes other

A real perl gives the same order from the same seed only with --perturb 0 and PERL_PERTURB_KEYS=0.`;

export function defineKeys(command: Command): void {
  addKeyInput(addRuntimeFlags(command, 'the Perl release, or "all"'))
    .description("print keys in Perl's order")
    .option('--json', 'print JSON, and not one key per line')
    .option('--verbose', 'print the flags that replay the order on standard error')
    .addHelpText('after', EXAMPLES)
    .action(async (keys: string[], flags: KeysFlags) => {
      const { printKeys } = await import('../keys/print-keys.js');
      await printKeys(keys, flags);
    });
}
