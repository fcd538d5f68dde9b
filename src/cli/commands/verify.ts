import type { Command } from 'commander';

import type { VerifyOptions } from '../../engines/verify/verify-perl';
import { wholeNumberUpTo } from '../number-flags';
import { printLines } from '../output';
import { verifyLines } from '../reports/verify-report';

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
    .action(async (perl: string, flags: Pick<VerifyOptions, 'seeds' | 'as'>) => {
      const { verifyPerl } = await import('../../engines/verify/verify-perl.js');
      const { StageBars } = await import('../progress-bar.js');
      const bars = new StageBars();
      const report = await verifyPerl({ ...flags, perl, onProgress: bars.show }).finally(bars.clear);
      printLines(verifyLines(report));
      if (report.mismatch !== undefined) process.exitCode = 1;
    });
}
