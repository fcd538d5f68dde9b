// What the groups mean.
import { hasDifference, isSteady } from '../runs/differences';
import { jestNoise } from '../runs/jest-report';
import { type Noise, variationIn } from '../runs/noise';
import { allEqual, type VaryingPlace, STATUS } from '../runs/places';
import { fingerprint, type Outcome, type Result, TIMED_OUT, type Trial } from '../runs/result';
import { type Group, groupBy, outcomesOf, statusOf } from './groups';

export interface Judgement {
  readonly verdict: 'same' | 'order' | 'flaky' | 'timed out';
  /** The two to show come first. */
  readonly groups: readonly Group[];
  readonly noise: readonly Noise[];
  /** A seed that gave two results, which differ by more than noise. */
  readonly stray?: Stray;
}

export interface Stray {
  readonly trial: Trial;
  /** Its runs that had the one result, and those that had the other. */
  readonly sides: readonly [Outcome[], Outcome[]];
  /** The share of all runs that did not have the commonest result. */
  readonly oddShare: number;
}

export function judge(groups: readonly Group[]): Judgement {
  const shown = groups.slice(0, 2).map((group) => ({ group, ...variationIn(outcomesOf(group)) }));
  const learned = shown.find((variation) => variation.noise.length > 0)?.noise ?? [];
  const noise = [...jestNoise(groups[0][0].outcomes[0]), ...learned];

  if (groups.flat().some(({ outcomes }) => !allEqual(outcomes.map(({ status }) => status)))) {
    return { verdict: 'flaky', groups, noise, stray: strayOf(groups.flat(), ({ status }) => status) };
  }

  if (groups.length === 1 && statusOf(groups[0]) === TIMED_OUT) return { verdict: 'timed out', groups, noise };

  const troubled = shown.find(({ unsteady }) => unsteady.length > 0);
  if (troubled === undefined) return { verdict: groups.length === 1 ? 'same' : 'order', groups, noise };
  const unsteady = shown.flatMap((variation) => variation.unsteady);
  const verdict = groups.length > 1 && differElsewhere(groups, unsteady) ? 'order' : 'flaky';
  return { verdict, groups, noise, stray: strayAt(troubled.unsteady[0], troubled.group) };
}

/** Whether the seed decides something that has no part in what varies by itself. */
function differElsewhere([[a], [b]]: readonly Group[], unsteady: readonly VaryingPlace[]): boolean {
  const doubtful = new Set(
    unsteady.flatMap(({ values, pieces }) => pieces?.flat() ?? values).map((text) => text.trim()),
  );
  return hasDifference(
    a.outcomes,
    b.outcomes,
    (difference) =>
      difference.place.output === STATUS ||
      (isSteady(difference) && !difference.place.values.some((value) => doubtful.has(value.trim()))),
  );
}

export function hasGuessedNoise({ noise }: Judgement): boolean {
  return noise.some(({ isGuess }) => isGuess);
}

/** For when what passed for noise turns out to be none. */
export function strayInNoise(result: Result): Stray {
  return strayOf([result], fingerprint);
}

function strayAt({ values }: VaryingPlace, group: Group): Stray {
  const valueOf = new Map(outcomesOf(group).map((outcome, index) => [outcome, values[index]]));
  return strayOf(group, (outcome) => valueOf.get(outcome)!);
}

function strayOf(results: readonly Result[], valueOf: (outcome: Outcome) => string): Stray {
  const { trial, outcomes } = results.find((result) => !allEqual(result.outcomes.map(valueOf))) ?? results[0];
  const [first, second = first] = groupBy(outcomes, valueOf);
  const all = outcomesOf(results);
  const commonest = groupBy(all, valueOf).reduce((most, { length }) => Math.max(most, length), 0);
  return { trial, sides: [first, second], oddShare: 1 - commonest / all.length };
}
