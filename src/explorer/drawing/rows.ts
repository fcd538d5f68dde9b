// What the picture says of each bucket and entry, apart from where it goes.
import { bucketAt, movesBetween } from '../running/chains';
import type { HashState } from '../running/scene';
import type { Value } from '../running/values';

export interface Entry {
  readonly key: string;
  /** Its place in the walk, from 1, and its value. Absent for a deleted entry or a placeholder. */
  readonly held: { readonly place: number; readonly value: Value } | undefined;
  /** It has been deleted, and only the iterator holds it. */
  readonly isUnlinked: boolean;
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

function changesOf({ previous, inspection }: HashState): Map<string, string> {
  if (!previous) return new Map();
  const changes = new Map(movesBetween(previous, inspection).map(({ key, from }) => [key, `from ${from}`]));
  const old = new Set(previous.chains.flat());
  const added = inspection.chains.flat().filter((key) => !old.has(key));
  // If a list fills the whole hash, marking every key would tell nothing.
  if (added.length === 1 || added.length < inspection.keys) for (const key of added) changes.set(key, 'new');
  return changes;
}

export function rowsOf(state: HashState, first: number, count: number): Row[] {
  const { inspection, entries, afterDeleted } = state;
  const { chains, riter, eiter, lazyDelete, mask, max } = inspection;
  const shown = chains.slice(first, first + count);
  const keys = new Set(shown.flat());
  const holdings = new Map<string, Entry['held']>();
  entries.forEach(([key, value], index) => keys.has(key) && holdings.set(key, { place: index + 1, value }));
  const changes = changesOf(state);

  const riterBucket = riter === -1 ? undefined : bucketAt(riter, mask, max);
  const deletedBucket = state.deletedBucket ?? riterBucket;
  return shown.map((chain, index) => {
    const bucket = first + index;
    const row = chain.map((key): Entry => ({
      key,
      held: holdings.get(key),
      isUnlinked: false,
      isEiter: key === eiter && !lazyDelete,
      change: holdings.has(key) ? changes.get(key) : 'placeholder',
    }));
    if (lazyDelete && bucket === deletedBucket) {
      const follower = chain.findIndex((key) => key === afterDeleted);
      const deleted = { key: eiter!, held: undefined, isUnlinked: true, isEiter: true, change: 'deleted' };
      row.splice(follower === -1 ? row.length : follower, 0, deleted);
    }
    return { bucket, isRiter: bucket === riterBucket, entries: row };
  });
}
