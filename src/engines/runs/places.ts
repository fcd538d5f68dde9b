// Lines up the output of several runs, and finds the smallest places at which they are not all alike.
import type { Output } from './output';
import type { Outcome } from './result';

export interface Place {
  /** The name of the stream or file in the first run, or `STATUS`. */
  readonly output: string;
  /** From 1, or 0 where the place is not within one line. */
  readonly line: number;
  /** Where in that line it starts, in the first run. */
  readonly start: number;
  /** What each run has here. */
  readonly values: readonly string[];
  /** Where the runs cannot be lined up any further, the lines or words that each has here. */
  readonly pieces?: readonly (readonly string[])[];
  /** Whether the place is one word, or a stretch without spaces. */
  readonly isWord: boolean;
  /** The rest of the line in the first run, as far as it is near. */
  readonly before: string;
  readonly after: string;
}

export const STATUS = 'the exit status';

const CONTEXT_LENGTH = 60;

/** Spaces go with what follows them, so that a padded number is one piece however wide it is. */
const FIELDS = /\s*\S+|\s+/g;

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;
export const TIME_OF_DAY = /(?:\d{4}-\d\d-\d\d[T_])?\d+(?:(?::\d\d)+(?:[.,]\d+)?|-\d\d-\d\d|\.\d\d\.\d\d)(?!\d)/;
const FRACTION = /\d+(?:\.\d+)?e-\d+|\d+\.\d+\w*/;
const TOKENS = new RegExp(
  String.raw`\s*(?:${UUID.source}|${TIME_OF_DAY.source}|${FRACTION.source}|[\p{L}\p{N}_]+|\S)|\s+`,
  'giu',
);

export const allEqual = <T>(values: readonly T[]): boolean => values.every((value) => value === values[0]);

export function* placesThatVary(outcomes: readonly Outcome[]): Generator<Place> {
  const statuses = outcomes.map(({ status }) => status);
  if (!allEqual(statuses)) yield whole(STATUS, statuses);

  const names = outcomes.map(({ compared }) => compared.map(({ name }) => name));
  if (!allEqual(names.map(({ length }) => length))) {
    yield whole('the files written', names.map(String), names);
    return;
  }
  for (const index of names[0].keys()) yield* inOutput(outcomes.map(({ compared }) => compared[index]));
}

function whole(output: string, values: Place['values'], pieces?: Place['pieces']): Place {
  return { output, line: 0, start: 0, values, pieces, isWord: false, before: '', after: '' };
}

function* inOutput(outputs: readonly Output[]): Generator<Place> {
  const [{ name, lines }] = outputs;
  yield* inLine(
    whole(
      name,
      outputs.map((output) => output.name),
    ),
  );

  const digests = outputs.map(({ digest }) => digest);
  if (allEqual(digests)) return;
  const texts = outputs.map((output) => output.lines);
  if (!allEqual(texts.map(({ length }) => length))) {
    yield whole(name, digests, texts);
    return;
  }
  for (const [index, line] of lines.entries()) {
    if (texts.every((text) => text[index] === line)) continue;
    const values = texts.map((text) => text[index]);
    yield* inLine({ ...whole(name, values), line: index + 1 });
  }
  const rests = outputs.map(({ rest }) => rest);
  if (!allEqual(rests)) yield whole(name, rests);
}

function* inLine(line: Place): Generator<Place> {
  for (const field of split(line, FIELDS)) {
    if (field.isWord) yield* split(field, TOKENS);
    else yield field;
  }
}

/** The pieces of `place` that vary, or `place` itself if the runs do not have equally many. */
function* split(place: Place, pattern: RegExp): Generator<Place> {
  if (allEqual(place.values)) return;
  const pieces = place.values.map((value) => value.match(pattern) ?? []);
  if (!allEqual(pieces.map(({ length }) => length))) {
    yield { ...place, pieces: place.values.map((value) => value.match(TOKENS) ?? []) };
    return;
  }
  const text = place.before + place.values[0] + place.after;
  let end = place.before.length;
  for (const [index, piece] of pieces[0].entries()) {
    const start = end;
    end += piece.length;
    const values = pieces.map((row) => row[index]);
    if (allEqual(values)) continue;
    const before = text.slice(Math.max(0, start - CONTEXT_LENGTH), start);
    yield {
      ...place,
      start: place.start + start - place.before.length,
      values,
      isWord: true,
      before,
      after: text.slice(end, end + CONTEXT_LENGTH),
    };
  }
}
