// Counts the runs of a sweep that throw, and makes sure that the order is why they do.
import type { Outcome, Procedure } from '../observe/attempt';
import type { Run } from './run';

export const CARRIES_OVER =
  'A seed that had passed failed when it was run again, so hash order cannot be judged. Most likely state carries ' +
  'over between runs, such as the calls of a mock or the contents of a fixture.';

const FAILURE_VANISHED =
  'The first of them passed when it was run again, so something other than the order changes too.';

export class Tally {
  /** Not the first, in which a hash from outside may have had an order of its own that does not come again. */
  lastPass: Run | undefined;
  firstFailure: { readonly run: Run; readonly error: unknown } | undefined;
  /** The release of each run that failed. */
  readonly failedVersions: string[] = [];

  add(run: Run, outcome: Outcome): void {
    if (outcome.threw) {
      this.firstFailure ??= { run, error: outcome.error };
      this.failedVersions.push(run.replay.version);
    } else {
      this.lastPass = run;
    }
  }

  /**
   * After a failure, tries again a seed that passed and one that failed, and says what is amiss if one ends otherwise.
   * The passing seed is tried twice in a row, which state that flips with each run cannot survive.
   */
  *doubt(repeat: (run: Run) => Procedure<Outcome>): Procedure<string | undefined> {
    const { lastPass, firstFailure } = this;
    if (lastPass && ((yield* repeat(lastPass)).threw || (yield* repeat(lastPass)).threw)) return CARRIES_OVER;
    return (yield* repeat(firstFailure!.run)).threw ? undefined : FAILURE_VANISHED;
  }
}

export function share(failures: number, runs: number): string {
  return `${failures} of ${runs} seeds (${Number(((100 * failures) / runs).toPrecision(3))}%)`;
}
