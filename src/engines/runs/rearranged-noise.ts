// Noise can itself stand in hash order. `print values %h` with two process ids prints new digits in every run, but the
// seed decides whether the lower one comes first.
import { asNoise } from './noise';
import { allEqual, type VaryingPlace } from './places';
import type { Outcome } from './result';

export interface Arrangement {
  readonly place: VaryingPlace;
  /** For each run, a number for how the value here relates to those before it. */
  readonly relations: readonly number[];
}

/** These rise in the order in which they were made. Durations and addresses follow no such rule. */
const RISING_KINDS = ['a time', 'a process id', 'a clock or counter'];

/** @param places Words that vary from run to run. Yields those whose relation to earlier ones varies too. */
export function* arrangementsOf(places: readonly VaryingPlace[], outcomes: readonly Outcome[]): Generator<Arrangement> {
  const trimmed = places.map((place) => ({ ...place, values: place.values.map((value) => value.trim()) }));
  const fresh = trimmed.filter(({ values }) => new Set(values).size === values.length);
  yield* repeats(fresh);
  yield* falls(trimmed, outcomes);
}

/** Which earlier place has the same value. */
function* repeats(places: readonly VaryingPlace[]): Generator<Arrangement> {
  const firstPlaces = places[0]?.values.map(() => new Map<string, number>()) ?? [];
  for (const [index, { values }] of [...places.entries()].reverse()) {
    for (const [run, value] of values.entries()) firstPlaces[run].set(value, index);
  }
  // With more repeats in some runs, values have not moved: perl has used a freed address again.
  if (!allEqual(firstPlaces.map(({ size }) => size))) return;
  for (const place of places) {
    const relations = place.values.map((value, run) => firstPlaces[run].get(value)!);
    if (!allEqual(relations)) yield { place, relations };
  }
}

/** Whether a value is below the last one with as many digits. */
function* falls(places: readonly VaryingPlace[], outcomes: readonly Outcome[]): Generator<Arrangement> {
  const lastByForm = new Map<string, VaryingPlace>();
  for (const place of places) {
    const form = place.values[0].replace(/\.\d+$/, '').replace(/\d/g, '9');
    const last = lastByForm.get(form);
    lastByForm.set(form, place);
    if (last === undefined) continue;
    const relations = place.values.map((value, run) => Number(value < last.values[run]));
    const isRising = (some: VaryingPlace): boolean => RISING_KINDS.includes(asNoise(some, outcomes)?.kind ?? '');
    if (!allEqual(relations) && isRising(place) && isRising(last)) yield { place, relations };
  }
}
