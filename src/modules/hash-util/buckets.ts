// What is in the buckets. Nothing here moves the iterator.
import type { PerlHash } from '../../hash/perl-hash';
import { isTied } from '../../hash/tied-body';
import { bodyOf, ownControls } from '../../hash/xs';

/** The size of the bucket array. */
export function num_buckets(hash: PerlHash<unknown>): number {
  return ownControls(hash, 'num_buckets').bucketCount;
}

/** How many buckets hold a key or a placeholder. */
export function used_buckets(hash: PerlHash<unknown>): number {
  return ownControls(hash, 'used_buckets').usedBuckets();
}

/** `scalar %h` as it was up to 5.24: `'3/8'`, or 0 for an empty hash. */
export function bucket_ratio(hash: PerlHash<unknown>): string | number {
  if (isTied(bodyOf(hash, 'bucket_ratio')) || hash.runtime.release.scalar === 'ratio') return hash.scalar();
  return hash.size === 0 ? 0 : `${used_buckets(hash)}/${num_buckets(hash)}`;
}

/**
 * The buckets in order: the keys of one that is in use, or the length of a run of empty ones.
 * `undefined` until the buckets are allocated, and for a tied hash.
 */
export function bucket_array(hash: PerlHash<unknown>): (string[] | number)[] | undefined {
  if (isTied(bodyOf(hash, 'bucket_array')) || !ownControls(hash, 'bucket_array').hasBuckets) return undefined;
  const layout: (string[] | number)[] = [];
  for (const chain of hash.inspect().chains) {
    const last = layout.at(-1);
    if (chain.length > 0) layout.push(chain);
    else if (typeof last === 'number') layout[layout.length - 1] = last + 1;
    else layout.push(1);
  }
  return layout;
}

/**
 * The numbers of keys, buckets and used buckets, and then how many chains have length 0, 1, 2 and so on.
 * Empty for a tied hash.
 */
export function bucket_info(hash: PerlHash<unknown>): number[] {
  if (isTied(bodyOf(hash, 'bucket_info'))) return [];
  const { chains, keys, fill } = hash.inspect();
  const chainsByLength: number[] = [];
  for (const { length } of ownControls(hash, 'bucket_info').hasBuckets ? chains : []) {
    while (chainsByLength.length <= length) chainsByLength.push(0);
    chainsByLength[length]++;
  }
  return [keys, chains.length, fill, ...chainsByLength];
}
