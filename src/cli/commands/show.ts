import { type Command, Option } from 'commander';

import type { PerlRuntime } from '../../runtime/perl-runtime';
import { addKeyInput, collect, type KeyFlags } from '../key-input';
import { addRuntimeFlags, givenSeed, notePerturbation, type RuntimeFlags, runtimeFromFlags } from '../runtime-flags';

interface ShowFlags extends RuntimeFlags, KeyFlags {
  readonly execute?: string[];
  readonly steps?: boolean;
  readonly capture?: string;
}

const EXAMPLES = `
Examples:
  perlhash show --perl 5.24 --seed 0 a b c d e
  perlhash show --perl 5.36 --assign --file words.txt
  perlhash show --steps -e 'my %h = (a => 1, b => 2); my $k = each %h; delete $h{$k};'
  perlhash show --capture hash.json

With neither a seed nor a mode it draws a seed and takes mode 0, which a real perl can confirm.`;

export function defineShow(command: Command): void {
  addKeyInput(addRuntimeFlags(command))
    .description("draw a hash's buckets, chains and traversal order")
    .addOption(
      new Option('-e, --execute <statements>', "run Perl of the explorer's subset, and draw its hashes")
        .argParser(collect)
        .conflicts(['assign', 'file', 'encoding']),
    )
    .option('--steps', 'with -e, tell what each statement did')
    .addOption(
      new Option('--capture <file>', 'draw a hash that PerlHash::Capture wrote; - is standard input').conflicts([
        'execute',
        'assign',
        'file',
        'perl',
        'seed',
        'perturb',
      ]),
    )
    .addHelpText('after', EXAMPLES)
    .action(show);
}

async function show(keys: readonly string[], flags: ShowFlags): Promise<void> {
  const { execute, steps = false, capture } = flags;
  if (keys.length > 0 && (execute ?? capture) !== undefined) {
    throw new Error(
      execute
        ? 'Give keys or -e, not both. Put the statements in one pair of quotes'
        : 'Give keys or --capture, not both',
    );
  }
  if (steps && execute === undefined) throw new Error("--steps needs statements to run. Give them with -e '...'");

  if (capture !== undefined) {
    const { showCapture } = await import('../show/show-capture.js');
    return showCapture(capture, flags);
  }

  const runtime = runtimeToShow(flags);
  if (execute !== undefined) {
    const { showScript } = await import('../show/show-script.js');
    showScript(execute.join('\n'), runtime, steps);
  } else {
    const { showKeys } = await import('../show/show-keys.js');
    await showKeys(keys, flags, runtime);
  }
  notePerturbation(runtime);
}

/** Left to itself it draws a seed and takes mode 0, since that is the mode which a real perl can confirm. */
function runtimeToShow(flags: ShowFlags): PerlRuntime {
  if (flags.perl === 'all') throw new Error('show draws one release at a time. To compare them, use keys --perl all');
  const isFreeToChoose = (givenSeed(flags) ?? flags.perturb ?? process.env.PERL_PERTURB_KEYS) === undefined;
  return runtimeFromFlags(isFreeToChoose ? { ...flags, perturb: 0 } : flags);
}
