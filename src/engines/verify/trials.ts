// The seeded random cases that verify runs on both sides.
import seedrandom from 'seedrandom';

import * as steps from './steps';
import type { Step } from './steps';

/** Statements on one fresh hash. */
export type Trial = readonly Step[];

/** Past the lengths at which releases change functions, and several blocks into the long-key ones. */
const LONGEST_HASHED_KEY = 72;

/** Around the first splits, and past the 512 buckets at which some releases allocate the iterator. */
const HASH_SIZES = [2, 3, 5, 6, 7, 8, 9, 12, 17, 33, 70, 300];

/** Up to 5.16 keys of NUL bytes all collide, and so many make a hash switch functions. */
const COLLIDING_KEYS = 40;

const ITERATION_TRIALS = 10;
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const KEY_SUFFIXES = ['', '', '', '', '', '', 'é', 'ж', '_long_enough_for_the_other_function'];

class Dice {
  private readonly random: seedrandom.PRNG;

  constructor(seed: string) {
    this.random = seedrandom(seed);
  }

  below(limit: number): number {
    return Math.floor(this.random() * limit);
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  keys(count: number): string[] {
    return times(count, () => times(1 + this.below(3), () => this.pick(LETTERS)).join('') + this.pick(KEY_SUFFIXES));
  }
}

function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function hashValueTrials(seed: string): Trial[] {
  const dice = new Dice(seed);
  const bytes = (length: number): string => times(length, () => String.fromCharCode(dice.below(256))).join('');
  const keys = ['a', ...times(LONGEST_HASHED_KEY, (index) => bytes(index + 1))];
  return keys.map((key) => [steps.printHashValue(key)]);
}

export function orderTrials(seed: string): Trial[] {
  const dice = new Dice(seed);
  const fillings = HASH_SIZES.flatMap((size) => {
    const keys = dice.keys(size);
    const stores = keys.map(steps.store);
    return [stores, [steps.assign(keys)], stores.toSpliced(dice.below(size), 0, steps.presize(dice.below(4 * size)))];
  });
  fillings.push(times(COLLIDING_KEYS, (index) => steps.store('\0'.repeat(index + 1))));
  return fillings.map((filling) => [...filling, steps.PRINT_KEYS, steps.PRINT_SCALAR]);
}

export function iterationTrials(seed: string): Trial[] {
  const dice = new Dice(seed);
  return times(ITERATION_TRIALS, () => {
    const keys = dice.keys(4 + dice.below(30));
    const rareSteps = [steps.PRINT_KEYS, steps.PRINT_COUNT, steps.PRINT_SCALAR, steps.CLEAR, steps.UNDEF];
    const nextStep = (): Step =>
      dice.pick([
        ...times(6, () => steps.PRINT_EACH),
        ...times(4, () => steps.store(dice.pick(keys))),
        steps.thenEach(steps.DELETE_EACH),
        steps.thenEach(steps.remove(dice.pick(keys))),
        dice.pick(rareSteps),
      ]);
    return [...keys.slice(keys.length / 2).map(steps.store), ...times(60, nextStep), steps.PRINT_KEYS];
  });
}
