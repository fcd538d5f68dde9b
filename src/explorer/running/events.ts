import type { HashInspection } from '../..';
import type { Variable } from '../parsing/syntax';
import type { Container, Hash, Value } from './values';

/** What a statement did to a hash. `create` makes an element in order to change it, and `vivify` fills one. */
export type HashOperation =
  | { readonly kind: 'declare' | 'undef' | 'count' | 'reset' }
  | { readonly kind: 'assign'; readonly pairs: number; readonly copyOf: Hash | undefined }
  | {
      readonly kind: 'store' | 'create' | 'vivify' | 'fetch' | 'exists' | 'delete';
      readonly key: string;
      readonly value: Value;
    }
  | { readonly kind: 'storeSlice' | 'fetchSlice' | 'deleteSlice'; readonly keys: readonly string[] }
  | { readonly kind: 'keys' | 'values' | 'safekeys'; readonly items: readonly Value[] }
  | { readonly kind: 'flatten' | 'safeCount' }
  | { readonly kind: 'each'; readonly key: string | undefined }
  | { readonly kind: 'scalar'; readonly value: Value }
  | { readonly kind: 'presize'; readonly keys: number };

export type HashEvent = HashOperation & {
  readonly hash: Hash;
  readonly before: HashInspection;
  readonly after: HashInspection;
};

/** What a statement did besides. */
export type Remark =
  | { readonly kind: 'declare'; readonly variables: readonly Variable[] }
  | { readonly kind: 'set'; readonly variable: Variable; readonly value: Value }
  | { readonly kind: 'setArray'; readonly array: Value[] }
  | { readonly kind: 'print'; readonly text: string }
  | { readonly kind: 'match'; readonly text: string; readonly found: string | undefined }
  | { readonly kind: 'matchAll'; readonly text: string; readonly items: readonly Value[] }
  | { readonly kind: 'test'; readonly outcome: boolean }
  | { readonly kind: 'loop'; readonly items: readonly Value[] }
  | { readonly kind: 'sort'; readonly items: readonly Value[]; readonly tie: readonly [Value, Value] | undefined }
  | { readonly kind: 'last' | 'next' | 'block' };

/** What the picture marks in a hash that a step worked on. */
export interface Touch {
  readonly before: HashInspection;
  /** The last key that the step stored, looked up or reached. */
  key: string | undefined;
}

/** The account of one step. */
export interface Journal {
  /** The first few only, as each costs two inspections. */
  readonly events: HashEvent[];
  untoldEvents: number;
  readonly remarks: Remark[];
  readonly touches: Map<Hash, Touch>;
  /** The hashes and arrays that the step worked on, the latest last. */
  readonly visits: Container[];
}

export function emptyJournal(): Journal {
  return { events: [], untoldEvents: 0, remarks: [], touches: new Map(), visits: [] };
}
