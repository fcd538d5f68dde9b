import type { PerlHash } from '../../hash/perl-hash';
import { controlsOf } from '../../hash/xs';
import { SERIES, type Series } from '../../releases/table';
import type { PerlRuntimeOptions } from '../../runtime/options';
import { type KeyList, storeKeys } from '../key-input';
import { runtimeOfRelease } from '../keys/orders-by-release';

/** What is known of a run that printed an order. */
export interface Sighting extends KeyList, Pick<PerlRuntimeOptions, 'perturbKeys' | 'keyEncoding'> {
  readonly seed: string;
  /** Some or all of the keys, each once. */
  readonly order: readonly string[];
}

/** The series, such as `5.14`, or where those disagree the patch levels, such as `5.14.0 to 5.14.3`. */
export function releasesGiving(sighting: Sighting): string[] {
  const { seed, perturbKeys, keyEncoding, order } = sighting;
  const gives = (version: string): boolean => {
    const hash = storeKeys(sighting, runtimeOfRelease(version, seed, { perturbKeys, keyEncoding }));
    return hash.runtime.perturbKeys === 0 ? hasOrder(hash, order) : mayHaveOrder(hash, order);
  };
  return SERIES.flatMap((series) => {
    const variants = variantsOf(series);
    const matching = variants.filter(({ version }) => gives(version));
    return matching.length === variants.length ? [series.release.version] : matching.map(({ name }) => name);
  });
}

/** Each run of patch levels that has rules of its own, and one version from it. */
function variantsOf({ release: { version }, earlier = [], lastPatch }: Series): { name: string; version: string }[] {
  if (earlier.length === 0 || lastPatch === undefined) return [{ name: version, version }];
  const lasts = [...earlier.map(({ upToPatch }) => upToPatch), lastPatch];
  return lasts.map((last, index) => {
    const first = index === 0 ? 0 : lasts[index - 1] + 1;
    const name = first === last ? `${version}.${last}` : `${version}.${first} to ${version}.${last}`;
    return { name, version: `${version}.${last}` };
  });
}

function hasOrder(hash: PerlHash<unknown>, order: readonly string[]): boolean {
  let found = 0;
  for (const key of hash.keys()) if (key === order[found]) found++;
  return found === order.length;
}

/**
 * In modes 1 and 2 the seed still puts each key in its bucket, but the order within a bucket is open, and so is the
 * mask with which the walk visits bucket `step ^ mask`. Of two buckets, the one that comes first agrees with the mask in
 * the highest bit where they differ. So the order is possible unless it demands both values of one bit.
 */
function mayHaveOrder(hash: PerlHash<unknown>, order: readonly string[]): boolean {
  const max = controlsOf(hash, 'which-perl').bucketCount - 1;
  const buckets = order.map((key) => hash.runtime.hashValue(key) & max);
  let ones = 0;
  let zeros = 0;
  for (let i = 1; i < buckets.length; i++) {
    const difference = buckets[i - 1] ^ buckets[i];
    const highestBit = difference === 0 ? 0 : 2 ** (31 - Math.clz32(difference));
    ones |= highestBit & buckets[i - 1];
    zeros |= highestBit & ~buckets[i - 1];
  }
  return (ones & zeros) === 0;
}
