import { withRuntime } from '../../runtime/ambient';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { checkCallback } from '../arguments';
import { attempt, messageOf, type Outcome, perform, type Procedure } from '../observe/attempt';
import { type CallSite, formatSite, siteOf, StackReader } from '../observe/call-stack';
import { type Body, intercepting, type Interceptor, isTied } from '../observe/intercept';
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
  checkCallback('forEachOrder', fn);
  return perform(runAll(fn, new Sweep('forEachOrder', options, 1)));
}

function* runAll(fn: (runtime: PerlRuntime) => unknown, sweep: Sweep): Procedure<void> {
  const walks = new WalkCensus(sweep.outerRuntime);
  function run(replay: Replay): Procedure<Outcome> {
    const runtime = sweep.start(replay);
    const call = (): unknown => withRuntime(runtime, () => fn(runtime));
    return attempt(() => (walks.anyVaried ? call() : intercepting(walks.interceptor, call)));
  }

  const failuresByVersion = new Map(sweep.versions.map((version) => [version, 0]));
  let first: { replay: Replay; error: unknown } | undefined;
  for (const replay of sweep) {
    const outcome = yield* run(replay);
    if (!outcome.threw) continue;
    first ??= { replay, error: outcome.error };
    failuresByVersion.set(replay.version, failuresByVersion.get(replay.version)! + 1);
  }
  if (first === undefined) return walks.checkSomeVaried();

  const { replay, error } = first;
  const failures = [...failuresByVersion.values()].reduce((sum, count) => sum + count);
  const runs = sweep.runsPerVersion * sweep.versions.length;
  const lines = [messageOf(error), '', `Failed under ${share(failures, runs)}.`];
  if (failuresByVersion.size > 1) {
    failuresByVersion.forEach((count, version) =>
      lines.push(`  Perl ${version}: ${share(count, sweep.runsPerVersion)}`),
    );
  }
  if (!(yield* run(replay)).threw) {
    lines.push('The first of them passed when it was run again, so something other than the order changes too.');
  }
  lines.push('Replay the first with either of:', ...replayLines(replay).map((line) => `  ${line}`));
  throw new SweepError(lines.join('\n'), error, replay, failures, runs);
}

function share(failures: number, runs: number): string {
  return `${failures} of ${runs} seeds (${Number(((100 * failures) / runs).toPrecision(3))}%)`;
}

/** Notices a sweep that proves nothing, because all the hashes that it walks were made before it. */
class WalkCensus {
  anyVaried = false;
  private firstFixed: CallSite | undefined;

  readonly interceptor: Interceptor;

  constructor(outerRuntime: PerlRuntime) {
    const note = <Result>(body: Body, proceed: () => Result): Result => {
      if (isTied(body)) return proceed();
      if (body.runtime === outerRuntime) this.firstFixed ??= siteOf(new StackReader().read());
      else this.anyVaried = true;
      return proceed();
    };
    this.interceptor = { each: note, eachKey: note, keys: note, values: note, entries: note, snapshot: note };
  }

  checkSomeVaried(): void {
    if (this.anyVaried || this.firstFixed === undefined) return;
    throw new Error(
      `forEachOrder tried only one order: the hash walked at ${formatSite(this.firstFixed)} was made before the ` +
        'sweep, and keeps its runtime. Make it inside the function',
    );
  }
}
