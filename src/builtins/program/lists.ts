import { type Scalar, toPerlString } from '../../scalar/stringify';
import { setAt } from '../operators/arrays';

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
