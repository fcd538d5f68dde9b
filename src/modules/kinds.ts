// Telling apart the objects that modules are handed.
import type { PerlHash } from '../hash/perl-hash';
import { builtInKind } from '../scalar/references';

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

export function isPattern(value: unknown): value is RegExp {
  return builtInKind(value) === 'RegExp';
}
