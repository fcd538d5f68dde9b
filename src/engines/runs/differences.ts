// Whether two results differ by more than each of them differs from its own reruns.
import { ADDRESS, isDuration } from './noise';
import { allEqual, type VaryingPlace, placesThatVary } from './places';
import { arrangementsOf } from './rearranged-noise';
import { fingerprint, type Outcome } from './result';

const STOPWATCH_READING = /^\d{1,4}(?:\.\d+(?:e-\d+)?|e-\d+)/i;

/** A place, with the values of the two sides apart. */
export interface Difference {
  readonly place: VaryingPlace;
  readonly left: readonly string[];
  readonly right: readonly string[];
}

/**
 * The places that tell every run on the left from every run on the right. A time or a process id drops out once both
 * sides have been rerun, since it then varies on both; a key that the seed put there never does.
 */
export function* differences(left: readonly Outcome[], right: readonly Outcome[]): Generator<Difference> {
  if (overlap(left.map(fingerprint), right.map(fingerprint))) return;
  const outcomes = [...left, ...right];
  const bySide = (place: VaryingPlace, values: readonly string[]): Difference => ({
    place,
    left: values.slice(0, left.length),
    right: values.slice(left.length),
  });
  const noisy: VaryingPlace[] = [];
  for (const place of placesThatVary(outcomes)) {
    const difference = bySide(place, place.values);
    if (tellsApart(difference)) yield difference;
    else if (place.isWord) noisy.push(place);
  }
  for (const { place, relations } of arrangementsOf(noisy, outcomes)) {
    const difference = bySide(place, relations.map(String));
    if (isSteady(difference)) yield difference;
  }
}

export function firstDifference(left: readonly Outcome[], right: readonly Outcome[]): Difference | undefined {
  const [first] = differences(left, right);
  return first;
}

/** Stops at the first that passes the test, as two long outputs can have millions. */
export function hasDifference(
  left: readonly Outcome[],
  right: readonly Outcome[],
  test: (difference: Difference) => boolean,
): boolean {
  for (const difference of differences(left, right)) if (test(difference)) return true;
  return false;
}

/** Whether one run differs from many others at a place where they have no noise. */
export function departsFrom(usual: readonly Outcome[], outcome: Outcome): boolean {
  return hasDifference(usual, [outcome], ({ place, left }) => allEqual(left) || !place.isWord);
}

/** Whether each side has one value at the place, in all its runs. */
export function isSteady({ left, right }: Difference): boolean {
  return allEqual(left) && allEqual(right);
}

function tellsApart({ place, left, right }: Difference): boolean {
  if (overlap(left, right)) return false;
  if (allEqual(left) || allEqual(right)) return true;
  const { pieces, isWord } = place;
  if (pieces !== undefined && piecesDiffer(pieces.slice(0, left.length), pieces.slice(left.length))) return true;
  if (!isWord) return false;
  if (spacingDiffers(left, right)) return true;
  const words = withoutMeasurements(place);
  const [a, b] = [words.slice(0, left.length), words.slice(left.length)];
  return endsDiffer(a, b) || partsDiffer(a, b);
}

/**
 * Some digits of noise follow the seed, and are no result all the same: an address depends on the order in which perl
 * allocated, and whatever runs first takes longest.
 */
function withoutMeasurements(place: VaryingPlace): string[] {
  const values = place.values.map((value) => value.trim().replace(ADDRESS, '0x'));
  return isDuration({ ...place, values }) ? values.map((value) => value.replace(STOPWATCH_READING, '0')) : values;
}

/** Spaces that pad a number to one width are part of the noise, and other spaces before it are not. */
function spacingDiffers(left: readonly string[], right: readonly string[]): boolean {
  const [a, b] = [left, right].map((values) => values.map((value) => /^\s*/.exec(value)![0]));
  const widths = (values: readonly string[]): string[] => values.map(({ length }) => String(length));
  return allEqual(a) && allEqual(b) && a[0] !== b[0] && !overlap(widths(left), widths(right));
}

function overlap(left: readonly string[], right: readonly string[]): boolean {
  const known = new Set(left);
  return right.some((value) => known.has(value));
}

type Rows = NonNullable<VaryingPlace['pieces']>;

function piecesDiffer(left: Rows, right: Rows): boolean {
  const [leftCounts, rightCounts] = [left, right].map((rows) => rows.map(({ length }) => length));
  if (allEqual(leftCounts) && allEqual(rightCounts)) return leftCounts[0] !== rightCounts[0];
  return !overlap(steadyWords(left), steadyWords(right));
}

/** Each row, less the punctuation and whatever another row lacks. */
function steadyWords(rows: Rows): string[] {
  const sets = rows.map((row) => new Set(row));
  const isKept = (piece: string): boolean => /[\p{L}\p{N}]/u.test(piece) && sets.every((set) => set.has(piece));
  return rows.map((row) => row.filter(isKept).join('\n'));
}

/** Finds a key that is joined to noise, as in `4711a` and `4712a` against `4713b` and `4714b`. */
function endsDiffer(left: readonly string[], right: readonly string[]): boolean {
  const sides = [left, right];
  const reversed = sides.map((values) => values.map((value) => [...value].reverse().join('')));
  return [sides, reversed].some((both) => {
    const [a, b] = both.map(commonStart);
    return !a.startsWith(b) && !b.startsWith(a);
  });
}

/** Finds a key in the middle of a word, as in `4711_a_93` and `4712_a_27` against `4713_b_55` and `4714_b_18`. */
function partsDiffer(left: readonly string[], right: readonly string[]): boolean {
  const [a, b] = [left, right].map((values) => values.map((value) => value.match(/\p{L}+|\p{N}+/gu) ?? []));
  const differAt = (index: number): boolean => {
    const [x, y] = [a, b].map((rows) => rows.map((parts) => parts.at(index)));
    return allEqual(x) && allEqual(y) && x[0] !== y[0];
  };
  // A random name has any number of parts, so they are counted from both ends.
  return a[0].some((_, index) => differAt(index) || differAt(-1 - index));
}

function commonStart(values: readonly string[]): string {
  const [first] = values;
  let length = 0;
  while (length < first.length && values.every((value) => value[length] === first[length])) length++;
  return first.slice(0, length);
}
