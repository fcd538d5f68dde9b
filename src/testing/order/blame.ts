// Finds the calls that make two runs differ.
import type { Procedure } from '../observe/attempt';
import { type CallSite, formatSite, siteOf, StackReader } from '../observe/call-stack';
import type { OrderedCall } from './borrow-order';
import { findDifference } from './difference';
import { narrow } from './narrow';
import type { Sweep } from './sweep';
import { runTrial, type Subject, type Trial } from './trial';

/** A call whose order matters. */
export interface Culprit extends CallSite {
  readonly call: OrderedCall;
  /** The hash was made before the run, so its order under each seed is simulated, and may not replay. */
  readonly simulated: boolean;
}

/**
 * Repeats the first run while some calls get the order of the second, and keeps the fewest calls that still turn the
 * one result into the other. A call whose result is sorted makes no difference, and so drops out.
 */
export function* blame(fn: Subject, sweep: Sweep, first: Trial, second: Trial): Procedure<Culprit[]> {
  const stacks = new StackReader();
  const suspects = new Map<string, Culprit>();

  function mix(isChosen: (place: string) => boolean): Procedure<Trial> {
    return runTrial(fn, sweep, first.replay, {
      from: second.replay,
      borrows(call, body) {
        const site = siteOf(stacks.read());
        const place = formatSite(site);
        if (!suspects.has(place)) suspects.set(place, { ...site, call, simulated: sweep.isPast(body.runtime) });
        return isChosen(place);
      },
    });
  }

  const { imprint: target } = yield* mix(() => true);
  if (!findDifference(first.imprint, target)) return [];

  const places = yield* narrow([...suspects.keys()], function* (kept) {
    const { imprint } = yield* mix((place) => kept.includes(place));
    return !findDifference(imprint, target);
  });
  return places.map((place) => suspects.get(place)!);
}
