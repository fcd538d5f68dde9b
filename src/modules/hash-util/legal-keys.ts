// Walks that see placeholders (`HV_ITERNEXT_WANTPLACEHOLDERS`).
import type { PerlHash } from '../../hash/perl-hash';
import { isTied } from '../../hash/tied-body';
import { bodyOf, rewindIterator } from '../../hash/xs';

/** The keys that the hash holds or allows, in Perl's order. Resets the iterator. */
export function legal_keys(hash: PerlHash<unknown>): string[] {
  return walkAll(hash, 'legal_keys').legal;
}

/** The keys that the hash allows but does not hold, in Perl's order. Resets the iterator. */
export function hidden_keys(hash: PerlHash<unknown>): string[] {
  const { legal, hidden } = walkAll(hash, 'hidden_keys');
  return legal.filter((key) => hidden.has(key));
}

/** Replaces the contents of `keys` with the hash's keys, and of `placeholders` with its hidden ones. */
export function all_keys<V>(hash: PerlHash<V>, keys: string[], placeholders: string[]): PerlHash<V> {
  if (!Array.isArray(keys) || !Array.isArray(placeholders)) {
    throw new TypeError('all_keys takes two arrays to fill, as in all_keys(hash, keys, placeholders)');
  }
  const { legal, hidden } = walkAll(hash, 'all_keys');
  keys.length = placeholders.length = 0;
  for (const key of legal) (hidden.has(key) ? placeholders : keys).push(key);
  return hash;
}

function walkAll(hash: PerlHash<unknown>, caller: string): { legal: string[]; hidden: Set<string> } {
  if (isTied(bodyOf(hash, caller))) return { legal: hash.keys(), hidden: new Set() };
  rewindIterator(hash, caller);
  // Perl steps the iterator even through an empty hash, which allocates the buckets.
  if (hash.size === 0) hash.eachKey();
  const { chains, max, mask = 0, placeholders } = hash.inspect();
  return { legal: chains.flatMap((_, step) => chains[(step ^ mask) & max]), hidden: new Set(placeholders) };
}
