// Finds the calls that make two runs differ.
import type { Procedure } from '../observe/attempt';
import { type CallSite, formatSite, StackReader } from '../observe/call-stack';
import { findDifference } from './difference';
import { narrow } from './narrow';
import type { CheckedFunction } from './run';
import type { Sweep } from './sweep';
import { runTrial, type Trial } from './trial';

/** A call whose order matters. */
export interface Culprit extends CallSite {
  /** `iteration` is `for...of`, a spread or `JSON.stringify`. */
  readonly call: 'keys' | 'values' | 'entries' | 'each' | 'iteration' | 'scalar';
  /** The hash did not have the run's runtime, so its order under each seed is simulated, and may not replay. */
  readonly simulated: boolean;
}

/**
 * With every walk sorted, the two runs agree. This keeps the fewest calls that must be sorted for both to give that
 * same result. A call that the program sorts or sums by itself makes no difference, and so drops out.
 */
export function* blame(fn: CheckedFunction, sweep: Sweep, first: Trial, second: Trial): Procedure<Culprit[]> {
  const stacks = new StackReader();
  const suspects = new Map<string, Culprit>();

  const { snapshot: whenSorted } = yield* runTrial(fn, sweep, first.replay, (call, simulated) => {
    const [site] = stacks.read().sites;
    const place = formatSite(site);
    if (!suspects.has(place) || simulated) suspects.set(place, { ...site, call, simulated });
    return true;
  });

  function* sortingSuffices(kept: readonly string[]): Procedure<boolean> {
    const unsorted = new Set(suspects.keys());
    for (const place of kept) unsorted.delete(place);
    for (const { replay } of [second, first]) {
      const trial = yield* runTrial(fn, sweep, replay, () => !unsorted.has(formatSite(stacks.read().sites[0])));
      if (findDifference(whenSorted, trial.snapshot)) return false;
    }
    return true;
  }

  const places = [...suspects.keys()];
  if (!(yield* sortingSuffices(places))) return [];
  return (yield* narrow(places, sortingSuffices)).map((place) => suspects.get(place)!);
}
