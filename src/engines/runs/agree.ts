// Whether two results are the same but for noise, with as few reruns as it takes to know.
import { type Difference, differences, hasDifference, isSteady } from './differences';
import { variationIn } from './noise';
import { STATUS } from './places';
import { fingerprint, type Outcome, type Result } from './result';

/**
 * What may vary under one seed between runs that agree: noise of a known shape, such as a time; any noise, which
 * includes random numbers; or anything but the exit status.
 */
export type Tolerance = 'known noise' | 'noise' | 'anything';

interface Rerunner {
  readonly isQuiet: boolean;
  rerun(result: Result): Promise<void>;
}

/** A timing that flips between two values stays apart through this many rounds once in 4,096 times, at most. */
export const RERUN_ROUNDS = 6;
/** Fewer runs could make a few values that come back look like fresh ones. */
const ROUNDS_BEFORE_GUESSING = 3;
/** Further differences could only spare some reruns, and two long outputs can have millions. */
const ENOUGH_DIFFERENCES = 1000;

export async function agree(a: Result, b: Result, tolerance: Tolerance, runner: Rerunner): Promise<boolean> {
  if (fingerprint(a.outcomes[0]) === fingerprint(b.outcomes[0])) return true;
  const hasOneStatus = (): boolean =>
    [...a.outcomes, ...b.outcomes].every(({ status }) => status === a.outcomes[0].status);

  for (let round = 0; hasOneStatus(); round++) {
    const found = firstDifferences(a, b);
    // Words that differ may be a temporary name, until a rerun has repeated them. Digits may be a slow clock.
    if ((round > 0 || runner.isQuiet) && found.some(isInWords)) return false;
    if (found.length === 0 && isTolerated(a, b, tolerance, round)) return true;
    if (round === RERUN_ROUNDS) return false;
    await Promise.all([runner.rerun(a), runner.rerun(b)]);
  }
  return false;
}

function firstDifferences(a: Result, b: Result): Difference[] {
  const found: Difference[] = [];
  for (const difference of differences(a.outcomes, b.outcomes))
    if (found.push(difference) === ENOUGH_DIFFERENCES) break;
  return found;
}

/** Without reruns: whether something that cannot be a clock or a timing tells the two sets of runs apart. */
export function plainlyDiffer(left: readonly Outcome[], right: readonly Outcome[], tolerance: Tolerance): boolean {
  return hasDifference(
    left,
    right,
    (difference) =>
      difference.place.output === STATUS ||
      (tolerance !== 'anything' && (!difference.place.isWord || isInWords(difference))),
  );
}

function isInWords(difference: Difference): boolean {
  const [left, right] = [difference.left[0], difference.right[0]].map((value) => value.replace(/[\d.\s]/g, ''));
  return isSteady(difference) && left !== right;
}

function isTolerated(a: Result, b: Result, tolerance: Tolerance, round: number): boolean {
  if (tolerance === 'anything') return true;
  const { noise, unsteady } = variationIn([...a.outcomes, ...b.outcomes]);
  const mayGuess = tolerance === 'noise' && round >= ROUNDS_BEFORE_GUESSING;
  return unsteady.length === 0 && (mayGuess || !noise.some(({ isGuess }) => isGuess));
}
