import { messageOf, type Outcome, type Procedure } from '../observe/attempt';
import { type CheckedFunction, Run, type RunOptions } from './run';
import { type ResultSnapshot, snapshotOfResult, snapshotOfThrow } from './snapshot';
import type { Replay, Sweep } from './sweep';

/** A run of `checkOrderIndependent`, and how it ended. */
export interface Trial {
  readonly replay: Replay;
  readonly outcome: Outcome;
  readonly snapshot: ResultSnapshot;
}

export function* runTrial(
  fn: CheckedFunction,
  sweep: Sweep,
  replay: Replay,
  sorts?: RunOptions['sorts'],
): Procedure<Trial> {
  const run = new Run(sweep, replay, { simulates: true, sorts });
  const outcome = yield* run.attempt(fn);
  const snapshot = outcome.threw
    ? snapshotOfThrow(messageOf(outcome.error))
    : run.resume(() => snapshotOfResult(outcome.value));
  return { replay, outcome, snapshot };
}
