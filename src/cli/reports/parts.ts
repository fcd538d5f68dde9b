// The parts of a report that `hunt` and `compare` share.
import colors from 'picocolors';

import { excerpt } from '../../engines/runs/diff';
import type { Noise } from '../../engines/runs/noise';
import type { Outcome } from '../../engines/runs/result';
import { counted } from '../../engines/wording';
import { printable } from '../../scalar/quote';

const SHOWN_NAMES = 6;

// picocolors would also colour a pipe or a file wherever `CI` is set.
export const paint = colors.createColors(colors.isColorSupported && process.stdout.isTTY === true);

export function paintDiff(lines: readonly string[]): string[] {
  return lines.map((line) => {
    const [sign] = line.split(' ', 1);
    return sign === '-' ? paint.red(line) : sign === '+' ? paint.green(line) : sign === '@@' ? paint.cyan(line) : line;
  });
}

/** With a blank line between, and those that are empty left out. */
export function paragraphs(...all: (readonly string[])[]): string[] {
  return all.flatMap((lines) => (lines.length === 0 ? [] : ['', ...lines])).slice(1);
}

export const warningLines = (warnings: readonly string[]): string[] =>
  warnings.map((warning) => paint.yellow(`Warning: ${printable(warning)}`));

export function describeCompared({ status, compared }: Outcome): string {
  const names = compared.map(({ name, lines, bytes, rest }) => {
    const size = bytes === 0 ? 'empty' : rest === '' ? counted(lines.length, 'line') : counted(bytes, 'byte');
    return `${excerpt(name)} (${size})`;
  });
  const more = names.length > SHOWN_NAMES ? [`${names.length - SHOWN_NAMES} more files`] : [];
  return `Compared: ${[`the status (${status})`, ...names.slice(0, SHOWN_NAMES), ...more].join(', ')}.`;
}

/** One line that says what was masked and where it first stands, or none. */
export function describeNoise(noise: readonly Noise[]): string[] {
  const kinds = [...new Set(noise.map(({ kind }) => kind))].map((kind) => {
    const places = noise.filter((other) => other.kind === kind);
    const [{ output, line, isSample }] = places;
    const place = line === 0 ? "a file's name" : `${printable(output)}:${line}`;
    return `${kind} (${place}${places.length > 1 ? ` and ${isSample ? 'at least ' : ''}${places.length - 1} more` : ''})`;
  });
  return kinds.length === 0 ? [] : [`Masked as noise: ${kinds.join(', ')}.`];
}
