// A command can depend on hash order and also fail now and then for another reason. Repeating the runs that fail by
// chance keeps the second fault from hiding the first.
import { type Outcome, TIMED_OUT } from './result';

/** A status that the seed decides comes back each time. One that comes in a tenth of the runs is all but never kept. */
const MOST_REPEATS = 4;

export class RareFailures {
  /** The statuses that one run had, and another run of the same seed did not. */
  readonly statuses = new Set<string>();
  /** Once set, a run with any other status is repeated, to see whether that came by chance. */
  usualStatuses: ReadonlySet<string> | undefined = undefined;

  /** Calls `run` again while its status may have come by chance. */
  async runPast(run: () => Promise<Outcome>): Promise<Outcome> {
    let outcome = await run();
    for (let repeats = 0; repeats < this.repeatsFor(outcome.status); repeats++) {
      const again = await run();
      if (again.status !== outcome.status) this.statuses.add(outcome.status);
      outcome = again;
    }
    return outcome;
  }

  /** Sentences for the report. */
  get warnings(): string[] {
    if (this.statuses.size === 0) return [];
    const statuses = [...this.statuses].join(', or ');
    return [`Now and then a run also fails (${statuses}), and no seed replays that. Such runs were repeated.`];
  }

  private repeatsFor(status: string): number {
    if (this.statuses.has(status)) return MOST_REPEATS;
    return this.usualStatuses?.has(status) === false && status !== TIMED_OUT ? 1 : 0;
  }
}
