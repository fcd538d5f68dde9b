import { findRelease, PERL_VERSIONS } from '../../releases/find-release';
import type { Release } from '../../releases/release';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { firstMismatch } from './compare';
import { type PerlBuild, runPerl, seedVariables } from './real-perl';
import { canCompare, runtimeFor, type Subject, subjectsOf } from './subjects';
import { hashValueTrials } from './trials';

/** Why this perl may differ from the package, the best founded reason first. */
export function likelyCause(perl: PerlBuild, runtime: PerlRuntime, subject: Subject): string {
  return causeAtStartUp(perl, runtime) ?? causeInBuild(perl) ?? otherRelease(perl, runtime) ?? guess(subject);
}

/** From 5.18 perl tells which function, seed and mode it has taken. */
function causeAtStartUp({ command }: PerlBuild, runtime: PerlRuntime): string | undefined {
  const { stderr } = runPerl(command, '', { ...seedVariables(runtime), PERL_HASH_SEED_DEBUG: '1' });
  const [, name, seed, mode] = /HASH_FUNCTION = (\S+) HASH_SEED = 0x(\w+)(?: PERTURB_KEYS = (\d))?/.exec(stderr) ?? [];
  if (name === undefined) return undefined;

  const modelled = runtime.release.hashFunction.name;
  if (name !== modelled)
    return `it has the hash function ${name} compiled in, where Perl ${runtime.version} has ${modelled}`;
  if (seed !== Buffer.from(runtime.seedBytes).toString('hex')) {
    return 'it does not take its seed from PERL_HASH_SEED. A wrapper may set another, or the build may ignore it';
  }
  if (mode !== undefined && Number(mode) !== runtime.perturbKeys) {
    return `it runs in mode ${mode} whatever PERL_PERTURB_KEYS says. A wrapper may set that, or the build may fix it`;
  }
  return undefined;
}

function causeInBuild({ integerBits, isLittleEndian }: PerlBuild): string | undefined {
  if (!isLittleEndian) return 'it is a big-endian build, and the package models little-endian builds';
  if (integerBits === 64) return undefined;
  return `it has ${integerBits}-bit integers, and the package has been compared only with perls that have 64`;
}

/** Vendors carry changes to the hash back into older releases. */
function otherRelease(perl: PerlBuild, { seed, release }: PerlRuntime): string | undefined {
  const agrees = (other: Release): boolean =>
    subjectsOf(other)
      .filter((subject) => canCompare(perl, subject))
      .every((subject) => !firstMismatch(perl.command, runtimeFor(subject, other, seed), subject.trials(seed)));
  const { version } =
    PERL_VERSIONS.map(findRelease)
      .filter((other) => other !== release && other.hashFunction.name === release.hashFunction.name)
      .find(agrees) ?? {};
  return version && `under this seed it behaves as Perl ${version} does. Check that with --as ${version}`;
}

function guess({ trials }: Subject): string {
  return trials === hashValueTrials
    ? 'it has another hash function compiled in, or the same one with other settings'
    : "its hv.c has a vendor's patch or other settings, or else this package has a bug";
}
