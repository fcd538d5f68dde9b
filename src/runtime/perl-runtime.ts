import xor128 from 'seedrandom/lib/xor128';

import type { Hasher } from '../hashing/hasher';
import { hashKey, keyBytes, type KeyEncoding } from '../hashing/key-bytes';
import { RecentHashes } from '../hashing/recent-hashes';
import type { Release } from '../releases/release';
import { castToInteger, drand48, HIGHEST_INTEGER, printedInteger } from './drand48';
import { perlSays } from './messages';
import { type Environment, optionsFromEnvironment, type PerlRuntimeOptions, settingsFrom } from './options';
import { createRandBits, type RandBits } from './rand-bits';
import type { PerturbKeys } from './seed';

/** One perl process: a release, a seed, and the rand bits that all of its hashes share. */
export class PerlRuntime {
  /** The series, such as `'5.36'`, with the patch level only where that matters, as in `'5.14.2'`. */
  readonly version: string;
  /** `PERL_HASH_SEED` at full width. With `version` and `perturbKeys`, it replays the run. */
  readonly seed: string;
  /** `PERL_PERTURB_KEYS`. Always 0 before 5.18. */
  readonly perturbKeys: PerturbKeys;
  readonly keyEncoding: KeyEncoding;

  /** @internal Whether the caller or the environment chose the seed. */
  readonly hasChosenSeed: boolean;
  /** @internal */
  readonly release: Release;
  /** @internal */
  readonly seedBytes: Uint8Array;
  /** @internal */
  readonly hasher: Hasher;
  /** @internal */
  readonly rehasher: Hasher | undefined;
  /** @internal */
  readonly recentHashes: RecentHashes;
  /** @internal */
  readonly perturber: RandBits;
  /** @internal Gives a warning that perl gives by default, or that a module gives itself. */
  readonly warn: (message: string) => void;
  /** @internal Gives a warning that perl gives only under `use warnings`. */
  readonly warnIfEnabled: (message: string) => void;

  private random: (() => number) | undefined = undefined;

  constructor(options: PerlRuntimeOptions = {}) {
    const { release, seed, perturbKeys, randBits, keyEncoding, onWarning, useWarnings } = settingsFrom(options);
    const seedView = new DataView(seed.bytes.buffer);
    this.version = release.version;
    this.seed = seed.text;
    this.perturbKeys = perturbKeys;
    this.keyEncoding = keyEncoding;
    this.hasChosenSeed = options.seed !== undefined;
    this.release = release;
    this.seedBytes = seed.bytes;
    this.hasher = release.hashFunction.hasher(seedView);
    this.rehasher = release.hashFunction.rehasher?.(seedView);
    this.recentHashes = new RecentHashes(keyEncoding, this.hasher);
    this.perturber = createRandBits(release.perturbation, seed, perturbKeys, randBits);
    this.warn = onWarning;
    this.warnIfEnabled = useWarnings ? onWarning : () => {};
  }

  /**
   * The runtime that perl would start with under `PERL_HASH_SEED`, `PERL_PERTURB_KEYS` and `PERLHASH_VERSION`.
   * @param env The variables. By default `process.env`, where there is one.
   * @param overrides Options that win over the variables.
   */
  static fromEnv(env: Environment = processEnvironment(), overrides: PerlRuntimeOptions = {}): PerlRuntime {
    return new PerlRuntime(optionsFromEnvironment(env, overrides));
  }

  /** `PL_hash_rand_bits` as it stands now. Always 0 before 5.18. */
  get randBits(): bigint {
    return this.perturber.value;
  }

  /** The unsigned 32-bit hash of a key, as `Hash::Util::hash_value` gives it. */
  hashValue(key: string): number {
    return hashKey(checkedText(key), this.keyEncoding, this.hasher) >>> 0;
  }

  /** The bytes that perl stores and hashes for a key. */
  keyBytes(key: string): Uint8Array {
    return keyBytes(checkedText(key), this.keyEncoding).slice();
  }

  /** Perl's `srand(seed)`: from here on `rand` gives what perl's gives. */
  srand(seed: number): void {
    if (typeof seed !== 'number') throw new RangeError(`srand takes a number; got ${typeof seed}. Use toPerlNumber`);
    const integer = this.release.srandReadsText ? printedInteger(seed) : castToInteger(seed);
    if (integer === undefined) this.warn(perlSays.srandOverflow);
    this.random = drand48(integer ?? HIGHEST_INTEGER);
  }

  /** Perl's `rand(limit)`. Until `srand` is called the numbers follow from the hash seed, so that a run replays. */
  rand(limit = 1): number {
    this.random ??= drand48(BigInt(xor128(`rand ${this.seed}`).int32()));
    return this.random() * (Number.isNaN(limit) ? NaN : limit || 1);
  }

  /** @internal For `console.log`: what it takes to make this runtime again, without its workings. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const { version, seed, perturbKeys, keyEncoding } = this;
    return `PerlRuntime { version: '${version}', seed: '${seed}', perturbKeys: ${perturbKeys}, keyEncoding: '${keyEncoding}' }`;
  }
}

function processEnvironment(): Environment {
  return (globalThis as { process?: { env?: Environment } }).process?.env ?? {};
}

function checkedText(key: string): string {
  if (typeof key === 'string') return key;
  throw new TypeError(`The key must be a string; got ${typeof key}. Convert it with toPerlString`);
}
