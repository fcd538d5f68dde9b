import type { Pair } from '../../hash/keys';
import { cmp, sort } from '../../scalar/compare';
import { blockAndHash, counting, type OptionalBlock } from './calling';

type SortBlock = (a: string, b: string) => number;

/** The pairs, sorted by key: with `cmp`, or with a block that gets two keys. Ties stay in the hash's order. */
export function hashsort<V>(...args: OptionalBlock<SortBlock, V>): Pair<V>[] {
  const [block, hash] = blockAndHash(args, cmp, 'hashsort');
  return sort(hash.keys(), block).map((key) => [key, hash.get(key) as V]);
}

hashsort.scalar = counting(hashsort);
