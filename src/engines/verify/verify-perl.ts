import { findRelease } from '../../releases/find-release';
import type { Release } from '../../releases/release';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { printable, shellWord } from '../../scalar/quote';
import { perlReplayLine, seedSequence } from '../../testing/seeds';
import { printLines } from '../../cli/output';
import { ProgressBar } from '../../cli/progress-bar';
import { firstMismatch, type Mismatch, perlSource, smallestMismatch } from './compare';
import { likelyCause } from './likely-cause';
import { describePerl, type PerlBuild } from './real-perl';
import { canCompare, runtimeFor, type Subject, subjectsOf } from './subjects';

export interface VerifyFlags {
  readonly seeds: number;
  readonly as?: string;
}

interface Failure {
  readonly subject: Subject;
  readonly runtime: PerlRuntime;
  readonly mismatch: Mismatch;
}

/** Tried after the first seed of full width: perl has rules of its own for `0`, and pads a short seed. */
const SHORT_SEEDS = ['0', '42'];

/** Prints the verdict, and tells whether the perl and the package agree. */
export function verifyPerl(command: string, flags: VerifyFlags): boolean {
  const perl = describePerl(command);
  const release = findRelease(flags.as ?? perl.version);
  const subjects = subjectsOf(release).filter((subject) => canCompare(perl, subject));
  const leftOut = subjectsOf(release).filter((subject) => !canCompare(perl, subject));
  const { cases, failure } = runTrials(perl, release, subjects, flags.seeds);

  const tested = `${printable(command)} (Perl ${printable(perl.version)})`;
  const model = `perlhash's Perl ${release.version}`;
  if (failure) {
    printLines([
      `MISMATCH: ${tested} differs from ${model} in ${failure.subject.name}.`,
      '',
      ...explain(perl, failure),
    ]);
    return false;
  }
  printLines([
    `OK: ${tested} agrees with ${model}.`,
    `Compared ${new Intl.ListFormat('en-GB').format(subjects.map(({ name }) => name))} in ${cases} cases; seeds: ${flags.seeds}.`,
    ...leftOut.map(({ name, needs }) => `Left out ${name}, as this perl lacks the core module ${needs}.`),
  ]);
  return true;
}

function runTrials(
  { command }: PerlBuild,
  release: Release,
  subjects: readonly Subject[],
  seedCount: number,
): { cases: number; failure?: Failure } {
  const wideSeeds = seedSequence(release, 'verify');
  const progress = new ProgressBar(seedCount, 'seeds');
  let cases = 0;
  try {
    for (let index = 0; index < seedCount; index++) {
      const seed = SHORT_SEEDS[index - 1] ?? wideSeeds.next().value;
      for (const subject of subjects) {
        const runtime = runtimeFor(subject, release, seed);
        const trials = subject.trials(seed);
        const mismatch = firstMismatch(command, runtime, trials);
        if (mismatch) return { cases, failure: { subject, runtime, mismatch } };
        cases += trials.length;
      }
      progress.update(index + 1);
    }
    return { cases };
  } finally {
    progress.stop();
  }
}

function explain(perl: PerlBuild, { subject, runtime, mismatch }: Failure): string[] {
  const { trial, fromPerl, fromPackage } = smallestMismatch(perl.command, runtime, mismatch);
  return [
    'The smallest case found:',
    printable(`  ${perlReplayLine(runtime)} ${shellWord(perl.command)} -CO -le '${perlSource(trial, runtime)}'`),
    `  perl prints:     ${printable(fromPerl.join('\n'))}`,
    `  perlhash gives:  ${printable(fromPackage.join('\n'))}`,
    '',
    `Likely cause: ${printable(likelyCause(perl, runtime, subject))}.`,
  ];
}
