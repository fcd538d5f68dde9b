// Format 1 of a capture, as perl/PerlHash/Capture.pm writes it, and the checks of its shape.
import type { PerturbKeys } from '../../runtime/seed';

export type CapturedValue = string | number | null | { readonly container: number };

/** A key without a value is a placeholder. */
type CapturedEntry = readonly [key: string, value?: CapturedValue, flag?: 'readonly'];

export interface CapturedIterator {
  readonly riter: number;
  readonly eiter: string | null;
  readonly lazyDelete: boolean;
  readonly successor: string | null;
  readonly warns: boolean;
}

export interface CapturedHash {
  readonly iterator: CapturedIterator | null;
  readonly keys: number;
  readonly buckets: number;
  readonly mask: number;
  readonly restricted: boolean;
  /** By bucket number. */
  readonly chains: Readonly<Record<string, readonly CapturedEntry[]>>;
}

export interface Capture {
  readonly perl: string;
  readonly seed: string;
  readonly perturbKeys: PerturbKeys;
  /** The captured hash, and then every hash and array that it leads to. */
  readonly containers: readonly (CapturedHash | CapturedValue[])[];
  /** The masks of fresh hashes, made one after another when all else was done. */
  readonly draws: readonly number[];
}

const FORMAT = 'perlhash-capture';
const VERSION = 1;
const DRAWS = 33;

/** Of all hashes together. A few bytes could otherwise ask for gigabytes. */
const MOST_BUCKETS = 2 ** 22;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isBelow = (value: unknown, limit: number): value is number =>
  typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < limit;

const isMask = (value: unknown): boolean => isBelow(value, 2 ** 32);

const isKeyOrNull = (value: unknown): boolean => value === null || typeof value === 'string';

export function damaged(fault: string): Error {
  return new Error(`The capture is damaged: ${fault}. Use it as PerlHash::Capture wrote it`);
}

function demand(holds: boolean, field: string, shape: string): asserts holds {
  if (!holds) throw damaged(`${field} must be ${shape}`);
}

export function checkedCapture(data: unknown): Capture {
  if (!isObject(data) || data.format !== FORMAT) {
    throw new Error(`This is not a capture, as it lacks "format": "${FORMAT}". Write one with PerlHash::Capture`);
  }
  const { version, perl, seed, perturbKeys, containers, draws } = data;
  if (typeof version === 'number' && version > VERSION) {
    throw new Error(`The capture has format ${version}, newer than the ${VERSION} that is read here. Upgrade perlhash`);
  }
  demand(version === VERSION, 'version', String(VERSION));
  demand(typeof perl === 'string' && /^[\d.]{1,12}$/.test(perl), 'perl', 'a release such as "5.36.0"');
  demand(typeof seed === 'string' && /^0x[\da-f]+$/.test(seed), 'seed', '0x and hex digits');
  demand(isBelow(perturbKeys, 3), 'perturbKeys', '0, 1 or 2');
  demand(Array.isArray(draws) && draws.length === DRAWS && draws.every(isMask), 'draws', `${DRAWS} 32-bit numbers`);
  demand(Array.isArray(containers) && isObject(containers[0]), 'containers', 'a list that starts with a hash');
  checkContainers(containers);
  return data as unknown as Capture;
}

function checkContainers(containers: readonly unknown[]): void {
  const isValue = (value: unknown): boolean =>
    isKeyOrNull(value) || typeof value === 'number' || (isObject(value) && isBelow(value.container, containers.length));

  let buckets = 0;
  for (const [place, container] of containers.entries()) {
    const field = `containers[${place}]`;
    if (Array.isArray(container)) {
      demand(container.every(isValue), field, 'a list of values');
      continue;
    }
    checkHash(container, field, isValue);
    if ((buckets += container.buckets) > MOST_BUCKETS) {
      throw new RangeError(`The capture is too large: over ${MOST_BUCKETS} buckets. Capture a part, or pass a depth`);
    }
  }
}

function checkHash(hash: unknown, field: string, isValue: (value: unknown) => boolean): asserts hash is CapturedHash {
  demand(isObject(hash), field, 'a hash or an array');
  const { iterator, keys, buckets, mask, restricted, chains } = hash;
  const isPowerOfTwo = isBelow(buckets, Infinity) && buckets > 0 && 2 ** Math.round(Math.log2(buckets)) === buckets;
  demand(isPowerOfTwo, `${field}.buckets`, 'a power of two');
  demand(isBelow(keys, Infinity), `${field}.keys`, 'a count');
  demand(isMask(mask), `${field}.mask`, 'a 32-bit number');
  demand(typeof restricted === 'boolean', `${field}.restricted`, 'true or false');
  if (iterator !== null) checkIterator(iterator, `${field}.iterator`, buckets);

  const isEntry = (entry: unknown): boolean =>
    Array.isArray(entry) &&
    typeof entry[0] === 'string' &&
    (entry.length === 1 || isValue(entry[1])) &&
    (entry.length < 3 || (entry.length === 3 && entry[2] === 'readonly'));
  demand(isObject(chains), `${field}.chains`, 'an object');
  for (const [bucket, chain] of Object.entries(chains)) {
    demand(/^(0|[1-9]\d*)$/.test(bucket) && Number(bucket) < buckets, `${field}.chains`, 'keyed by bucket numbers');
    demand(Array.isArray(chain) && chain.every(isEntry), `${field}.chains[${bucket}]`, 'a list of [key, value]');
  }
}

function checkIterator(iterator: unknown, field: string, buckets: number): void {
  demand(isObject(iterator), field, 'an object or null');
  demand(isBelow(iterator.riter, buckets), `${field}.riter`, `a whole number below ${buckets}`);
  for (const name of ['eiter', 'successor']) demand(isKeyOrNull(iterator[name]), `${field}.${name}`, 'a key or null');
  for (const name of ['lazyDelete', 'warns']) {
    demand(typeof iterator[name] === 'boolean', `${field}.${name}`, 'true or false');
  }
}
