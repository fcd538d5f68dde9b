import type { Command } from 'commander';

import type { KeyEncoding } from '../../hashing/key-bytes';
import { assignFlag } from '../key-input';
import { wholeNumberUpTo } from '../number-flags';
import { type OrderFlags, separatorFlag, splitOrder } from '../order-flags';
import { printLines, printNote } from '../output';
import { keyEncodingFlag } from '../runtime-flags';

interface FindSeedFlags extends OrderFlags {
  readonly assign?: boolean;
  readonly perl?: string;
  readonly keyEncoding?: KeyEncoding;
  readonly maxTries: number;
  readonly sweep?: string;
}

/** Enough for ten keys, which have 3,628,800 orders. */
const DEFAULT_TRIES = 20_000_000;
const MOST_TRIES = 10 ** 12;

const EXAMPLES = `
Examples:
  perlhash find-seed --perl 5.36 --order c,a,b a b c
  perlhash find-seed --perl 5.36 --order z,a {a..z}     z anywhere before a
  perlhash find-seed --perl 5.36 --assign --order k,a {a..k}     for %h = (...)
  env $(perlhash find-seed --perl 5.36 --order c,a,b a b c) perl script.pl

Exits with 1 if no seed is found.`;

export function defineFindSeed(command: Command): void {
  command
    .description('find a seed under which perl gives a wanted order')
    .argument('<keys...>', 'the keys, in the order of storing')
    .requiredOption('--order <keys>', 'the wanted order, such as c,a,b; keys left out may come anywhere')
    .addOption(separatorFlag())
    .addOption(assignFlag())
    .option('--perl <version>', 'the Perl release (default: $PERLHASH_VERSION, or 5.24)')
    .addOption(keyEncodingFlag())
    .option('--max-tries <count>', 'how many seeds to try', wholeNumberUpTo(MOST_TRIES), DEFAULT_TRIES)
    .option('--sweep <name>', 'another name tries other seeds')
    .addHelpText('after', EXAMPLES)
    .action(printSeed);
}

async function printSeed(keys: string[], flags: FindSeedFlags): Promise<void> {
  const { findSeed, NoSeedFound } = await import('../../testing/find-seed.js');
  const { perlReplayLine } = await import('../../testing/seeds.js');
  const { DEFAULT_RELEASE } = await import('../../releases/table.js');
  const { ProgressBar } = await import('../progress-bar.js');

  const { keyEncoding = 'characters', maxTries, sweep } = flags;
  const version = flags.perl ?? (process.env.PERLHASH_VERSION || DEFAULT_RELEASE.version);
  const wanted = { keys, order: splitOrder(keys, flags), assign: flags.assign };
  const progress = new ProgressBar(maxTries, 'seeds tried');
  const onProgress = (tries: number): void => progress.update(tries);
  let found;
  try {
    found = findSeed(wanted, { version, keyEncoding, maxTries, sweep, onProgress });
  } catch (error) {
    if (!(error instanceof NoSeedFound)) throw error;
  } finally {
    progress.stop();
  }

  if (found === undefined) {
    printNote(`No seed found in ${maxTries} tries. Raise --max-tries, or order fewer keys`);
    process.exitCode = 1;
    return;
  }
  printLines([perlReplayLine(found.runtime)]);
  if (flags.perl === undefined) process.stderr.write(`This seed is for Perl ${version}. For another, pass --perl.\n`);
}
