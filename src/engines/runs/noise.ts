// Tells noise from the other things that vary under one seed, such as an order that follows memory addresses.
import { tmpdir } from 'node:os';

import { TIMING_MASK } from './output';
import { allEqual, type VaryingPlace, placesThatVary, TIME_OF_DAY } from './places';
import type { Outcome } from './result';

export interface Noise {
  /** Such as `a time`. */
  readonly kind: string;
  readonly output: string;
  readonly line: number;
  /** Whether it has no known shape, and counts as noise only because its values do not come back. */
  readonly isGuess: boolean;
  /** Set if the output is so long that repeats of this noise may not be listed. */
  readonly isSample?: boolean;
}

export interface Variation {
  /** What may be masked. */
  readonly noise: readonly Noise[];
  /** What may not. */
  readonly unsteady: readonly VaryingPlace[];
}

export const RANDOM_TEXT = 'random text';

/** Of the runs, at least this share have a value of their own where the value is random. */
const FRESH_SHARE = 0.75;
/** The processes that a run starts have ids a little above its own. */
const PID_RANGE = 2000;
const SECONDS_PER_DAY = 86_400;

/** As perl prints a reference, or as `%x` prints one on a 64-bit machine. */
export const ADDRESS = /0x[\da-f]{6,16}|(?<![\da-f])[57][\da-f]{11}(?![\da-f])/gi;

const NUMBER = /^\d+(?:\.\d+)?(?:e[-+]\d+)?/i;
const SMALL_FRACTION = /^(?:0|0\.\d+|[\d.]+e-\d+)$/i;
const TINY_NUMBER = /^\d\.\de-\d+$/i;
const TIME_UNIT = /^\s*(?:[mnuµ]?s|[mu]?secs?|(?:milli|micro|nano)?seconds?|usr|sys|cusr|csys|cpu|user|system)\b/i;
const TIME_LABEL = /(?:took|elapsed|(?:done|finished|completed) in|time|duration|real|user|sys)(?:_?m?s)?\W*$/i;
const RATE_UNIT = /^\s*[a-z]*(?:\/s(?:ec)?| per second)\b/i;
const MEMORY_LABEL = /(?:rss|\bvm\w+|\bmem(?:ory)?(?:[ _]\w+)?)\W*$/i;
const DAY_OR_MONTH = /^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|[AP]M)$/;

/** Sorts out what varies among runs that no seed tells apart. */
export function variationIn(outcomes: readonly Outcome[]): Variation {
  const places = [...placesThatVary(outcomes)];
  const moved = movedValues(places, outcomes.length);
  const noise = proveTimings(outcomes[0]);
  const unsteady: VaryingPlace[] = [];
  for (const place of places) {
    const values = place.values.map((value) => value.trim());
    // Only the padding beside a number of varying width.
    if (place.isWord && allEqual(values)) continue;
    const isReordered = values.some((value) => moved.has(value)) || (place.isWord && areAnagrams(values));
    const found = place.isWord && !isReordered ? asNoise({ ...place, values }, outcomes) : undefined;
    if (found === undefined) unsteady.push(place);
    else noise.push({ ...found, output: place.output, line: place.line, isSample: place.isSample });
  }
  return { noise, unsteady };
}

function proveTimings({ compared }: Outcome): Noise[] {
  return compared.flatMap(({ name, lines }) => {
    const line = lines.findIndex((text) => text.includes(TIMING_MASK)) + 1;
    return line === 0 ? [] : [{ kind: "prove's timing", output: name, line, isGuess: false }];
  });
}

/** The values that every run prints equally often, but in other places. */
function movedValues(places: readonly VaryingPlace[], runs: number): Set<string> {
  const counts = new Map(places.map(({ values }) => [values[0].trim(), new Uint32Array(runs)]));
  for (const { values } of places) {
    for (const [run, value] of values.entries()) {
      const row = counts.get(value.trim());
      if (row !== undefined) row[run]++;
    }
  }
  return new Set([...counts].filter(([, row]) => row.every((count) => count === row[0])).map(([value]) => value));
}

/** As from `print values %h`, where nothing parts one value from the next. */
function areAnagrams(values: readonly string[]): boolean {
  // Timings such as 1.5e-05 and 5.1e-05 have few digits to choose from.
  if (values.every((value) => TINY_NUMBER.test(value))) return false;
  const sorted = (value: string): string => [...value].sort().join('');
  const first = sorted(values[0]);
  return values.every((value) => sorted(value) === first);
}

/** @param place A word, with its values trimmed. */
export function asNoise(
  place: VaryingPlace,
  outcomes: readonly Outcome[],
): Pick<Noise, 'kind' | 'isGuess'> | undefined {
  const { values, before, after } = place;
  const known = (kind: string): Pick<Noise, 'kind' | 'isGuess'> => ({ kind, isGuess: false });
  const isFresh = new Set(values).size >= FRESH_SHARE * values.length;
  const movesOn = !comesBack(values, outcomes);

  if (movesOn && values.every(isTime)) return known('a time');
  if (isDuration(place)) return known('a duration');
  if (values.every((value) => NUMBER.test(value))) {
    if (RATE_UNIT.test(values[0].replace(NUMBER, '') + after)) return known('a rate');
    if (MEMORY_LABEL.test(before)) return known('memory use');
  }
  if (!isFresh && values.every((value) => SMALL_FRACTION.test(value))) return { kind: 'a duration', isGuess: true };
  if (!isFresh) return movesOn && values.every(hasDigit) ? { kind: 'a clock or counter', isGuess: true } : undefined;
  if (allEqual(values.map((value) => value.replace(ADDRESS, '')))) return known('an address');
  if (values.every((value, run) => holdsPid(value, outcomes[run]))) return known('a process id');
  if (isTemporaryPath(/\S*$/.exec(before)![0] + values[0])) return known('a temporary path');
  return {
    kind: values.every((value) => /^[\d.]+(?:e[-+]\d+)?$/i.test(value)) ? 'a random number' : RANDOM_TEXT,
    isGuess: true,
  };
}

const hasDigit = (value: string): boolean => /\d/.test(value);

/** Whether a value is seen, then another, and then the first again. No clock does that. */
function comesBack(values: readonly string[], outcomes: readonly Outcome[]): boolean {
  const spans = new Map<string, { firstEnd: number; lastStart: number }>();
  for (const [run, { startedAt, endedAt }] of outcomes.entries()) {
    const { firstEnd = endedAt, lastStart = startedAt } = spans.get(values[run]) ?? {};
    spans.set(values[run], { firstEnd: Math.min(firstEnd, endedAt), lastStart: Math.max(lastStart, startedAt) });
  }
  return [...spans].some(
    ([value, { firstEnd, lastStart }]) =>
      firstEnd < lastStart &&
      outcomes.some(
        ({ startedAt, endedAt }, run) => values[run] !== value && firstEnd <= startedAt && endedAt <= lastStart,
      ),
  );
}

function isTime(value: string): boolean {
  const secondsSince1970 = Number(/\d{10}/.exec(value)?.[0]);
  const isNow = Math.abs(secondsSince1970 - Date.now() / 1000) < 2 * SECONDS_PER_DAY;
  return isNow || TIME_OF_DAY.test(value) || DAY_OR_MONTH.test(value);
}

export function isDuration({ values, before, after }: VaryingPlace): boolean {
  return values.every((value) => {
    if (TIME_UNIT.test(value) || /^\d+m\d+$|^0:00:/.test(value)) return true;
    return NUMBER.test(value) && (TIME_UNIT.test(value.replace(NUMBER, '') + after) || TIME_LABEL.test(before));
  });
}

function holdsPid(value: string, { pid }: Outcome): boolean {
  return (value.match(/\d+/g) ?? []).some((digits) => pid <= Number(digits) && Number(digits) < pid + PID_RANGE);
}

function isTemporaryPath(field: string): boolean {
  return field.includes(tmpdir()) || /\bte?mp/i.test(field);
}
