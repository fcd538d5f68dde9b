import type { PerlRuntime } from '../../runtime/perl-runtime';
import { perlReplayLine } from '../../testing/seeds';
import { type KeyFlags, readKeys, storeKeys } from '../key-input';
import { printLines } from '../output';
import { givenSeed, type RuntimeFlags, runtimeFromFlags } from '../runtime-flags';
import { confirmInPerl } from './confirm-in-perl';
import { drawHash } from './draw-hash';

export interface ShowFlags extends RuntimeFlags, KeyFlags {}

const MOST_KEYS = 1_000_000;

export async function showHash(args: readonly string[], flags: ShowFlags): Promise<void> {
  const runtime = runtimeToShow(flags);
  const list = await readKeys(args, flags, MOST_KEYS);
  printLines([heading(runtime), '', ...drawHash(storeKeys(list, runtime)), '', ...confirmInPerl(list, runtime)]);
}

/** Left to itself it draws a seed and takes mode 0, since that is the mode which a real perl can confirm. */
function runtimeToShow(flags: ShowFlags): PerlRuntime {
  if (flags.perl === 'all') throw new Error('show draws one release at a time. To compare them, use keys --perl all');
  const isFreeToChoose = (givenSeed(flags) ?? flags.perturb ?? process.env.PERL_PERTURB_KEYS) === undefined;
  return runtimeFromFlags(isFreeToChoose ? { ...flags, perturb: 0 } : flags);
}

function heading(runtime: PerlRuntime): string {
  return `Perl ${runtime.version}, ${perlReplayLine(runtime)}`;
}
