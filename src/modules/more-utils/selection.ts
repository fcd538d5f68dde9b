// What the plain and the mapped slices have in common.
import { PerlHash } from '../../hash/perl-hash';
import type { Scalar } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';

/** Whether a slice takes a key. */
export type Condition = (hash: PerlHash<unknown>, key: Scalar) => boolean;

/** Each looks into the hash as often as the original does, which a tied hash can tell. */
export const where = {
  always: () => true,
  exists: (hash, key) => hash.exists(key),
  missing: (hash, key) => !hash.exists(key),
  defined: (hash, key) => isDefined(hash.get(key)),
  notDefined: (hash, key) => !isDefined(hash.get(key)),
  true: (hash, key) => isDefined(hash.get(key)) && isTrue(hash.get(key)),
  false: (hash, key) => !isTrue(hash.get(key)),
} satisfies Record<string, Condition>;

/** Gets Perl's `$_` and `%_`: a key, and a copy of the hash. Its result is true or false as in Perl. */
export type GrepBlock<V> = (key: string, copy: PerlHash<V>) => unknown;

/** `local %_ = %$hash`. The copy is built from a list, so its order need not be that of `hash`. */
export function copyOf<V>(hash: PerlHash<V>): PerlHash<V> {
  return new PerlHash(hash.entries(), { runtime: hash.runtime });
}
