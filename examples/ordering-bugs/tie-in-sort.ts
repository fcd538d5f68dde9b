// A sort by value leaves keys with equal values in the order that the hash gave them.
import { cmp, PerlHash } from 'perlhash';

const VOTES = { red: 7, green: 4, blue: 7, grey: 1 };

export function buggy(): string {
  const votes = new PerlHash(Object.entries(VOTES));
  const total = votes.values().reduce((sum, count) => sum + count);
  const ranking = votes.keys().sort((a, b) => votes.get(b)! - votes.get(a)!); // culprit
  return `${total} votes: ${ranking.join(', ')}`;
}

export function mended(): string {
  const votes = new PerlHash(Object.entries(VOTES));
  const total = votes.values().reduce((sum, count) => sum + count);
  const ranking = votes.keys().sort((a, b) => votes.get(b)! - votes.get(a)! || cmp(a, b));
  return `${total} votes: ${ranking.join(', ')}`;
}
