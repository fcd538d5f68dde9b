// What the picture says of each bucket and entry, apart from where it goes.
import type { PerlRuntime } from '../..';
import { bucketAt, movesBetween } from '../chains';
import type { HashState } from '../run-script';

export interface Entry {
  readonly key: string;
  /** Its place in the walk, from 1. Absent for an entry that has been deleted. */
  readonly place: number | undefined;
  readonly isEiter: boolean;
  /** What the step did to it, in a word or two. */
  readonly change: string | undefined;
}

export interface Row {
  readonly bucket: number;
  readonly isRiter: boolean;
  /** The chain, with a lazily deleted entry in its old place. */
  readonly entries: readonly Entry[];
}

/** The one key that the step added, if it did. */
export function addedKey({ touchedKey, inspection, previous }: HashState): string | undefined {
  return inspection.keys > (previous?.keys ?? 0) ? touchedKey : undefined;
}

export function rowsOf(state: HashState, runtime: PerlRuntime, first: number, count: number): Row[] {
  const { inspection, previous, entries, afterDeleted } = state;
  const { chains, riter, eiter, lazyDelete, mask, max, rehashed } = inspection;
  const places = new Map(entries.map(([key], index) => [key, index + 1]));
  const changes = new Map(
    previous ? movesBetween(previous, inspection).map(({ key, from }) => [key, `from ${from}`]) : [],
  );
  const added = addedKey(state);
  if (added !== undefined) changes.set(added, 'new');

  const riterBucket = riter === -1 ? undefined : bucketAt(riter, mask, max);
  const deletedBucket = rehashed || eiter === undefined ? riterBucket : runtime.hashValue(eiter) & max;
  return chains.slice(first, first + count).map((chain, index) => {
    const bucket = first + index;
    const row = chain.map((key): Entry => ({
      key,
      place: places.get(key),
      isEiter: key === eiter && !lazyDelete,
      change: changes.get(key),
    }));
    if (lazyDelete && bucket === deletedBucket) {
      const follower = chain.findIndex((key) => key === afterDeleted);
      row.splice(follower === -1 ? row.length : follower, 0, {
        key: eiter!,
        place: undefined,
        isEiter: true,
        change: 'deleted',
      });
    }
    return { bucket, isRiter: bucket === riterBucket, entries: row };
  });
}
