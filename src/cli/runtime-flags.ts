import { type Command, Option } from 'commander';

import type { KeyEncoding } from '../hashing/key-bytes';
import type { PerlRuntimeOptions } from '../runtime/options';
import { PerlRuntime } from '../runtime/perl-runtime';
import { printable } from '../scalar/quote';
import { printNote } from './output';

export interface RuntimeFlags {
  readonly perl?: string;
  readonly seed?: string;
  readonly perturb?: PerlRuntimeOptions['perturbKeys'];
  readonly keyEncoding?: KeyEncoding;
}

export function addRuntimeFlags(command: Command, perlHelp = 'the Perl release'): Command {
  return command
    .option('--perl <version>', `${perlHelp} (default: $PERLHASH_VERSION, or 5.24)`)
    .option('--seed <seed>', 'the hash seed (default: $PERL_HASH_SEED, or random)')
    .addOption(perturbFlag())
    .addOption(keyEncodingFlag());
}

export function perturbFlag(): Option {
  const description = 'the perturbation mode (default: $PERL_PERTURB_KEYS, or as perl decides)';
  return new Option('--perturb <mode>', description).choices(['0', '1', '2', 'NO', 'RANDOM', 'DETERMINISTIC']);
}

export function keyEncodingFlag(): Option {
  const description = 'utf8-bytes for a script that never decodes its text (default: characters)';
  return new Option('--key-encoding <encoding>', description).choices(['characters', 'utf8-bytes']);
}

/** The seed that the user chose. Without one, a runtime draws its own. */
export function givenSeed({ seed }: RuntimeFlags): string | undefined {
  return seed ?? process.env.PERL_HASH_SEED;
}

/** Flags win over the environment variables. */
export function runtimeFromFlags({ perl, seed, perturb, keyEncoding }: RuntimeFlags): PerlRuntime {
  return PerlRuntime.fromEnv(process.env, {
    version: perl,
    seed,
    perturbKeys: perturb,
    keyEncoding,
    onWarning: (message) => process.stderr.write(`${printable(message)}\n`),
  });
}

/** For whoever is about to compare an order with that of a real perl under the same seed. */
export function notePerturbation({ perturbKeys }: PerlRuntime): void {
  if (perturbKeys === 0) return;
  const cause = perturbKeys === 1 ? 'changes from run to run' : "also depends on perl's environment and modules";
  printNote(
    `note: a real perl will not give this order from this seed, as in mode ${perturbKeys} the order ${cause}. ` +
      'To compare them, pass --perturb 0 here and run perl with PERL_PERTURB_KEYS=0',
  );
}
