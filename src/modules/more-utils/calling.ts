// Perl's calling conventions: a block before the hash, and scalar context.
import type { Pair } from '../../hash/keys';
import type { PerlHash } from '../../hash/perl-hash';
import { checkedHash } from '../../hash/xs';
import { checkedCallback } from '../../runtime/callbacks';
import { BLOCK_FIRST } from '../arguments';

export type OptionalBlock<Block, V> = [hash: PerlHash<V>] | [block: Block, hash: PerlHash<V>];

export function blockAndHash<Block, V>(
  args: OptionalBlock<Block, V>,
  defaultBlock: NoInfer<Block>,
  caller: string,
): [Block, PerlHash<V>] {
  if (args.length !== 2) return [defaultBlock, checkedHash(args[0], caller)];
  checkedCallback(args[0], caller, BLOCK_FIRST);
  return [args[0], checkedHash(args[1], caller)];
}

/** The scalar form of a function that ends in `map`, which counts keys and values alike. */
export function counting<Args extends unknown[]>(
  listForm: (...args: Args) => Pair<unknown>[],
): (...args: Args) => number {
  return (...args) => 2 * listForm(...args).length;
}
