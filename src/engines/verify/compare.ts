import { isDeepStrictEqual } from 'node:util';

import { PerlHash } from '../../hash/perl-hash';
import { PerlRuntime } from '../../runtime/perl-runtime';
import { randBitsAfter } from '../../testing/capture/rand-bits';
import { runPerl, seedVariables } from './real-perl';
import type { Trial } from './trials';

/** A trial, and the lines that each side printed for it. */
export interface Mismatch {
  readonly trial: Trial;
  readonly fromPerl: readonly string[];
  readonly fromPackage: readonly string[];
}

/** No key of a trial has this in it. */
const END_OF_TRIAL = '#';

/** The masks of fresh hashes reveal the rand bits, which in mode 2 perl's start-up has already drawn from. */
const PRINT_MASKS =
  'require Hash::Util; print join " ", map { my $f = {}; keys %$f; &Hash::Util::hash_traversal_mask($f) } 0 .. 32';

export function perlSource(trial: Trial, { perturbKeys }: PerlRuntime): string {
  return [...(perturbKeys === 0 ? [] : [PRINT_MASKS]), 'my %h', ...trial.map((step) => step.perl)].join('; ');
}

/** Runs all the trials in one perl, under the seed and mode of `runtime`. */
export function firstMismatch(command: string, runtime: PerlRuntime, trials: readonly Trial[]): Mismatch | undefined {
  const program = trials.map((trial) => `{ ${perlSource(trial, runtime)} } print "${END_OF_TRIAL}";\n`).join('');
  const outputs: string[][] = [[]];
  for (const line of runPerl(command, program, seedVariables(runtime)).lines) {
    if (line === END_OF_TRIAL) outputs.push([]);
    else outputs[outputs.length - 1].push(line);
  }

  for (const [index, trial] of trials.entries()) {
    const fromPerl = outputs[index] ?? [];
    const fromPackage = runtime.perturbKeys === 0 ? runPort(trial, runtime) : runPortAfter(fromPerl[0], trial, runtime);
    if (!isDeepStrictEqual(fromPerl, fromPackage)) return { trial, fromPerl, fromPackage };
  }
  return undefined;
}

function runPort(trial: Trial, runtime: PerlRuntime): string[] {
  const hash = new PerlHash<1>(undefined, { runtime });
  const lines: string[] = [];
  for (const step of trial) step.port(hash, (line) => lines.push(line));
  return lines;
}

/** Goes on from the rand bits that perl's line of masks reveals. */
function runPortAfter(masks: string | undefined, trial: Trial, { release, version, seed }: PerlRuntime): string[] {
  if (masks !== undefined && /^\d+( \d+)+$/.test(masks)) {
    const randBits = randBitsAfter(masks.split(' ').map(Number), release);
    const runtime = new PerlRuntime({ version, seed, perturbKeys: 2, randBits, onWarning: () => {} });
    if (randBits !== undefined) return [masks, ...runPort(trial, runtime)];
  }
  return ['(no such masks, from any rand bits)'];
}

/** Cuts a mismatch down until it has no statement, and no key in a list, that it can do without. */
export function smallestMismatch(command: string, runtime: PerlRuntime, mismatch: Mismatch): Mismatch {
  let smallest = mismatch;
  for (let cut = Math.ceil(mismatch.trial.length / 2); cut > 0;) {
    const smaller = firstMismatch(command, runtime, smallerTrials(smallest.trial, cut));
    if (smaller) smallest = smaller;
    else cut >>= 1;
  }
  return smallest;
}

function smallerTrials(trial: Trial, cut: number): Trial[] {
  const trials: Trial[] = [];
  for (let start = 0; start < trial.length; start += cut) trials.push(trial.toSpliced(start, cut));
  if (cut > 1) return trials;
  return trials.concat(trial.flatMap((step, index) => step.simpler?.().map((less) => trial.with(index, less)) ?? []));
}
