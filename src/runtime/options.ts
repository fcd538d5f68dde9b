import type { KeyEncoding } from '../hashing/key-bytes';
import { findRelease } from '../releases/find-release';
import type { Release } from '../releases/release';
import { DEFAULT_RELEASE } from '../releases/table';
import { perlSays } from './messages';
import { type PerturbKeys, randomSeed, readPerturbKeys, readSeed, type Seed } from './seed';

export interface PerlRuntimeOptions {
  /**
   * The Perl release: `'5.36'`, `'5.36.0'`, `'v5.36.0'` or `'5.036000'`. A bare series means its last patch level.
   * @defaultValue `'5.24'`
   */
  readonly version?: string | undefined;
  /**
   * `PERL_HASH_SEED`, read as that release reads it. Write it in quotes: a number stands for its decimal digits,
   * so `0x8a42` is the seed `'35394'`.
   * @defaultValue a random seed
   */
  readonly seed?: string | number | bigint | undefined;
  /**
   * `PERL_PERTURB_KEYS`.
   * @defaultValue as perl decides: 1 without a seed, 0 for the seed `'0'`, and otherwise 2
   */
  readonly perturbKeys?: PerturbKeys | `${PerturbKeys}` | 'NO' | 'RANDOM' | 'DETERMINISTIC' | undefined;
  /**
   * `PL_hash_rand_bits`, as captured from a running perl.
   * @defaultValue what perl derives at start-up
   */
  readonly randBits?: bigint | undefined;
  /**
   * `'utf8-bytes'` ports a script that never decodes its text.
   * @defaultValue `'characters'`
   */
  readonly keyEncoding?: KeyEncoding | undefined;
  /**
   * Gets perl's text of each warning, without " at FILE line N.".
   * @defaultValue `console.warn`
   */
  readonly onWarning?: ((message: string) => void) | undefined;
  /**
   * `false` ports a script without `use warnings`: only the warnings that perl gives by default are left.
   * @defaultValue true
   */
  readonly useWarnings?: boolean | undefined;
}

/** Environment variables, as `process.env` has them. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** The options, checked and with their defaults. */
export interface Settings {
  readonly release: Release;
  readonly seed: Seed;
  readonly perturbKeys: PerturbKeys;
  readonly randBits: bigint | undefined;
  readonly keyEncoding: KeyEncoding;
  readonly onWarning: (message: string) => void;
  readonly useWarnings: boolean;
}

const OPTION_NAMES = ['version', 'seed', 'perturbKeys', 'randBits', 'keyEncoding', 'onWarning', 'useWarnings'];
export const VARIABLE_NAMES = ['PERL_HASH_SEED', 'PERL_PERTURB_KEYS', 'PERLHASH_VERSION'];

const warnOnConsole = (message: string): void => console.warn(message);

const quoted = (value: unknown): string => (typeof value === 'string' ? JSON.stringify(value) : String(value));

/** A misspelt option would otherwise be ignored in silence. */
export function refuseUnknownOptions(caller: string, options: object, names: readonly string[]): void {
  if (options === null || typeof options === 'boolean') {
    throw new TypeError(`${caller} takes an object with ${names.join(', ')}; got ${String(options)}`);
  }
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new TypeError(`Unknown option ${quoted(unknown)}. ${caller} takes ${names.join(', ')}`);
}

export function settingsFrom(options: PerlRuntimeOptions): Settings {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`A PerlRuntime takes an object such as { version: '5.36' }; got ${quoted(options)}`);
  }
  refuseUnknownOptions('A PerlRuntime', options, OPTION_NAMES);

  const { keyEncoding = 'characters', onWarning = warnOnConsole, useWarnings = true } = options;
  if (keyEncoding !== 'characters' && keyEncoding !== 'utf8-bytes') {
    throw new RangeError(`keyEncoding must be 'characters' or 'utf8-bytes'; got ${quoted(keyEncoding)}`);
  }
  if (typeof onWarning !== 'function') throw new TypeError(`onWarning must be a function; got ${quoted(onWarning)}`);
  if (typeof useWarnings !== 'boolean')
    throw new TypeError(`useWarnings must be a boolean; got ${quoted(useWarnings)}`);

  const release = releaseFrom(options.version);
  const seed = seedFrom(options.seed, release);
  const mode = perturbKeysFrom(options.perturbKeys) ?? seed.impliedPerturbKeys;
  const perturbKeys = release.perturbation.step === 'none' ? 0 : mode;
  const randBits = randBitsFrom(options.randBits);
  return { release, seed, perturbKeys, randBits, keyEncoding, onWarning, useWarnings };
}

/** Fills what `overrides` leaves open from the environment. As in perl, a malformed variable only warns. */
export function optionsFromEnvironment(env: Environment, overrides: PerlRuntimeOptions): PerlRuntimeOptions {
  checkEnvironment(env);
  const version = overrides.version ?? (env.PERLHASH_VERSION || undefined);
  const { hashFunction, perturbation } = releaseFrom(version);
  const warn = overrides.onWarning ?? warnOnConsole;

  let { seed, perturbKeys } = overrides;
  if (seed === undefined && env.PERL_HASH_SEED !== undefined) {
    const reading = readSeed(env.PERL_HASH_SEED, hashFunction);
    if (!reading.wellFormed && hashFunction.seedFormat === 'hex') warn(perlSays.nonHexSeed);
    seed = reading.seed.text;
  }
  if (perturbKeys === undefined && env.PERL_PERTURB_KEYS !== undefined && perturbation.step !== 'none') {
    perturbKeys = readPerturbKeys(env.PERL_PERTURB_KEYS);
    if (perturbKeys === undefined) warn(perlSays.strangePerturbKeys(env.PERL_PERTURB_KEYS));
  }
  return { ...overrides, version, seed, perturbKeys };
}

function checkEnvironment(env: Environment): void {
  if (typeof env !== 'object' || env === null) {
    throw new TypeError(`fromEnv takes variables such as { PERL_HASH_SEED: '0x8a42' }; got ${quoted(env)}`);
  }
  const notText = VARIABLE_NAMES.find((name) => env[name] !== undefined && typeof env[name] !== 'string');
  if (notText !== undefined) throw new TypeError(`${notText} must be a string; got ${typeof env[notText]}`);
}

function releaseFrom(version: string | undefined): Release {
  return version === undefined ? DEFAULT_RELEASE : findRelease(version);
}

function seedFrom(option: PerlRuntimeOptions['seed'], { hashFunction, version }: Release): Seed {
  if (option === undefined) return randomSeed(hashFunction);
  const isText = typeof option === 'string' || typeof option === 'bigint' || Number.isSafeInteger(option);
  const reading = isText ? readSeed(String(option), hashFunction) : undefined;
  if (reading?.wellFormed) return reading.seed;
  const expected = hashFunction.seedFormat === 'hex' ? "hex digits, such as '0x8a42'" : "decimal digits, such as '42'";
  throw new RangeError(`The seed of Perl ${version} must be ${expected}; got ${quoted(option)}`);
}

function perturbKeysFrom(option: PerlRuntimeOptions['perturbKeys']): PerturbKeys | undefined {
  if (option === undefined) return undefined;
  const mode = readPerturbKeys(String(option));
  if (mode !== undefined) return mode;
  throw new RangeError(`perturbKeys must be 0 (NO), 1 (RANDOM) or 2 (DETERMINISTIC); got ${quoted(option)}`);
}

function randBitsFrom(option: bigint | undefined): bigint | undefined {
  if (option === undefined || (typeof option === 'bigint' && BigInt.asUintN(64, option) === option)) return option;
  throw new RangeError(`randBits must be a bigint of up to 64 bits, such as 0x1f3n; got ${quoted(option)}`);
}
