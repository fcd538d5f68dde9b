// The slices that rename the keys. The original reads its arguments into `my %map`, so that hash decides the order.
import type { Pair } from '../../hash/keys';
import type { PerlHash } from '../../hash/perl-hash';
import { checkedHash } from '../../hash/xs';
import { lexicalHash } from '../../idioms/lexical';
import { checkedCallback } from '../../runtime/callbacks';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isTrue } from '../../scalar/truth';
import { BLOCK_FIRST, isOneList } from '../arguments';
import { counting } from './calling';
import { type Condition, copyOf, type GrepBlock, where } from './selection';
import { slice_def, slice_exists, slice_false, slice_grep, slice_true } from './slices';

/** A key of the hash, and its name in the result. */
export type Renaming = readonly [key: Scalar, newKey: Scalar];

/** Renamings one by one, or one list of them, which may be of any length. */
export type RenamingList = Renaming[] | [Iterable<Renaming>];

/** Each function has a `my %map` of its own, which keeps its buckets from call to call. */
const maps = {
  slice_map: lexicalHash<Scalar>(),
  slice_exists_map: lexicalHash<Scalar>(),
  slice_def_map: lexicalHash<Scalar>(),
  slice_true_map: lexicalHash<Scalar>(),
  slice_false_map: lexicalHash<Scalar>(),
  slice_missing_map: lexicalHash<Scalar>(),
  slice_notdef_map: lexicalHash<Scalar>(),
  slice_grep_map: lexicalHash<Scalar>(),
};

type Caller = keyof typeof maps;

/** `slice`, under new keys. */
export function slice_map<V>(hash: PerlHash<V>, ...map: RenamingList): Pair<V | undefined>[] {
  return renamed('slice_map', hash, map, where.always) ?? hash.entries();
}

slice_map.scalar = (hash: PerlHash<unknown>, ...map: RenamingList): string | number =>
  countOrUndef(renamed('slice_map', hash, map, where.always)) ?? hash.scalar();

/** `slice_exists`, under new keys. */
export function slice_exists_map<V>(hash: PerlHash<V>, ...map: RenamingList): Pair<V>[] {
  return renamed('slice_exists_map', hash, map, where.exists) ?? slice_exists(hash);
}

slice_exists_map.scalar = counting(slice_exists_map);

/** `slice_def`, under new keys. */
export function slice_def_map<V>(hash: PerlHash<V>, ...map: RenamingList): Pair<NonNullable<V>>[] {
  return (renamed('slice_def_map', hash, map, where.defined) ?? slice_def(hash)) as Pair<NonNullable<V>>[];
}

slice_def_map.scalar = counting(slice_def_map);

/** `slice_true`, under new keys. */
export function slice_true_map<V>(hash: PerlHash<V>, ...map: RenamingList): Pair<NonNullable<V>>[] {
  return (renamed('slice_true_map', hash, map, where.true) ?? slice_true(hash)) as Pair<NonNullable<V>>[];
}

slice_true_map.scalar = counting(slice_true_map);

/** `slice_false`, under new keys. */
export function slice_false_map<V>(hash: PerlHash<V>, ...map: RenamingList): Pair<V | undefined>[] {
  return renamed('slice_false_map', hash, map, where.false) ?? slice_false(hash);
}

slice_false_map.scalar = counting(slice_false_map);

/** `slice_missing`, under new keys. */
export function slice_missing_map(hash: PerlHash<unknown>, ...map: RenamingList): Pair<undefined>[] {
  return missing(hash, map) ?? [];
}

slice_missing_map.scalar = (hash: PerlHash<unknown>, ...map: RenamingList): number | undefined =>
  countOrUndef(missing(hash, map));

/** `slice_notdef`, under new keys. */
export function slice_notdef_map(hash: PerlHash<unknown>, ...map: RenamingList): Pair<undefined>[] {
  return (renamed('slice_notdef_map', hash, map, where.notDefined) ?? []).map(([key]) => [key, undefined]);
}

slice_notdef_map.scalar = (hash: PerlHash<unknown>, ...map: RenamingList): number | undefined =>
  countOrUndef(renamed('slice_notdef_map', hash, map, where.notDefined));

/** `slice_grep`, under new keys. The block gets the old ones. */
export function slice_grep_map<V>(block: GrepBlock<V>, hash: PerlHash<V>, ...map: RenamingList): Pair<V | undefined>[] {
  checkedCallback(block, 'slice_grep_map', BLOCK_FIRST);
  const pairs = withMap('slice_grep_map', hash, map, (names) => {
    const copy = copyOf(hash);
    const chosen = names.entries().filter(([key]) => isTrue(block(key, copy)));
    return chosen.map(([key, newKey]): Pair<V | undefined> => [toPerlString(newKey), copy.get(key)]);
  });
  return pairs ?? slice_grep(block, hash);
}

slice_grep_map.scalar = counting(slice_grep_map);

/** Runs `body` in the scope of the caller's `my %map`, unless there is nothing to rename. */
function withMap<Result>(
  caller: Caller,
  hash: PerlHash<unknown>,
  map: RenamingList,
  body: (names: PerlHash<Scalar>) => Result,
): Result | undefined {
  const { runtime } = checkedHash(hash, caller);
  const renamings = isOneList<Scalar>(map) ? map[0] : map;
  return maps[caller].scope((names) => (names.assign(renamings).size > 0 ? body(names) : undefined), runtime);
}

function renamed<V>(
  caller: Caller,
  hash: PerlHash<V>,
  map: RenamingList,
  condition: Condition,
  valueOf = (key: string): V => hash.get(key) as V,
): Pair<V>[] | undefined {
  return withMap(caller, hash, map, (names) => {
    const chosen = names.entries().filter(([key]) => condition(hash, key));
    return chosen.map(([key, newKey]): Pair<V> => [toPerlString(newKey), valueOf(key)]);
  });
}

/** Unlike the others it fetches nothing, so a restricted hash does not object. */
function missing(hash: PerlHash<unknown>, map: RenamingList): Pair<undefined>[] | undefined {
  return renamed('slice_missing_map', hash, map, where.missing, () => undefined) as Pair<undefined>[] | undefined;
}

function countOrUndef(pairs: Pair<unknown>[] | undefined): number | undefined {
  return pairs && 2 * pairs.length;
}
