import type { KeyEncoding } from '../hashing/key-bytes';
import { currentRuntime, withRuntime } from '../runtime/ambient';
import { PerlRuntime } from '../runtime/perl-runtime';
import { checkCount, checkOptionNames } from './arguments';
import { attempt, perform, type Procedure } from './observe/attempt';
import { environmentReplayLine, seedSequence } from './seeds';
import { orderMatcher, type WantedOrder } from './wanted-order';

export interface FindSeedOptions {
  /**
   * The Perl release.
   * @defaultValue that of the ambient runtime
   */
  readonly version?: string | undefined;
  /** @defaultValue that of the ambient runtime */
  readonly keyEncoding?: KeyEncoding | undefined;
  /**
   * How many seeds to try before giving up.
   * @defaultValue 1,000,000 for an order, and 10,000 for a predicate
   */
  readonly maxTries?: number | undefined;
  /**
   * Names the sequence of seeds to try. Another name finds another seed.
   * @defaultValue 0
   */
  readonly sweep?: string | number | undefined;
  /** Called after each seed that does not do, with the number tried so far. */
  readonly onProgress?: ((tries: number) => void) | undefined;
}

export interface FoundSeed {
  /** `PERL_HASH_SEED`. It holds with `PERL_PERTURB_KEYS=0`. */
  readonly seed: string;
  /** How many seeds were tried, this one included. */
  readonly tries: number;
  /** A runtime with this seed, not yet used. */
  readonly runtime: PerlRuntime;
  /** The environment variables that replay it, here and in perl. */
  readonly replayLine: string;
}

/** The search ran to its end, unlike one that was refused. */
export class NoSeedFound extends Error {}

const TRIES_FOR_ORDER = 1_000_000;
const TRIES_FOR_PREDICATE = 10_000;
const OPTION_NAMES = ['version', 'keyEncoding', 'maxTries', 'sweep', 'onProgress'];

/**
 * Finds a seed under which keys come in a wanted order, or under which a predicate holds. The predicate runs with
 * each candidate as the ambient runtime.
 * @throws If no seed is found within `maxTries`, or the search is hopeless.
 */
export function findSeed(
  predicate: (runtime: PerlRuntime) => PromiseLike<boolean>,
  options?: FindSeedOptions,
): Promise<FoundSeed>;
export function findSeed(
  wanted: WantedOrder | ((runtime: PerlRuntime) => boolean),
  options?: FindSeedOptions,
): FoundSeed;
export function findSeed(
  wanted: WantedOrder | ((runtime: PerlRuntime) => unknown),
  options: FindSeedOptions = {},
): FoundSeed | Promise<FoundSeed> {
  checkOptionNames('findSeed', options, OPTION_NAMES);
  checkCount('maxTries', options.maxTries ?? 1, 1);
  const { version = currentRuntime().version, keyEncoding = currentRuntime().keyEncoding } = options;
  const runtimeFor = (seed: string): PerlRuntime => new PerlRuntime({ version, keyEncoding, seed, perturbKeys: 0 });
  refuseFixedOrder(runtimeFor);

  const isPredicate = typeof wanted === 'function';
  const { maxTries = isPredicate ? TRIES_FOR_PREDICATE : TRIES_FOR_ORDER } = options;
  const judge = isPredicate
    ? (runtime: PerlRuntime): unknown => withRuntime(runtime, () => wanted(runtime))
    : orderMatcher(wanted, maxTries);
  return perform(search(runtimeFor, judge, { ...options, maxTries }));
}

function refuseFixedOrder(runtimeFor: (seed: string) => PerlRuntime): void {
  const { release, version } = runtimeFor('0');
  const [one, other] = seedSequence(release);
  if (runtimeFor(one).hashValue('key') !== runtimeFor(other).hashValue('key')) return;
  throw new RangeError(`Perl ${version} has a fixed order, the same under every seed. Choose 5.18 or later`);
}

function* search(
  runtimeFor: (seed: string) => PerlRuntime,
  judge: (runtime: PerlRuntime) => unknown,
  { maxTries, sweep, onProgress }: FindSeedOptions & { readonly maxTries: number },
): Procedure<FoundSeed> {
  const seeds = seedSequence(runtimeFor('0').release, sweep);
  for (let tries = 1; tries <= maxTries; tries++) {
    const seed = seeds.next().value;
    const verdict = yield* attempt(() => judge(runtimeFor(seed)));
    if (verdict.threw) throw verdict.error;
    if (verdict.value === undefined) throw new TypeError("findSeed's predicate returned nothing. Return true or false");
    if (verdict.value) {
      const runtime = runtimeFor(seed);
      return { seed, tries, runtime, replayLine: environmentReplayLine(runtime) };
    }
    onProgress?.(tries);
  }
  throw new NoSeedFound(`No seed found in ${maxTries.toLocaleString('en')} tries. Allow more tries, or ask for less`);
}
