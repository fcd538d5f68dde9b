// forEachOrder makes every run of a sweep, and counts those that throw.
import { checkedCallback } from '../../runtime/callbacks';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { FUNCTION_TO_RUN, refuseGenerator } from '../arguments';
import { messageOf, perform, type Procedure } from '../observe/attempt';
import { type CheckedFunction, Run, SIMULATION_NOTE } from './run';
import { type Replay, replayLines, Sweep, type SweepOptions } from './sweep';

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
  return perform(runAll(fn, new Sweep('forEachOrder', options, 1)));
}

function* runAll(fn: CheckedFunction, sweep: Sweep): Procedure<void> {
  const failuresByVersion = new Map(sweep.versions.map((version) => [version, 0]));
  let first: { run: Run; error: unknown } | undefined;
  for (const replay of sweep) {
    // A simulated failure may not replay. So a function that walks no hash of its own is refused, and not simulated.
    const run = new Run(sweep, replay, { simulates: sweep.coverage.anyVaried });
    const outcome = yield* run.attempt(fn);
    if (!outcome.threw) continue;
    first ??= { run, error: outcome.error };
    failuresByVersion.set(replay.version, failuresByVersion.get(replay.version)! + 1);
  }
  if (first === undefined) {
    return yield* sweep.checkOrdersVaried((again) => new Run(sweep, again, { simulates: false }).attempt(fn));
  }

  const { replay, hasSimulated } = first.run;
  const failures = [...failuresByVersion.values()].reduce((sum, count) => sum + count);
  const runs = sweep.runsPerVersion * sweep.versions.length;
  const lines = [messageOf(first.error), '', `Failed under ${share(failures, runs)}.`];
  if (failuresByVersion.size > 1) {
    failuresByVersion.forEach((count, version) =>
      lines.push(`  Perl ${version}: ${share(count, sweep.runsPerVersion)}`),
    );
  }
  if (!(yield* new Run(sweep, replay, { simulates: hasSimulated }).attempt(fn)).threw) {
    lines.push('The first of them passed when it was run again, so something other than the order changes too.');
  }
  lines.push('Replay the first with either of:', ...replayLines(replay).map((line) => `  ${line}`));
  if (hasSimulated) lines.push('', SIMULATION_NOTE);
  throw new SweepError(lines.join('\n'), first.error, replay, failures, runs);
}

function share(failures: number, runs: number): string {
  return `${failures} of ${runs} seeds (${Number(((100 * failures) / runs).toPrecision(3))}%)`;
}
