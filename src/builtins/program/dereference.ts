// `%$x`, `@$x` and `$$x`, for a scalar whose kind is not known.
import { PerlHash } from '../../hash/perl-hash';
import type { Alias } from '../../idioms/aliases';
import { perlComplains, type ReferenceKind } from '../../idioms/messages';
import { overloading } from '../../scalar/overloading';
import { isReference, referenceType } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { unwrap } from '../unwrap';
import { notPorted } from './errors';
import { applyOverload } from './overload';
import { arrayNamed, Glob, hashNamed, scalarNamed } from './packages';

type Sigil = '%' | '@' | '$';

const VARIABLE_NAMED = { '%': hashNamed, '@': arrayNamed, $: scalarNamed };

/**
 * Makes every dereference, `hashAt` and `arrayAt` included, know globs and objects that overload it.
 * @param takesNames For a script without `strict refs`, in which a string stands for the variable of that name.
 */
export function extendDereferencing(takesNames: boolean): void {
  overloading.dereference = (value, sigil) => findReferent(value as Scalar, sigil, takesNames);
}

function findReferent(value: Scalar, sigil: Sigil, takesNames: boolean): unknown {
  if (value instanceof Glob) return VARIABLE_NAMED[sigil](value.fullName);
  if (isReference(value)) return applyOverload(`${sigil}{}`, value)?.[0] ?? unwrap(value)?.data;
  if (!takesNames) return undefined;
  const name = toPerlString(value);
  // The port's own variables are in no table, so only a name that none of them can have is safe.
  if (/^[a-zA-Z_]\w*$/.test(name))
    notPorted(`the string "${name}" is used as the name of the variable ${sigil}${name}`);
  return VARIABLE_NAMED[sigil](name);
}

function otherReferent<T>(value: Scalar, sigil: Sigil, kind: ReferenceKind, is: (found: unknown) => found is T): T {
  if (!isDefined(value)) throw new Error(perlComplains.undefinedAsReference(kind));
  const found = overloading.dereference ? overloading.dereference(value, sigil) : findReferent(value, sigil, false);
  if (is(found)) return found;
  if (isReference(value)) throw new Error(perlComplains.wrongReference(kind));
  throw new Error(perlComplains.stringAsReference(toPerlString(value), kind));
}

const isHash = (value: unknown): value is PerlHash<Scalar> => value instanceof PerlHash;

export function isScalarReference(value: unknown): value is Alias<Scalar> {
  if (!isReference(value) || isHash(value)) return false;
  const type = referenceType(value);
  return type === 'SCALAR' || type === 'REF';
}

/** `%$value` */
export function asHash<V = Scalar>(value: PerlHash<V> | undefined): PerlHash<V>;
export function asHash(value: Scalar): PerlHash<Scalar>;
export function asHash(value: Scalar): PerlHash<Scalar> {
  return isHash(value) ? value : otherReferent(value, '%', 'a HASH', isHash);
}

/** `@$value` */
export function asArray<T = Scalar>(value: T[] | undefined): T[];
export function asArray(value: Scalar): Scalar[];
export function asArray(value: Scalar): Scalar[] {
  return (Array.isArray(value) ? value : otherReferent(value, '@', 'an ARRAY', Array.isArray)) as Scalar[];
}

/** `$$value` */
export function asAlias(value: Scalar): Alias<Scalar> {
  return isScalarReference(value) ? value : otherReferent(value, '$', 'a SCALAR', isScalarReference);
}
