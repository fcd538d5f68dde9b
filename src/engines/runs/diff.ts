// A few lines of diff between two runs, from the place where they part.
import { diffArrays } from 'diff';

import { printable } from '../../scalar/quote';
import { differences } from './differences';
import type { Output } from './output';
import { placesThatVary } from './places';
import type { Outcome } from './result';

const SHOWN_OUTPUTS = 2;
const SHOWN_LINES = 6;
const CONTEXT_LINES = 1;
const SHOWN_COLUMNS = 110;
const COLUMNS_BEFORE_DIFFERENCE = 30;
/** The diff looks only this far past the first difference, which keeps it quick on any output. */
const WINDOW_LINES = 300;

interface Row {
  readonly sign: ' ' | '-' | '+';
  readonly text: string;
}

/** Each side is the runs of one seed, and its first run is shown. Lines that differ only by noise count as equal. */
export function diffLines(left: readonly Outcome[], right: readonly Outcome[]): string[] {
  const [a, b] = [left[0].compared, right[0].compared];
  // A run that timed out has nothing to compare.
  if (a.length === 0 || b.length === 0) return [];
  if (a.length !== b.length) return diffNames(a, b);

  const diffs: string[][] = [];
  for (const index of a.keys()) {
    const narrowed = (outcomes: readonly Outcome[]): Outcome[] =>
      outcomes
        .filter(({ compared }) => compared.length === a.length)
        .map((outcome) => ({ ...outcome, status: '', compared: [outcome.compared[index]] }));
    const lines = diffOutput(narrowed(left), narrowed(right));
    if (lines.length > 0) diffs.push(lines);
  }
  const more = diffs.length - SHOWN_OUTPUTS;
  return [...diffs.slice(0, SHOWN_OUTPUTS).flat(), ...(more > 0 ? [`... and ${more} more that differ`] : [])];
}

type Named = Pick<Output, 'name'>;

function diffNames(a: readonly Named[], b: readonly Named[]): string[] {
  const only = (outputs: readonly Named[], others: readonly Named[]): string[] =>
    outputs
      .filter(({ name }) => !others.some((other) => other.name === name))
      .slice(0, SHOWN_LINES / 2)
      .map(({ name }) => `wrote ${shown(name)}`);
  return [...only(a, b).map((text) => `- ${text}`), ...only(b, a).map((text) => `+ ${text}`)];
}

function diffOutput(left: readonly Outcome[], right: readonly Outcome[]): string[] {
  const [first] = differences(left, right);
  if (first === undefined) return [];
  // Each use of an output's `lines` decodes them.
  const [a, b] = [left, right].map(
    ([
      {
        compared: [output],
      },
    ]) => ({ ...output, lines: output.lines }),
  );
  const lastLine = first.place.line > 0 ? first.place.line + WINDOW_LINES : Infinity;
  const [aKeys, bKeys] = [withoutNoise(left, a.lines, lastLine), withoutNoise(right, b.lines, lastLine)];

  const start = first.place.line > 0 ? first.place.line - 1 : commonLength(aKeys, bKeys, 0);
  const isPastKept = [a, b].some(({ rest, lines }) => rest !== '' && start >= lines.length);
  if (isPastKept || start === Math.max(aKeys.length, bKeys.length)) {
    if (a.name !== b.name) return diffNames([a], [b]);
    return [`${shown(a.name)}: ${a.bytes} and ${b.bytes} bytes, too long to show where they differ`];
  }

  const rows: Row[] = a.lines.slice(Math.max(0, start - CONTEXT_LINES), start).map((text) => ({ sign: ' ', text }));
  const window = (lines: readonly string[], keys: readonly string[]): { text: string; key: string }[] =>
    lines.slice(start, start + WINDOW_LINES).map((text, index) => ({ text, key: keys[start + index] }));
  // Both may have noise at the place where they part, as with a clock that is an hour ahead.
  if (aKeys[start] === bKeys[start]) aKeys[start] = a.lines[start];
  const changes = diffArrays(window(a.lines, aKeys), window(b.lines, bKeys), {
    comparator: (x, y) => x.text === y.text || x.key === y.key,
  });
  for (const { added, removed, value } of changes) {
    rows.push(...value.map(({ text }): Row => ({ sign: added ? '+' : removed ? '-' : ' ', text })));
  }
  return [`@@ ${shown(a.name)}:${start + 1} @@`, ...draw(shorten(rows), first.place.start)];
}

/** The lines of the first run, up to `lastLine` with one mark for each word that varies among the runs. */
function withoutNoise(outcomes: readonly Outcome[], lines: readonly string[], lastLine: number): string[] {
  const marked = new Map<number, { text: string; copiedTo: number }>();
  for (const { line, isWord, values, start } of placesThatVary(outcomes, true)) {
    if (line > lastLine) break;
    if (!isWord || line === 0) continue;
    const { text, copiedTo } = marked.get(line) ?? { text: '', copiedTo: 0 };
    marked.set(line, {
      text: `${text}${lines[line - 1].slice(copiedTo, start)}\0`,
      copiedTo: start + values[0].length,
    });
  }
  const keys = [...lines];
  for (const [line, { text, copiedTo }] of marked) keys[line - 1] = text + lines[line - 1].slice(copiedTo);
  return keys;
}

const GAP: Row = { sign: ' ', text: '...\n' };

/** The first few changed lines of each side, and what is next to them. */
function shorten(rows: readonly Row[]): Row[] {
  const changed = (sign: Row['sign']): Row[] => rows.filter((row) => row.sign === sign);
  const [removed, added] = [changed('-'), changed('+')];
  const room = (other: readonly Row[]): number => Math.max(SHOWN_LINES / 2, SHOWN_LINES - other.length);
  const chosen = new Set([...removed.slice(0, room(added)), ...added.slice(0, room(removed))]);
  const isNear = (index: number): boolean => chosen.has(rows[index - 1]) || chosen.has(rows[index + 1]);
  const lastChange = rows.findLastIndex(({ sign }) => sign !== ' ');
  let context = SHOWN_LINES / 2;
  return rows
    .slice(0, lastChange + 1)
    .map((row, index) => (chosen.has(row) || (row.sign === ' ' && isNear(index) && context-- > 0) ? row : GAP))
    .filter((row, index, all) => row !== GAP || all[index - 1] !== GAP);
}

/** @param from Where in the first changed line the difference can start. What differs before that is noise. */
function draw(rows: readonly Row[], from: number): string[] {
  const [a, b] = ['-', '+'].map((sign) => rows.find((row) => row.sign === sign));
  const column = a === undefined || b === undefined ? from : commonLength(a.text, b.text, from);
  const onlyEndsDiffer = a?.text !== b?.text && a?.text.replace(/\n$/, '') === b?.text.replace(/\n$/, '');
  return rows.map((row) => {
    const text = onlyEndsDiffer ? row.text : row.text.replace(/\n$/, '');
    return `${row.sign} ${excerpt(text, row === a || row === b ? column : 0)}`.trimEnd();
  });
}

/** The first index, from `from` on, at which `a` and `b` differ or `a` ends. */
function commonLength(a: ArrayLike<string>, b: ArrayLike<string>, from: number): number {
  let index = from;
  while (index < a.length && a[index] === b[index]) index++;
  return index;
}

/** As much of a line as fits, safe for a terminal, and with `column` in view. */
export function excerpt(line: string, column = 0): string {
  const isInView = line.length <= SHOWN_COLUMNS || column < SHOWN_COLUMNS - COLUMNS_BEFORE_DIFFERENCE;
  const from = isInView ? 0 : Math.min(column - COLUMNS_BEFORE_DIFFERENCE, line.length - SHOWN_COLUMNS);
  const to = from + SHOWN_COLUMNS;
  return `${from > 0 ? '...' : ''}${shown(line.slice(from, to))}${to < line.length ? '...' : ''}`;
}

/** A byte that was not UTF-8 is shown as that byte. */
function shown(text: string): string {
  return printable(text).replace(/\\x\{dc([89a-f][\da-f])\}/g, '\\x{$1}');
}
