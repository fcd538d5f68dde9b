// When to take a loop for endless.
import type { Loop } from './loop';

/** How sure it is that a restart is an accident, and not a new use of the loop. */
export type Accident = 'certain' | 'possible' | 'unlikely';

/** From this many keys on, a hash gets fewer restarts, as each takes longer. */
const LARGE_HASH = 100;
const FEWEST_RESTARTS = 10;
const BENEFIT_OF_DOUBT = 100;
/** A loop that inserts may go on this many times for each key that it began with. */
const GROWTH = 10;

/** Counts how often the loop at one place meets its keys again without getting to the end. */
export class Patience {
  private restarts = 0;
  private restartsInVain = 0;
  private lastLap = 0;

  constructor(private readonly maxRestarts: number) {}

  endsWithRestart({ lap, sizeAtStart }: Loop, accident: Accident): boolean {
    // A search that is made again and again gets more or less far. An endless loop goes round in one circle.
    const inVain = accident === 'certain' || lap === this.lastLap;
    this.lastLap = lap;
    this.restartsInVain = inVain ? this.restartsInVain + 1 : 0;
    this.restarts++;

    const { maxRestarts } = this;
    if (accident === 'unlikely') return this.restartsInVain > maxRestarts * BENEFIT_OF_DOUBT;
    const limit = Math.min(maxRestarts, Math.max(FEWEST_RESTARTS, (maxRestarts * LARGE_HASH) / sizeAtStart));
    return this.restartsInVain > limit || this.restarts > maxRestarts * BENEFIT_OF_DOUBT;
  }
}

export function hasGrownTooLong({ stepsAfterInsertion, sizeAtStart }: Loop, maxRestarts: number): boolean {
  return stepsAfterInsertion > maxRestarts + GROWTH * sizeAtStart;
}
