// Checks the package against a real perl, on seeded random cases.
import { setImmediate as nextTurn } from 'node:timers/promises';

import { findRelease } from '../../releases/find-release';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { shellWord } from '../../scalar/quote';
import { perlReplayLine, seedSequence } from '../../testing/seeds';
import type { Control } from '../control';
import { firstMismatch, type Mismatch, perlSource, smallestMismatch } from './compare';
import { likelyCause } from './likely-cause';
import { describePerl, type PerlBuild } from './real-perl';
import { canCompare, runtimeFor, type Subject, subjectsOf } from './subjects';

export interface VerifyOptions extends Control {
  /** The command that starts the perl. */
  readonly perl: string;
  /** How many to try. */
  readonly seeds: number;
  /** The release to compare it with, if not the one that it reports. */
  readonly as?: string;
}

export interface VerifyReport {
  readonly perl: PerlBuild;
  /** The release that it was compared with. */
  readonly release: string;
  readonly seeds: number;
  /** How many agreed. */
  readonly cases: number;
  /** The names of the subjects. */
  readonly compared: readonly string[];
  /** The subjects for which this perl lacks a module. */
  readonly leftOut: readonly Pick<Subject, 'name' | 'needs'>[];
  readonly mismatch?: SmallestCase;
}

interface SmallestCase extends Omit<Mismatch, 'trial'> {
  readonly subject: string;
  /** A shell command that runs it in the perl. */
  readonly replay: string;
  readonly likelyCause: string;
}

/** Tried after the first seed of full width: perl has rules of its own for `0`, and pads a short seed. */
const SHORT_SEEDS = ['0', '42'];

export async function verifyPerl({ seeds, signal, onProgress, ...options }: VerifyOptions): Promise<VerifyReport> {
  const perl = describePerl(options.perl);
  const release = findRelease(options.as ?? perl.version);
  const subjects = subjectsOf(release).filter((subject) => canCompare(perl, subject));
  const leftOut = subjectsOf(release).filter((subject) => !canCompare(perl, subject));
  const report = { perl, release: release.version, seeds, compared: subjects.map(({ name }) => name), leftOut };

  const wideSeeds = seedSequence(release, 'verify');
  let cases = 0;
  for (let done = 0; done < seeds; done++) {
    onProgress?.({ done, total: seeds, unit: 'seeds' });
    // Each perl is waited for without yielding, so only here can an abort get through.
    await nextTurn();
    signal?.throwIfAborted();
    const seed = SHORT_SEEDS[done - 1] ?? wideSeeds.next().value;
    for (const subject of subjects) {
      const runtime = runtimeFor(subject, release, seed);
      const trials = subject.trials(seed);
      const mismatch = firstMismatch(perl.command, runtime, trials);
      if (mismatch) return { ...report, cases, mismatch: smallestCase(perl, subject, runtime, mismatch) };
      cases += trials.length;
    }
  }
  return { ...report, cases };
}

function smallestCase(perl: PerlBuild, subject: Subject, runtime: PerlRuntime, mismatch: Mismatch): SmallestCase {
  const { trial, ...outputs } = smallestMismatch(perl.command, runtime, mismatch);
  return {
    ...outputs,
    subject: subject.name,
    replay: `${perlReplayLine(runtime)} ${shellWord(perl.command)} -CO -le '${perlSource(trial, runtime)}'`,
    likelyCause: likelyCause(perl, runtime, subject),
  };
}
