/** A long walk counts as one restart for every so many steps, or a large hash would take too long to stop. */
const STEPS_PER_RESTART = 100;
/** However long its walks are, a loop may start again this often. */
const FEWEST_RESTARTS = 10;
/** How many times `maxRestarts` a loop gets if it may be a search, or a priming read, that is made again and again. */
export const BENEFIT_OF_DOUBT = 100;

/** How much a hash has been walked. */
export interface Work {
  readonly walks: number;
  readonly steps: number;
}

/** Counts how often the `each` at one place starts a walk, until it is handed the end of one. */
export class RestartCounter {
  private readonly firstKeys = new Set<string>();
  private restarts = 0;
  private resetsOnEveryTurn = 0;

  constructor(
    private readonly atFirst: Work,
    private readonly maxRestarts: number,
  ) {}

  isNewFirstKey(key: string): boolean {
    return this.firstKeys.size < this.firstKeys.add(key).size;
  }

  /** @param wasResetAtOnce The last walk was reset after one step, by a call that is made only in mid-walk. */
  noteRestart(now: Work, wasResetAtOnce: boolean): 'fine' | 'doubtful' | 'endless' {
    const { atFirst, maxRestarts } = this;
    this.restarts++;
    this.resetsOnEveryTurn = wasResetAtOnce ? this.resetsOnEveryTurn + 1 : 0;

    const fewest = Math.min(FEWEST_RESTARTS, maxRestarts);
    const work = Math.max(now.walks - atFirst.walks, (now.steps - atFirst.steps) / STEPS_PER_RESTART);
    if (this.restarts <= fewest || work <= maxRestarts) return 'fine';
    return this.resetsOnEveryTurn > fewest || work > BENEFIT_OF_DOUBT * maxRestarts ? 'endless' : 'doubtful';
  }
}
