import type { Release } from '../../releases/release';
import { PerlRuntime } from '../../runtime/perl-runtime';
import type { PerlBuild } from './real-perl';
import { hashValueTrials, iterationTrials, orderTrials, type Trial } from './trials';

/** One thing that verify compares. */
export interface Subject {
  readonly name: string;
  readonly trials: (seed: string) => Trial[];
  readonly perturbKeys: 0 | 2;
  /** The core module without which perl cannot be asked. Some systems package these apart. */
  readonly needs?: string;
}

/** From the ground up: where one differs, those after it say nothing new. */
const SUBJECTS: readonly Subject[] = [
  { name: 'hash values', trials: hashValueTrials, perturbKeys: 0, needs: 'B' },
  { name: 'orders', trials: orderTrials, perturbKeys: 0 },
  { name: 'iteration', trials: iterationTrials, perturbKeys: 0 },
  // These trials name every key as a constant, so the shared string table never splits and draws while they run.
  { name: 'perturbation', trials: iterationTrials, perturbKeys: 2, needs: 'Hash::Util' },
];

export function subjectsOf({ perturbation }: Release): Subject[] {
  return SUBJECTS.filter(({ perturbKeys }) => perturbKeys === 0 || perturbation.step !== 'none');
}

export function canCompare({ modules }: PerlBuild, { needs }: Subject): boolean {
  return needs === undefined || modules.includes(needs);
}

export function runtimeFor({ perturbKeys }: Subject, { version }: Release, seed: string): PerlRuntime {
  return new PerlRuntime({ version, seed, perturbKeys });
}
