import { isPattern, isReference, referenceType, setClassName } from '../scalar/references';
import { type Scalar, toPerlString } from '../scalar/stringify';
import { perlClassOf } from './unwrap';

/** `ref $value`: the class of a blessed reference, or else a type such as `HASH` or `Regexp`. For the rest, `''`. */
export function ref(value: unknown): string {
  if (!isReference(value)) return '';
  const className = perlClassOf(value);
  if (className !== undefined) return className;
  return !Array.isArray(value) && isPattern(value) ? 'Regexp' : referenceType(value);
}

/** `bless $reference, $className`. It names the class for `ref`, `Dumper` and printing, and adds no methods. */
export function bless<T extends Scalar>(reference: T, className: Scalar = 'main'): T {
  if (!isReference(reference)) throw new TypeError("Can't bless non-reference value");
  if (isReference(className)) throw new TypeError('Attempt to bless into a reference');
  setClassName(reference, toPerlString(className) || 'main');
  return reference;
}
