// Finds the calls that make two runs differ.
import type { Procedure } from '../observe/attempt';
import { type CallSite, formatSite, StackReader } from '../observe/call-stack';
import { findDifference } from './difference';
import { narrow } from './narrow';
import type { CheckedFunction } from './run';
import type { Replay, Sweep } from './sweep';
import { runTrial } from './trial';

/** A call whose order matters. */
export interface Culprit extends CallSite {
  /** `iteration` is `for...of`, a spread or `JSON.stringify`. */
  readonly call: 'keys' | 'values' | 'entries' | 'each' | 'iteration' | 'scalar';
  /** The hash did not have the run's runtime, so its order under each seed is simulated, and may not replay. */
  readonly simulated: boolean;
}

const CALL_NAMES: Readonly<Record<Culprit['call'], string>> = {
  keys: 'keys',
  values: 'values',
  entries: 'entries',
  each: 'each',
  iteration: 'for...of, spread or toJSON',
  scalar: 'scalar',
};

/**
 * With every walk sorted, the two runs agree. This keeps the fewest calls that must be sorted for both to give that
 * same result. A call that the program sorts or sums by itself makes no difference, and so drops out.
 */
export function* blame(fn: CheckedFunction, sweep: Sweep, first: Replay, second: Replay): Procedure<Culprit[]> {
  const stacks = new StackReader();
  const suspects = new Map<string, Culprit>();

  const { snapshot: whenSorted } = yield* runTrial(fn, sweep, first, (call, simulated) => {
    const [site] = stacks.read().sites;
    const where = formatSite(site);
    if (!suspects.has(where) || simulated) suspects.set(where, { ...site, call, simulated });
    return true;
  });

  function* sortingSuffices(kept: readonly string[]): Procedure<boolean> {
    const unsorted = new Set(suspects.keys());
    for (const where of kept) unsorted.delete(where);
    for (const replay of [second, first]) {
      const trial = yield* runTrial(fn, sweep, replay, () => !unsorted.has(formatSite(stacks.read().sites[0])));
      if (findDifference(whenSorted, trial.snapshot)) return false;
    }
    return true;
  }

  const all = [...suspects.keys()];
  if (!(yield* sortingSuffices(all))) return [];
  return (yield* narrow(all, sortingSuffices)).map((where) => suspects.get(where)!);
}

/** The indented lines of a report that name the culprits. */
export function accusations(culprits: readonly Culprit[]): string[] {
  if (culprits.length === 0) return ['  No call of keys, values or each accounts for it.'];
  return culprits.map((culprit) => `  The order of ${CALL_NAMES[culprit.call]} matters at ${formatSite(culprit)}`);
}
