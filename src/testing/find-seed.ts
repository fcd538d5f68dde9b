import type { KeyEncoding } from '../hashing/key-bytes';
import { currentRuntime, isThenable, withRuntime } from '../runtime/ambient';
import { PerlRuntime } from '../runtime/perl-runtime';
import { environmentReplayLine, seedSequence } from './seeds';
import { orderMatcher, type WantedOrder } from './wanted-order';

export type { WantedOrder };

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

/** Asks for a verdict on one runtime after another, and ends with the first that is accepted. */
type Search = Generator<PerlRuntime, FoundSeed, unknown>;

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
  checkOptions(options);
  const { version = currentRuntime().version, keyEncoding = currentRuntime().keyEncoding } = options;
  const runtimeFor = (seed: string): PerlRuntime => new PerlRuntime({ version, keyEncoding, seed, perturbKeys: 0 });
  refuseFixedOrder(runtimeFor);

  if (typeof wanted === 'function') {
    const search = searchSeeds(runtimeFor, options.maxTries ?? TRIES_FOR_PREDICATE, options);
    return drive(search, (runtime) => withRuntime(runtime, () => wanted(runtime)));
  }
  const maxTries = options.maxTries ?? TRIES_FOR_ORDER;
  const matches = orderMatcher(wanted, maxTries);
  return drive(searchSeeds(runtimeFor, maxTries, options), matches);
}

function checkOptions(options: FindSeedOptions): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError("findSeed takes its options as an object, such as { version: '5.36' }");
  }
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown !== undefined) {
    throw new TypeError(`Unknown option ${JSON.stringify(unknown)}. findSeed takes ${OPTION_NAMES.join(', ')}`);
  }
  const { maxTries = 1 } = options;
  if (!Number.isSafeInteger(maxTries) || maxTries < 1) {
    throw new RangeError(`maxTries must be a whole number from 1 up; got ${String(maxTries)}`);
  }
}

function refuseFixedOrder(runtimeFor: (seed: string) => PerlRuntime): void {
  const { release, version } = runtimeFor('0');
  const [one, other] = seedSequence(release);
  if (runtimeFor(one).hashValue('key') !== runtimeFor(other).hashValue('key')) return;
  throw new RangeError(`Perl ${version} has a fixed order, the same under every seed. Choose 5.18 or later`);
}

function* searchSeeds(
  runtimeFor: (seed: string) => PerlRuntime,
  maxTries: number,
  { sweep, onProgress }: FindSeedOptions,
): Search {
  const seeds = seedSequence(runtimeFor('0').release, sweep);
  for (let tries = 1; tries <= maxTries; tries++) {
    const seed = seeds.next().value;
    const verdict = yield runtimeFor(seed);
    if (verdict === undefined) throw new TypeError("findSeed's predicate returned nothing. Return true or false");
    if (verdict) {
      const runtime = runtimeFor(seed);
      return { seed, tries, runtime, replayLine: environmentReplayLine(runtime) };
    }
    onProgress?.(tries);
  }
  throw new NoSeedFound(`No seed found in ${maxTries.toLocaleString('en')} tries. Allow more tries, or ask for less`);
}

/** Stays synchronous until a verdict is a promise. */
function drive(search: Search, judge: (runtime: PerlRuntime) => unknown): FoundSeed | Promise<FoundSeed> {
  const finishAsynchronously = async (pending: PromiseLike<unknown>): Promise<FoundSeed> => {
    let step = search.next(await pending);
    while (!step.done) step = search.next(await judge(step.value));
    return step.value;
  };

  let step = search.next();
  while (!step.done) {
    const verdict = judge(step.value);
    if (isThenable(verdict)) return finishAsynchronously(verdict);
    step = search.next(verdict);
  }
  return step.value;
}
