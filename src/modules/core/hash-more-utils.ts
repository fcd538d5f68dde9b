// Hash::MoreUtils as a port uses it: with flat lists, and code references in the general form.
import { call } from '../../builtins/program/calls';
import { asHash } from '../../builtins/program/dereference';
import { globNamed } from '../../builtins/program/packages';
import type { Pair } from '../../hash/keys';
import type { PerlHash } from '../../hash/perl-hash';
import { toPairs } from '../../idioms/flat-lists';
import { toPerlNumber } from '../../scalar/numify';
import type { Scalar } from '../../scalar/stringify';
import * as More from '../more-utils';
import { callWithPair, callWithTopic, flatPairs } from './adapters/blocks';

type List = readonly Scalar[];
type Flattened = ((list?: List) => Scalar[]) & { scalar: (list?: List) => Scalar };
type Selection<Args extends unknown[]> = ((...args: Args) => Pair<unknown>[]) & { scalar: (...args: Args) => Scalar };

function flattened<Args extends unknown[]>(select: Selection<Args>, adapt: (list: List) => Args): Flattened {
  return Object.assign((list: List = []) => flatPairs(select(...adapt(list))), {
    scalar: (list: List = []) => select.scalar(...adapt(list)),
  });
}

function byKeys(select: Selection<[PerlHash<Scalar>, List]>): Flattened {
  return flattened<[PerlHash<Scalar>, List]>(select, ([hash, ...keys]) => [asHash(hash), keys]);
}

function byRenaming(select: Selection<[PerlHash<Scalar>, Pair<Scalar>[]]>): Flattened {
  return flattened<[PerlHash<Scalar>, Pair<Scalar>[]]>(select, ([hash, ...map]) => [asHash(hash), toPairs(map)]);
}

export const slice = byKeys(More.slice);
export const slice_def = byKeys(More.slice_def);
export const slice_exists = byKeys(More.slice_exists);
export const slice_missing = byKeys(More.slice_missing);
export const slice_notdef = byKeys(More.slice_notdef);
export const slice_true = byKeys(More.slice_true);
export const slice_false = byKeys(More.slice_false);
export const slice_without = byKeys(More.slice_without);

export const slice_map = byRenaming(More.slice_map);
export const slice_def_map = byRenaming(More.slice_def_map);
export const slice_exists_map = byRenaming(More.slice_exists_map);
export const slice_missing_map = byRenaming(More.slice_missing_map);
export const slice_notdef_map = byRenaming(More.slice_notdef_map);
export const slice_true_map = byRenaming(More.slice_true_map);
export const slice_false_map = byRenaming(More.slice_false_map);

/** The block finds the key in `$_`, and a copy of the hash in `%_`. */
function grepBlock(code: Scalar): More.GrepBlock<Scalar> {
  const glob = globNamed('_');
  return (key, copy) => {
    const outer = glob.hash;
    glob.hash = copy;
    try {
      return callWithTopic(code, key);
    } finally {
      glob.hash = outer;
    }
  };
}

type WithBlock<Block, Rest extends unknown[] = []> = [Block, PerlHash<Scalar>, ...Rest];

export const slice_grep = flattened<WithBlock<More.GrepBlock<Scalar>, [List]>>(
  More.slice_grep,
  ([code, hash, ...keys]) => [grepBlock(code), asHash(hash), keys],
);

export const slice_grep_map = flattened<WithBlock<More.GrepBlock<Scalar>, [Pair<Scalar>[]]>>(
  More.slice_grep_map,
  ([code, hash, ...map]) => [grepBlock(code), asHash(hash), toPairs(map)],
);

type OptionalBlock<Block> = [PerlHash<Scalar>] | WithBlock<Block>;

export const hashsort = flattened<OptionalBlock<(a: string, b: string) => number>>(More.hashsort, ([first, hash]) =>
  hash === undefined ? [asHash(first)] : [(a, b) => toPerlNumber(callWithPair(first, a, b)), asHash(hash)],
);

type ReverseArguments = OptionalBlock<More.ReverseBlock<Scalar, unknown>>;

export const safe_reverse = flattened<ReverseArguments>(
  More.safe_reverse as Selection<ReverseArguments>,
  ([first, hash]) => (hash === undefined ? [asHash(first)] : [(...args) => call(first, args), asHash(hash)]),
);
