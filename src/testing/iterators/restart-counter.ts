// Decides when a loop that starts walk after walk, and is never handed the end of one, is endless.
import type { CallStack } from '../observe/call-stack';

/** A long walk counts as one restart for every so many steps, or a large hash would take too long to stop. */
const STEPS_PER_RESTART = 100;
/** However long its walks are, a loop may start again this often. */
const FEWEST_RESTARTS = 10;
/** How many times `maxRestarts` a loop gets if it may be a search, or a priming read, that is made again and again. */
const BENEFIT_OF_DOUBT = 100;

export class RestartCounter {
  /** While a loop is in doubt, most walks go by without a look at the stack, which would take too long. */
  walksToSkip = 0;

  private readonly byLoop = new Map<CallStack, { starts: number; restarts: number }>();

  constructor(private readonly maxRestarts: number) {}

  noteEnd(loop: CallStack): void {
    this.byLoop.delete(loop);
  }

  /**
   * @param steps How many keys the last walk visited, together with any list of keys that was made since.
   * @param resetsAtOnce How many of the loop's walks in a row were reset after one step. No search does that.
   */
  isOneStartTooMany(loop: CallStack, steps: number, resetsAtOnce: number): boolean {
    const { maxRestarts } = this;
    const tally = this.byLoop.get(loop) ?? { starts: 0, restarts: 0 };
    this.byLoop.set(loop, tally);
    const fewest = Math.min(FEWEST_RESTARTS, maxRestarts);
    const isInDoubt = (): boolean => tally.starts > fewest && tally.restarts > maxRestarts;

    // A loop in doubt has also made the walks that were skipped.
    tally.restarts += Math.max(1, steps / STEPS_PER_RESTART) * (isInDoubt() ? BENEFIT_OF_DOUBT : 1);
    tally.starts++;
    if (!isInDoubt()) return false;
    this.walksToSkip = BENEFIT_OF_DOUBT - 1;
    return resetsAtOnce > fewest || tally.restarts > BENEFIT_OF_DOUBT * maxRestarts;
  }
}
