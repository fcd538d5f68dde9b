// The slices that take a list of keys.
import type { Pair } from '../../hash/keys';
import type { PerlHash } from '../../hash/perl-hash';
import { checkedHash } from '../../hash/xs';
import { checkedCallback } from '../../runtime/callbacks';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isTrue } from '../../scalar/truth';
import { BLOCK_FIRST } from '../arguments';
import { counting } from './calling';
import { type Condition, copyOf, type GrepBlock, where } from './selection';

/** Keys, and arrays of keys, which flatten as in a Perl call. An array may be of any length. */
export type KeyList = (Scalar | readonly Scalar[])[];

/** The pairs of `keys`, whether they exist or not. Without keys, the whole hash. */
export function slice<V>(hash: PerlHash<V>, ...keys: KeyList): Pair<V | undefined>[] {
  checkedHash(hash, 'slice');
  const list = keys.flat();
  return list.length > 0 ? pairsOf(hash, list) : hash.entries();
}

slice.scalar = (hash: PerlHash<unknown>, ...keys: KeyList): string | number =>
  isEmpty(keys) ? checkedHash(hash, 'slice').scalar() : 2 * slice(hash, keys.flat()).length;

/** The pairs of those `keys` that exist. Without keys, the whole hash. */
export function slice_exists<V>(hash: PerlHash<V>, ...keys: KeyList): Pair<V>[] {
  return present(checkedHash(hash, 'slice_exists'), keys, where.exists);
}

slice_exists.scalar = counting(slice_exists);

/** The pairs of those `keys`, or of all keys, whose values are defined. */
export function slice_def<V>(hash: PerlHash<V>, ...keys: KeyList): Pair<NonNullable<V>>[] {
  return present(checkedHash(hash, 'slice_def'), keys, where.defined) as Pair<NonNullable<V>>[];
}

slice_def.scalar = counting(slice_def);

/** The pairs of those `keys`, or of all keys, whose values are true. */
export function slice_true<V>(hash: PerlHash<V>, ...keys: KeyList): Pair<NonNullable<V>>[] {
  return present(checkedHash(hash, 'slice_true'), keys, where.true) as Pair<NonNullable<V>>[];
}

slice_true.scalar = counting(slice_true);

/** The pairs of those `keys`, or of all keys, whose values are false. A missing key's is. */
export function slice_false<V>(hash: PerlHash<V>, ...keys: KeyList): Pair<V | undefined>[] {
  return present(checkedHash(hash, 'slice_false'), keys, where.false);
}

slice_false.scalar = counting(slice_false);

/** Those `keys` that do not exist, each with `undefined`. Without keys, nothing. */
export function slice_missing(hash: PerlHash<unknown>, ...keys: KeyList): Pair<undefined>[] {
  return absent(checkedHash(hash, 'slice_missing'), keys, where.missing);
}

slice_missing.scalar = countingOrUndef(slice_missing);

/** Those `keys` that have no defined value, each with `undefined`. Without keys, nothing. */
export function slice_notdef(hash: PerlHash<unknown>, ...keys: KeyList): Pair<undefined>[] {
  return absent(checkedHash(hash, 'slice_notdef'), keys, where.notDefined);
}

slice_notdef.scalar = countingOrUndef(slice_notdef);

/** All pairs but those of `keys`, in the order of a copy of the hash. Without keys, the hash itself. */
export function slice_without<V>(hash: PerlHash<V>, ...keys: KeyList): Pair<V>[] {
  return without(hash, keys).entries();
}

slice_without.scalar = (hash: PerlHash<unknown>, ...keys: KeyList): string | number => without(hash, keys).scalar();

/** The pairs of those `keys`, or of all keys, for which `block` is true. The values come from the block's copy. */
export function slice_grep<V>(block: GrepBlock<V>, hash: PerlHash<V>, ...keys: KeyList): Pair<V | undefined>[] {
  checkedCallback(block, 'slice_grep', BLOCK_FIRST);
  const copy = copyOf(checkedHash(hash, 'slice_grep'));
  // The original does not warn of an undefined key here.
  const candidates = keysOrAll(hash, keys).map(toPerlString);
  const chosen = candidates.filter((key) => isTrue(block(key, copy)));
  return pairsOf(copy, chosen);
}

slice_grep.scalar = counting(slice_grep);

function isEmpty(keys: KeyList): boolean {
  return keys.every((item) => Array.isArray(item) && item.length === 0);
}

function keysOrAll(hash: PerlHash<unknown>, keys: KeyList): Scalar[] {
  return isEmpty(keys) ? hash.keys() : keys.flat();
}

function pairsOf<V>(hash: PerlHash<V>, keys: Scalar[]): Pair<V>[] {
  return keys.map((key) => [toPerlString(key), hash.get(key) as V]);
}

function present<V>(hash: PerlHash<V>, keys: KeyList, condition: Condition): Pair<V>[] {
  const chosen = keysOrAll(hash, keys).filter((key) => condition(hash, key));
  return pairsOf(hash, chosen);
}

function absent(hash: PerlHash<unknown>, keys: KeyList, condition: Condition): Pair<undefined>[] {
  const chosen = keys.flat().filter((key) => condition(hash, key));
  return chosen.map((key) => [toPerlString(key), undefined]);
}

function without<V>(hash: PerlHash<V>, keys: KeyList): PerlHash<V> {
  checkedHash(hash, 'slice_without');
  if (isEmpty(keys)) return hash;
  const copy = copyOf(hash);
  for (const key of keys.flat()) copy.delete(key);
  return copy;
}

/** Without keys these functions `return ()`, which in scalar context is `undef`. */
function countingOrUndef(
  listForm: (hash: PerlHash<unknown>, keys: Scalar[]) => Pair<undefined>[],
): (hash: PerlHash<unknown>, ...keys: KeyList) => number | undefined {
  return (hash, ...keys) => {
    const pairs = listForm(hash, keys.flat());
    return isEmpty(keys) ? undefined : 2 * pairs.length;
  };
}
