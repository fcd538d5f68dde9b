// Questions about the chains that `inspect()` returns.
import type { HashInspection } from '../..';

export interface Move {
  readonly key: string;
  readonly from: number;
  readonly to: number;
}

function bucketsByKey({ chains }: HashInspection): Map<string, number> {
  return new Map(chains.flatMap((chain, bucket) => chain.map((key) => [key, bucket] as const)));
}

/** -1 if the key is not in the hash. */
export function bucketOf({ chains }: HashInspection, key: string): number {
  return chains.findIndex((chain) => chain.includes(key));
}

/** The keys that are in both states, but in different buckets. */
export function movesBetween(before: HashInspection, after: HashInspection): Move[] {
  const old = bucketsByKey(before);
  return [...bucketsByKey(after)].flatMap(([key, to]) => {
    const from = old.get(key) ?? to;
    return from === to ? [] : [{ key, from, to }];
  });
}

/** The bucket that a walk visits when RITER is `riter`. */
export function bucketAt(riter: number, mask: number | undefined, max: number): number {
  return (riter ^ (mask ?? 0)) & max;
}
