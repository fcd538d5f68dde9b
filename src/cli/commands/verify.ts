import type { Command } from 'commander';

import { wholeNumberUpTo } from '../number-flags';
import type { VerifyFlags } from '../../engines/verify/verify-perl';

const DEFAULT_SEEDS = 20;
const MOST_SEEDS = 100_000;

const EXAMPLES = `
Examples:
  perlhash verify
  perlhash verify --seeds 200 /opt/perl-5.16/bin/perl
  perlhash verify --as 5.42 ./blead/perl

It exits with 0 if the two agree, and with 1 on a mismatch.`;

export function defineVerify(command: Command): void {
  command
    .description('check this package against a real perl')
    .argument('[perl]', 'the perl to run', 'perl')
    .option('--seeds <count>', 'how many seeds to try', wholeNumberUpTo(MOST_SEEDS), DEFAULT_SEEDS)
    .option('--as <version>', 'the release to compare it with (default: the one that it reports)')
    .addHelpText('after', EXAMPLES)
    .action(async (perl: string, flags: VerifyFlags) => {
      const { verifyPerl } = await import('../../engines/verify/verify-perl.js');
      if (!verifyPerl(perl, flags)) process.exitCode = 1;
    });
}
