// References that must stay the same, or stay with the same scalar, while the program goes on.
import { PerlHash } from '../../hash/perl-hash';
import type { Alias } from '../../idioms/aliases';
import { toPerlNumber } from '../../scalar/numify';
import type { Scalar } from '../../scalar/stringify';
import { at, setAt } from '../operators/arrays';
import { aliasAt } from './aliasing';
import { PackageScalar } from './packages';

const elementAliases = /* @__PURE__ */ new WeakMap<Scalar[], Map<number, Alias<Scalar>>>();

/** `\$array[index]`: like `aliasAt`, but the same one each time, so that it can be compared and have a `pos`. */
export function referenceAt(array: Scalar[], index: Scalar): Alias<Scalar> {
  const given = Math.trunc(toPerlNumber(index));
  const position = given < 0 ? given + array.length : given;
  const known = elementAliases.get(array) ?? new Map<number, Alias<Scalar>>();
  if (position >= array.length || !known.has(position))
    elementAliases.set(array, known.set(position, aliasAt(array, given)));
  return known.get(position)!;
}

/** `\$name`, for a package variable: the scalar that it is now, whatever `local` or `for` later make of the name. */
export function referenceTo(variable: Alias<Scalar>): Alias<Scalar> {
  return variable instanceof PackageScalar ? referenceTo(variable.target) : variable;
}

/** An element as the argument of a sub. If it is missing, it is only made when the sub writes to it. */
export function argumentAt(container: PerlHash<Scalar> | Scalar[], key: Scalar): Alias<Scalar> {
  return {
    get value(): Scalar {
      return container instanceof PerlHash ? container.get(key) : at(container, key);
    },
    set value(value: Scalar) {
      if (container instanceof PerlHash) container.set(key, value);
      else setAt(container, key, value);
    },
    [Symbol.toStringTag]: 'SCALAR',
  } as Alias<Scalar>;
}

/** `@array`, for a loop that changes its elements and may add more, or that leaves a `pos` on them. */
export function* referencesIn<T extends Scalar>(array: T[]): Generator<Alias<T>, void> {
  for (let index = 0; index < array.length; index++) yield referenceAt(array, index) as Alias<T>;
}
