import type { HashInspection } from '..';
import type { Variable } from './language/syntax';

/** All that a scalar holds in the subset. */
export type Value = string | number | boolean | undefined;

/** What a statement did to a hash. */
export type HashOperation =
  | { readonly kind: 'declare' | 'undef' | 'count' | 'reset' }
  | { readonly kind: 'assign'; readonly pairs: number; readonly copyOf: Variable | undefined }
  | { readonly kind: 'store' | 'fetch' | 'exists' | 'delete'; readonly key: string; readonly value: Value }
  | { readonly kind: 'storeSlice' | 'fetchSlice' | 'deleteSlice'; readonly keys: readonly string[] }
  | { readonly kind: 'keys' | 'values' | 'safekeys'; readonly items: readonly Value[] }
  | { readonly kind: 'flatten' | 'safeCount' }
  | { readonly kind: 'each'; readonly key: string | undefined }
  | { readonly kind: 'scalar'; readonly value: Value }
  | { readonly kind: 'presize'; readonly keys: number };

export type HashEvent = HashOperation & {
  readonly hash: Variable;
  readonly before: HashInspection;
  readonly after: HashInspection;
};

/** What a statement did besides. */
export type Remark =
  | { readonly kind: 'declare'; readonly variables: readonly Variable[] }
  | { readonly kind: 'set'; readonly variable: Variable; readonly value: Value | readonly Value[] }
  | { readonly kind: 'print'; readonly text: string }
  | { readonly kind: 'test'; readonly outcome: boolean }
  | { readonly kind: 'loop'; readonly items: readonly Value[] }
  | { readonly kind: 'last' | 'next' };

/** The account of one step. */
export interface Journal {
  /** The first few only, as each costs two inspections. */
  readonly events: HashEvent[];
  untoldEvents: number;
  readonly remarks: Remark[];
}

export function emptyJournal(): Journal {
  return { events: [], untoldEvents: 0, remarks: [] };
}
