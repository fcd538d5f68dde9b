// checkOrderIndependent runs a function under each seed of a sweep (sweep.ts, run.ts), and compares a snapshot of
// each result with the first (snapshot.ts, difference.ts). When two differ, it makes sure that each seed gives its
// result again, and then finds the calls to blame by sorting them (blame.ts).
import { checkedCallback } from '../../runtime/callbacks';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { FUNCTION_TO_RUN } from '../arguments';
import { perform, type Procedure } from '../observe/attempt';
import { accusations, blame, type Culprit } from './blame';
import { type Difference, findDifference } from './difference';
import { type CheckedFunction, Run, SIMULATION_NOTE } from './run';
import { refuseUnreachableSnapshots } from './stored-snapshots';
import { type Replay, replayLines, Sweep, type SweepOptions } from './sweep';
import { runTrial, type Trial } from './trial';

/** A result depends on hash order. If one of the two runs threw, `cause` is what it threw. */
export class OrderDependenceError extends Error {
  override readonly name = 'OrderDependenceError';

  /** @internal */
  constructor(
    message: string,
    options: ErrorOptions,
    /** Two runs whose results differ. */
    readonly replays: readonly [Replay, Replay],
    /** Empty if the order reaches the result some other way, as through `inspect()`. */
    readonly culprits: readonly Culprit[],
  ) {
    super(message, options);
  }
}

/** How often a seed must give its result again before the difference is put down to the order. */
const CONFIRMATIONS = 3;

/**
 * Runs `fn` under many seeds, and returns its result if that is always the same. Arrays and strings are compared in
 * order; hashes, objects, maps and sets are not.
 * @throws {OrderDependenceError} If it is not, with the calls whose order matters.
 */
export function checkOrderIndependent<Result>(
  fn: (runtime: PerlRuntime) => PromiseLike<Result>,
  options?: SweepOptions,
): Promise<Result>;
export function checkOrderIndependent<Result>(fn: (runtime: PerlRuntime) => Result, options?: SweepOptions): Result;
export function checkOrderIndependent(fn: CheckedFunction, options: SweepOptions = {}): unknown {
  checkedCallback(fn, 'checkOrderIndependent', FUNCTION_TO_RUN);
  refuseUnreachableSnapshots('checkOrderIndependent', fn);
  return perform(compareAll(fn, new Sweep('checkOrderIndependent', options, 2)));
}

function* compareAll(fn: CheckedFunction, sweep: Sweep): Procedure<unknown> {
  let first: Trial | undefined;
  for (const replay of sweep) {
    const trial = yield* runTrial(fn, sweep, replay);
    first ??= trial;
    const difference = findDifference(first.snapshot, trial.snapshot);
    if (!difference) continue;

    for (let round = 0; round < CONFIRMATIONS; round++) {
      yield* checkRepeatable(fn, sweep, first);
      yield* checkRepeatable(fn, sweep, trial);
    }
    throw dependenceError(first, trial, difference, yield* blame(fn, sweep, first.replay, trial.replay));
  }
  const { replay, snapshot, outcome } = first!;
  if (!outcome.threw) yield* sweep.checkOrdersVaried((again) => runTrial(fn, sweep, again));
  // Comparing may have used up an iterator in the result, so the caller gets one that nothing has read.
  const last = snapshot.iterated ? yield* new Run(sweep, replay, { simulates: true }).attempt(fn) : outcome;
  if (last.threw) throw last.error;
  return last.value;
}

function* checkRepeatable(fn: CheckedFunction, sweep: Sweep, { replay, snapshot }: Trial): Procedure<void> {
  const difference = findDifference(snapshot, (yield* runTrial(fn, sweep, replay)).snapshot);
  if (!difference) return;
  throw new Error(
    `Two runs under one seed differ, so hash order cannot be judged: ${difference.path} was ${difference.first}, ` +
      `and then ${difference.second}. Either state carries over between runs, such as the calls of a mock, or the ` +
      'function reads a clock or random numbers',
  );
}

function dependenceError(first: Trial, second: Trial, difference: Difference, culprits: Culprit[]): Error {
  const lines = [
    'The result depends on hash order.',
    ...accusations(culprits),
    '',
    ...evidence(`${difference.path}: ${difference.first}`, first),
    ...evidence(`${difference.path}: ${difference.second}`, second),
  ];
  if (culprits.some(({ simulated }) => simulated)) lines.push('', SIMULATION_NOTE);
  const failure = [first.outcome, second.outcome].find((outcome) => outcome.threw);
  const options = failure ? { cause: failure.error } : {};
  return new OrderDependenceError(lines.join('\n'), options, [first.replay, second.replay], culprits);
}

function evidence(finding: string, { replay }: Trial): string[] {
  return [finding, ...replayLines(replay).map((line) => `  ${line}`)];
}
