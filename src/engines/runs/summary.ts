// The parts of a report that `hunt` and `compare` share.
import { excerpt } from './diff';
import type { Outcome } from './result';

const SHOWN_NAMES = 6;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** With a blank line between, and those that are empty left out. */
export function paragraphs(...all: (readonly string[])[]): string[] {
  return all.flatMap((lines) => (lines.length === 0 ? [] : ['', ...lines])).slice(1);
}

export function describeCompared({ status, compared }: Outcome): string {
  const names = compared.map(({ name, lines, bytes, rest }) => {
    const size = bytes === 0 ? 'empty' : rest === '' ? counted(lines.length, 'line') : counted(bytes, 'byte');
    return `${excerpt(name)} (${size})`;
  });
  const more = names.length > SHOWN_NAMES ? [`${names.length - SHOWN_NAMES} more files`] : [];
  return `Compared: ${[`the status (${status})`, ...names.slice(0, SHOWN_NAMES), ...more].join(', ')}.`;
}
