// forEachOrder makes every run of a sweep, and counts those that throw.
import { checkedCallback } from '../../runtime/callbacks';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { FUNCTION_TO_RUN, refuseGenerator } from '../arguments';
import { messageOf, perform, type Procedure } from '../observe/attempt';
import { type CheckedFunction, Run, SIMULATION_NOTE } from './run';
import { refuseUnreachableSnapshots } from './stored-snapshots';
import { type Replay, replayLines, Sweep, type SweepOptions } from './sweep';
import { CARRIES_OVER, share, Tally } from './tally';

/** Some runs of `forEachOrder` failed. `cause` is what the first of them threw. */
export class SweepError extends Error {
  override readonly name = 'SweepError';

  /** @internal */
  constructor(
    message: string,
    cause: unknown,
    /** The first run that failed. */
    readonly replay: Replay,
    readonly failures: number,
    readonly runs: number,
  ) {
    super(message, { cause });
  }
}

/**
 * Runs `fn` under many seeds, each time with a new ambient runtime, which it is also given.
 * @throws {SweepError} If any run throws.
 */
export function forEachOrder(fn: (runtime: PerlRuntime) => PromiseLike<unknown>, options?: SweepOptions): Promise<void>;
export function forEachOrder(fn: (runtime: PerlRuntime) => unknown, options?: SweepOptions): void;
export function forEachOrder(fn: (runtime: PerlRuntime) => unknown, options: SweepOptions = {}): void | Promise<void> {
  checkedCallback(fn, 'forEachOrder', FUNCTION_TO_RUN);
  refuseGenerator('forEachOrder', fn);
  refuseUnreachableSnapshots('forEachOrder', fn);
  return perform(runAll(fn, new Sweep('forEachOrder', options, 1)));
}

function* runAll(fn: CheckedFunction, sweep: Sweep): Procedure<void> {
  const tally = new Tally();
  for (const replay of sweep) {
    // A simulated failure may not replay. So a function that walks no hash of its own is refused, and not simulated.
    const run = new Run(sweep, replay, { simulates: sweep.coverage.anyVaried });
    tally.add(run, yield* run.attempt(fn));
  }
  const { firstFailure, failedVersions } = tally;
  if (firstFailure === undefined) {
    return yield* sweep.checkOrdersVaried((again) => new Run(sweep, again, { simulates: false }).attempt(fn));
  }

  const { run, error } = firstFailure;
  const doubt = yield* tally.doubt(({ replay, hasSimulated }) =>
    new Run(sweep, replay, { simulates: hasSimulated }).attempt(fn),
  );
  const verdict =
    doubt === CARRIES_OVER
      ? [`${doubt} Make or clear it inside the function.`]
      : [...shares(failedVersions, sweep), ...(doubt ? [doubt] : []), ...howToReplay(run)];
  const message = [messageOf(error), '', ...verdict].join('\n');
  throw new SweepError(message, error, run.replay, failedVersions.length, sweep.runs);
}

function shares(failedVersions: readonly string[], { versions, runs, runsPerVersion }: Sweep): string[] {
  const ofVersion = (version: string): string =>
    `  Perl ${version}: ${share(failedVersions.filter((failed) => failed === version).length, runsPerVersion)}`;
  return [
    `Failed under ${share(failedVersions.length, runs)}.`,
    ...(versions.length > 1 ? versions.map(ofVersion) : []),
  ];
}

function howToReplay({ replay, hasSimulated }: Run): string[] {
  const lines = ['Replay the first with either of:', ...replayLines(replay).map((line) => `  ${line}`)];
  return hasSimulated ? [...lines, '', SIMULATION_NOTE] : lines;
}
