// Decides when a loop that starts walk after walk, and is never handed the end of one, is endless.
import type { CallStack } from '../observe/call-stack';

/** A long walk counts as one restart for every so many steps, or a large hash would take too long to stop. */
const STEPS_PER_RESTART = 100;
/** However long its walks are, a loop may start again this often. */
const FEWEST_RESTARTS = 10;
/** A search that is made very often also starts again without ending, so it may pass `maxRestarts` this many times. */
const SEARCH_RESTART_FACTOR = 100;

export class RestartCounter {
  /** Once a loop is past `maxRestarts`, most of its walks go unexamined, since reading their stacks would be slow. */
  walksToSkip = 0;

  private readonly byLoop = new Map<CallStack, { starts: number; restarts: number }>();

  constructor(private readonly maxRestarts: number) {}

  noteEnd(loop: CallStack): void {
    this.byLoop.delete(loop);
  }

  /**
   * @param steps How many keys the last walk visited, together with any list of keys that was made since.
   * @param resetsAfterOneStep How many of the loop's walks in a row were reset after one step. No search does that.
   */
  isOneStartTooMany(loop: CallStack, steps: number, resetsAfterOneStep: number): boolean {
    const { maxRestarts } = this;
    const tally = this.byLoop.get(loop) ?? { starts: 0, restarts: 0 };
    this.byLoop.set(loop, tally);
    const fewest = Math.min(FEWEST_RESTARTS, maxRestarts);
    const isOverLimit = (): boolean => tally.starts > fewest && tally.restarts > maxRestarts;

    // Past the limit, this walk also stands for those that were skipped.
    tally.restarts += Math.max(1, steps / STEPS_PER_RESTART) * (isOverLimit() ? SEARCH_RESTART_FACTOR : 1);
    tally.starts++;
    if (!isOverLimit()) return false;
    this.walksToSkip = SEARCH_RESTART_FACTOR - 1;
    return resetsAfterOneStep > fewest || tally.restarts > SEARCH_RESTART_FACTOR * maxRestarts;
  }
}
