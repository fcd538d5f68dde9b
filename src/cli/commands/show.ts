import type { Command } from 'commander';

import { addKeyInput } from '../key-input';
import { addRuntimeFlags } from '../runtime-flags';
import type { ShowFlags } from '../show/show-hash';

const EXAMPLES = `
Examples:
  perlhash show --perl 5.24 --seed 0 a b c d e
  perlhash show --perl 5.36 --assign --file words.txt

With neither a seed nor a mode it draws a seed and takes mode 0, which a real perl can confirm.`;

export function defineShow(command: Command): void {
  addKeyInput(addRuntimeFlags(command))
    .description("draw a hash's buckets, chains and traversal order")
    .addHelpText('after', EXAMPLES)
    .action(async (keys: string[], flags: ShowFlags) => {
      const { showHash } = await import('../show/show-hash.js');
      await showHash(keys, flags);
    });
}
