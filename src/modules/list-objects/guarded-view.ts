import { PerlHash } from '../../hash/perl-hash';
import type { TieHandler } from '../../hash/tie-handler';
import { tie } from '../../idioms/tied/tie';

export interface Guard<V> {
  /** Throws if the hash may not change. */
  beforeChange(): void;
  admit(value: V): V;
}

/** A tied hash that reads from `storage`, and writes to it only what `guard` lets through. */
export function guardedView<V>(storage: PerlHash<V>, guard: Guard<V>): PerlHash<V> {
  const writable = (): PerlHash<V> => {
    guard.beforeChange();
    return storage;
  };
  const view = new PerlHash<V>(undefined, { runtime: storage.runtime });
  tie<V, TieHandler<V>>(view, {
    FETCH: (key) => storage.get(key),
    EXISTS: (key) => storage.exists(key),
    FIRSTKEY: () => (storage.count() > 0 ? storage.eachKey() : undefined),
    NEXTKEY: () => storage.eachKey(),
    SCALAR: () => storage.scalar(),
    STORE: (key, value) => writable().set(key, guard.admit(value)),
    DELETE: (key) => writable().delete(key),
    CLEAR: () => writable().clear(),
  });
  return view;
}
