import type { Pair } from '../../hash/keys';
import type { PerlHash } from '../../hash/perl-hash';
import { lexicalHash } from '../../idioms/lexical';
import type { Scalar } from '../../scalar/stringify';
import { visitPairs } from '../private-walk';
import { blockAndHash, type OptionalBlock } from './calling';

/** Gets a pair and the reversed hash so far, and returns what to store under the pair's value. */
export type ReverseBlock<V, Result> = (key: string, value: V, reversed: PerlHash<Result>) => Result;

/** The original's `my %reverse`, which keeps its buckets from call to call. */
const reverse = lexicalHash();

/** The hash turned round. A value that several keys share gets an array of them. */
export function safe_reverse(hash: PerlHash<unknown>): Pair<string | string[]>[];
/** The hash turned round, with whatever `block` returns for each pair. */
export function safe_reverse<V, Result>(block: ReverseBlock<V, Result>, hash: PerlHash<V>): Pair<Result>[];
export function safe_reverse<V>(...args: OptionalBlock<ReverseBlock<V, unknown>, V>): Pair<unknown>[] {
  return withReversed(args, (reversed) => reversed.entries());
}

safe_reverse.scalar = <V>(...args: OptionalBlock<ReverseBlock<V, unknown>, V>): string | number =>
  withReversed(args, (reversed) => reversed.scalar());

function withReversed<V, Result>(
  args: OptionalBlock<ReverseBlock<V, unknown>, V>,
  read: (reversed: PerlHash<unknown>) => Result,
): Result {
  const [block, hash] = blockAndHash(args, collectKeys, 'safe_reverse');
  return reverse.scope((reversed) => {
    // The original goes on from wherever the hash's iterator stands, and so can lose pairs.
    visitPairs(hash, 'safe_reverse', (key, value) => reversed.set(value as Scalar, block(key, value, reversed)));
    return read(reversed);
  }, hash.runtime);
}

function collectKeys(key: string, value: unknown, reversed: PerlHash<unknown>): string | string[] {
  if (!reversed.exists(value as Scalar)) return key;
  const earlier = reversed.get(value as Scalar) as string | string[];
  if (typeof earlier === 'string') return [earlier, key];
  earlier.push(key);
  return earlier;
}
