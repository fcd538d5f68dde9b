import { spawnSync } from 'node:child_process';

import { PerlRuntime, type PerlRuntimeOptions } from 'perlhash';
import seedrandom from 'seedrandom';

import { describeWhen } from '../support/requirements';

export interface PerlRun {
  /** Sets `PERL_HASH_SEED`, and `PERL_PERTURB_KEYS=0` unless `env` says otherwise. */
  seed?: string;
  env?: Record<string, string>;
  args?: string[];
  input?: string | Buffer;
}

export function spawnPerl(args: string[], { seed, env, input }: PerlRun = {}) {
  const seeding = seed === undefined ? {} : { PERL_HASH_SEED: seed, PERL_PERTURB_KEYS: '0' };
  return spawnSync('perl', args, {
    env: { ...process.env, ...seeding, ...env },
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
}

/** Runs Perl code on the installed perl, and returns its standard output. Throws if it fails. */
export function runPerl(code: string, run: PerlRun = {}): string {
  const { status, stdout, stderr, error } = spawnPerl(['-e', code, '--', ...(run.args ?? [])], run);
  if (status !== 0) throw new Error(`perl failed: ${error?.message ?? stderr}`);
  return stdout;
}

/** The installed perl's release, such as `5.36.0`. */
export const PERL_VERSION: string = spawnPerl(['-e', 'printf "%vd", $^V']).stdout ?? '';

/** The counterpart of a perl that `runPerl` starts with this seed. */
export function runtimeLikePerl(seed: string, options: PerlRuntimeOptions = {}): PerlRuntime {
  return new PerlRuntime({ version: PERL_VERSION, seed, perturbKeys: 0, ...options });
}

/** Always the same `count` seeds, of 32 bytes each. */
export function fullWidthSeeds(count: number): string[] {
  const random = seedrandom('perlhash specs');
  const digits = () => Array.from({ length: 64 }, () => Math.floor(random() * 16).toString(16)).join('');
  return Array.from({ length: count }, () => `0x${digits()}`);
}

/** `describe`, for tests that need perl and these modules. */
export function describeWithPerl(name: string, modules: string[], tests: () => void): void {
  const { status } = spawnPerl([...modules.map((module) => `-m${module}`), '-e1']);
  describeWhen(status === 0, ['perl', ...modules].join(', '), name, tests);
}
