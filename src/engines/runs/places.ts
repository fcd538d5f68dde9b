// Lines up the output of several runs, and finds the smallest places at which they are not all alike.
import { type Block, blocksThatMayDiffer, layoutOf } from './blocks';
import { decode, type Output, splitLines } from './output';
import type { Outcome } from './result';

/** A word, line or whole output that is not the same in all runs. */
export interface VaryingPlace {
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
  /** Set if some of the output may be passed over, where it only repeats what varies elsewhere. */
  readonly isSample?: boolean;
}

export const STATUS = 'the exit status';

const CONTEXT_LENGTH = 60;
/** A line is longer only if the runs have different numbers of words in it, and then they cannot be lined up anyway. */
const LONGEST_TO_SPLIT = 2 ** 20;

/** Spaces go with what follows them, so that a padded number is one piece however wide it is. */
const FIELDS = /\s*\S+|\s+/g;

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i;
export const TIME_OF_DAY = /(?:\d{4}-\d\d-\d\d[T_])?\d+(?:(?::\d\d)+(?:[.,]\d+)?|-\d\d-\d\d|\.\d\d\.\d\d)(?!\d)/;
/** With any unit, so that `1.5e-05s` is one word, as `0.0002s` is. */
const FRACTION = /\d+(?:(?:\.\d+)?e[-+]|\.)\d+[\p{L}\p{N}_]*/u;
const TOKENS = new RegExp(
  String.raw`\s*(?:${UUID.source}|${TIME_OF_DAY.source}|${FRACTION.source}|[\p{L}\p{N}_]+|\S)|\s+`,
  'giu',
);

export const allEqual = <T>(values: readonly T[]): boolean => values.every((value) => value === values[0]);

/** @param withRepeats Whether to list the time and process id on every line of a long log too, which is slow. */
export function* placesThatVary(outcomes: readonly Outcome[], withRepeats: boolean = false): Generator<VaryingPlace> {
  const statuses = outcomes.map(({ status }) => status);
  if (!allEqual(statuses)) yield whole(STATUS, statuses);

  const names = outcomes.map(({ compared }) => compared.map(({ name }) => name));
  if (!allEqual(names.map(({ length }) => length))) {
    yield whole('the files written', names.map(String), names);
    return;
  }
  for (const index of names[0].keys()) yield* inOutput(outcomes, index, withRepeats);
}

function whole(output: string, values: VaryingPlace['values'], pieces?: VaryingPlace['pieces']): VaryingPlace {
  return { output, line: 0, start: 0, values, pieces, isWord: false, before: '', after: '' };
}

function* inOutput(outcomes: readonly Outcome[], index: number, withRepeats: boolean): Generator<VaryingPlace> {
  const outputs = outcomes.map(({ compared }) => compared[index]);
  const names = outputs.map(({ name }) => name);
  const [name] = names;
  yield* inLine(whole(name, names));

  const digests = outputs.map(({ digest }) => digest);
  if (allEqual(digests)) return;
  const layouts = outputs.map(({ kept }, run) => layoutOf(kept, outcomes[run]));
  if (!allEqual(layouts.map(({ lineCount }) => lineCount))) {
    yield {
      ...whole(name, digests),
      get pieces() {
        return outputs.map(({ lines }) => lines);
      },
    };
    return;
  }

  const isSample = !withRepeats && layouts[0].blockCount > 2;
  for (const blocks of blocksThatMayDiffer(layouts, withRepeats)) yield* inBlock(outputs, blocks, isSample);
  const rests = outputs.map(({ rest }) => rest);
  if (!allEqual(rests)) yield whole(name, rests);
}

function* inBlock(outputs: readonly Output[], blocks: readonly Block[], isSample: boolean): Generator<VaryingPlace> {
  const [[{ name, kept }], [{ start, end, line, column }]] = [outputs, blocks];
  const linesByOutput = new Map<Output['kept'], string[]>();
  const texts = outputs.map((output, run) => {
    const lines = linesByOutput.get(output.kept) ?? splitLines(output.kept.read(blocks[run].start, blocks[run].end));
    linesByOutput.set(output.kept, lines);
    return lines;
  });

  for (const [index, text] of texts[0].entries()) {
    if (texts.every((lines) => lines[index] === text)) continue;
    const values = texts.map((lines) => lines[index]);
    // The block may start or end in the middle of a long line.
    const offset = index === 0 ? column : 0;
    const before = offset === 0 ? '' : decode(kept.read(start - Math.min(offset, CONTEXT_LENGTH), start));
    const after = text.endsWith('\n') ? '' : decode(kept.read(end, Math.min(kept.length, end + CONTEXT_LENGTH)));
    yield* inLine({ ...whole(name, values), line: line + index + 1, start: offset, before, after, isSample });
  }
}

function* inLine(line: VaryingPlace): Generator<VaryingPlace> {
  for (const field of split(line, FIELDS)) {
    if (field.isWord) yield* split(field, TOKENS);
    else yield field;
  }
}

/** The pieces of `place` that vary, or `place` itself if the runs do not have equally many. */
function* split(place: VaryingPlace, pattern: RegExp): Generator<VaryingPlace> {
  if (allEqual(place.values)) return;
  if (place.values.some(({ length }) => length > LONGEST_TO_SPLIT)) {
    yield place;
    return;
  }
  const pieces = piecesOf(place.values, pattern);
  if (!allEqual(pieces.map(({ length }) => length))) {
    yield { ...place, pieces: piecesOf(place.values, TOKENS) };
    return;
  }
  const text = place.before + place.values[0] + place.after;
  let end = place.before.length;
  for (const [index, piece] of pieces[0].entries()) {
    const start = end;
    end += piece.length;
    if (pieces.every((row) => row[index] === piece)) continue;
    const values = pieces.map((row) => row[index]);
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

/** Reruns mostly have the same value, which is then split once. */
function piecesOf(values: readonly string[], pattern: RegExp): (readonly string[])[] {
  let pieces: readonly string[] = [];
  return values.map((value, run) => (value === values[run - 1] ? pieces : (pieces = value.match(pattern) ?? [])));
}
