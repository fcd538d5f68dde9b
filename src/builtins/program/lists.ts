import type { PerlHash } from '../../hash/perl-hash';
import { alias } from '../../idioms/aliases';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { setAt } from '../operators/arrays';
import { aliasAt } from './aliasing';

/** `@array[@indices] = @values` */
export function setSliceOf<T>(array: T[], indices: readonly Scalar[], values: readonly NoInfer<T>[]): void {
  const copied = [...values];
  [...indices].forEach((index, position) => setAt(array, index, copied[position]));
}

/** The list of `for my ($x, $y) (...)`. */
export function inGroupsOf<T>(size: number, items: readonly T[]): (T | undefined)[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, group) =>
    items.slice(group * size, (group + 1) * size),
  );
}

/** What `die @parts` throws: a lone reference as it is, and otherwise the parts joined. */
export function messageOf(parts: readonly Scalar[]): Scalar {
  return parts.length === 1 ? parts[0] : parts.map(toPerlString).join('');
}

/** A slice as the list of a loop or the arguments of a sub, where perl makes each element that is missing. */
export function madeSlice<T>(container: PerlHash<T> | T[], subscripts: readonly Scalar[]): T[] {
  const hash = container as PerlHash<unknown>;
  return subscripts.map((each) => (Array.isArray(container) ? aliasAt(container, each) : alias(hash, each)).value as T);
}
