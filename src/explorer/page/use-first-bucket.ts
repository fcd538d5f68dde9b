import { useMemo, useState } from 'preact/hooks';

import type { PerlRuntime } from '../..';
import { bucketOf } from '../running/chains';
import { BUCKETS_SHOWN } from '../drawing/draw-hash';
import type { HashState } from '../running/scene';

/** That of the selected key, or else of the step's key, or else the first in use. */
function bucketToFollow({ inspection, touchedKey }: HashState, runtime: PerlRuntime, selectedKey?: string): number {
  for (const key of [selectedKey, touchedKey]) {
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
  const followed = useMemo(() => ({ bucket: bucketToFollow(state, runtime, selectedKey) }), [state, selectedKey]);
  const [turned, setTurned] = useState<{ bucket: number; from: typeof followed }>();
  const { bucket } = turned?.from === followed ? turned : followed;
  const turnTo = (to: number): void => setTurned({ bucket: to & state.inspection.max, from: followed });
  return [bucket - (bucket % BUCKETS_SHOWN), turnTo];
}
