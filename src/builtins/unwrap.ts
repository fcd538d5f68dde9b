// How an object that wraps a hash or an array shows it to `ref`, `Dumper` and `dclone`.
import type { PerlHash } from '../hash/perl-hash';
import { classNameOf } from '../scalar/references';

export const UNWRAP = Symbol('unwrap');

/** What is inside an object, such as a list object, that in Perl is a blessed hash or array. */
export interface Unwrapped<Data = PerlHash<unknown> | unknown[]> {
  /** The class that the data is blessed into in Perl. */
  readonly className: string;
  readonly data: Data;
  /** Another object of this class, and the empty data inside it, for the caller to fill. */
  emptyCopy(): [copy: object, data: Data];
}

export function unwrap(value: object): Unwrapped | undefined {
  return UNWRAP in value ? (value as { [UNWRAP](): Unwrapped })[UNWRAP]() : undefined;
}

/** The class that a reference has in Perl, if any: the one that it was blessed into, or else that of a wrapper. */
export function perlClassOf(reference: object): string | undefined {
  return classNameOf(reference) ?? unwrap(reference)?.className;
}
