import { useMemo, useState } from 'preact/hooks';

import type { PerlRuntime } from '../..';
import { bucketOf } from '../running/chains';
import { BUCKETS_SHOWN } from '../drawing/draw-hash';
import type { HashState } from '../running/scene';

/** That of the key that was just selected, or else of the step's key, of the selected one, or the first in use. */
function bucketToFollow(
  state: HashState,
  runtime: PerlRuntime,
  selectedKey: string | undefined,
  isFresh: boolean,
): number {
  const { inspection, touchedKey } = state;
  for (const key of isFresh || touchedKey === undefined ? [selectedKey, touchedKey] : [touchedKey]) {
    const bucket = key === undefined ? -1 : bucketOf(inspection, key);
    if (bucket !== -1) return bucket;
  }
  if (touchedKey !== undefined) return runtime.hashValue(touchedKey) & inspection.max;
  const firstInUse = inspection.chains.findIndex((chain) => chain.length > 0);
  return Math.max(0, firstInUse);
}

/** The first bucket in view, and a way to turn elsewhere until the step or the selection changes. */
export function useFirstBucket(
  state: HashState,
  runtime: PerlRuntime,
  selectedKey: string | undefined,
): [firstBucket: number, turnTo: (bucket: number) => void] {
  const stateAtSelection = useMemo(() => state, [selectedKey]);
  const followed = useMemo(
    () => ({ bucket: bucketToFollow(state, runtime, selectedKey, state === stateAtSelection) }),
    [state, selectedKey],
  );
  const [turned, setTurned] = useState<{ bucket: number; from: typeof followed }>();
  const { bucket } = turned?.from === followed ? turned : followed;
  const turnTo = (to: number): void => setTurned({ bucket: to & state.inspection.max, from: followed });
  return [bucket - (bucket % BUCKETS_SHOWN), turnTo];
}
