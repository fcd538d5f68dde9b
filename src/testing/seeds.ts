// The seeds that a search tries, and the lines that replay one of them.
import seedrandom from 'seedrandom';

import { findRelease } from '../releases/find-release';
import type { Release } from '../releases/release';
import { DEFAULT_RELEASE } from '../releases/table';
import type { PerlRuntime } from '../runtime/perl-runtime';
import { randomSeed } from '../runtime/seed';

/** What decides the order in a run. */
export type OrderSettings = Pick<PerlRuntime, 'version' | 'seed' | 'perturbKeys'>;

/**
 * Endless values for `PERL_HASH_SEED`, always the same for one `name`. Each is as wide as the release reads, since
 * from 5.28 short seeds all give short keys the same hashes; up to 5.16 they are decimal.
 */
export function* seedSequence({ hashFunction }: Release, name: string | number = 0): Generator<string, never> {
  const random = seedrandom(`perlhash ${name}`);
  for (;;) yield randomSeed(hashFunction, random).text;
}

/** The variables that replay a seed in a real perl of the right release. */
export function perlReplayLine({ seed, perturbKeys }: Omit<OrderSettings, 'version'>): string {
  return `PERL_HASH_SEED=${seed} PERL_PERTURB_KEYS=${perturbKeys}`;
}

/** The variables that replay a run in this package, which must also be told any release but its default. */
export function environmentReplayLine(settings: OrderSettings): string {
  const isDefault = findRelease(settings.version) === DEFAULT_RELEASE;
  return perlReplayLine(settings) + (isDefault ? '' : ` PERLHASH_VERSION=${settings.version}`);
}
