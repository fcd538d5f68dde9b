import { isDeepStrictEqual } from 'node:util';

import { PerlHash } from '../../hash/perl-hash';
import type { PerlRuntime } from '../../runtime/perl-runtime';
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

export function perlSource(trial: Trial): string {
  return ['my %h', ...trial.map((step) => step.perl)].join('; ');
}

/** Runs all the trials in one perl. In mode 0 no hash affects another, so each also stands alone. */
export function firstMismatch(command: string, runtime: PerlRuntime, trials: readonly Trial[]): Mismatch | undefined {
  const program = trials.map((trial) => `{ ${perlSource(trial)} } print "${END_OF_TRIAL}";\n`).join('');
  const outputs: string[][] = [[]];
  for (const line of runPerl(command, program, seedVariables(runtime)).lines) {
    if (line === END_OF_TRIAL) outputs.push([]);
    else outputs[outputs.length - 1].push(line);
  }

  for (const [index, trial] of trials.entries()) {
    const fromPerl = outputs[index] ?? [];
    const fromPackage = runPort(trial, runtime);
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
