// Numbers, and text without variables.
import { LIMITS } from '../limits';
import type { Scanner } from './scanner';

const DECIMAL = /(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:[eE][-+]?\d+)?/y;
const OTHER_BASE = /0(?:x[\da-f_]+|b[01_]+|[\d_]+)/iy;

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

export function readNumber(scanner: Scanner): number | undefined {
  const start = scanner.next;
  const text = scanner.take(OTHER_BASE)?.replace(/^0(?=[\d_])/, '0o0') ?? scanner.take(DECIMAL);
  if (text === undefined) return undefined;
  const value = Number(text.replaceAll('_', ''));
  if (Number.isNaN(value)) scanner.fail('A leading 0 makes a number octal; drop it, or use quotes.', start);
  if (scanner.peekAdjacent(/\.\d/y)) scanner.refuse(['A version number', 'put it in quotes'], start);
  if (value >= LIMITS.number) scanner.refuse(['A number of more than 15 digits', 'put it in quotes'], start);
  return value;
}

/** The delimiter after `q`, `qq` or `qw`. */
export function readOpener(scanner: Scanner): string {
  return scanner.take(/[([{</|!'"]/y) ?? scanner.failExpecting('"("');
}

/** Moves past the delimiter that closes `opener`, and returns the text before it as it was typed. Brackets nest. */
export function readDelimited(scanner: Scanner, opener: string): string {
  const start = scanner.offset;
  const closer = CLOSERS[opener] ?? opener;
  for (let depth = 1; ;) {
    const piece = scanner.takeAdjacent(/\\?[^]/y);
    if (piece === undefined) scanner.fail(`This ${opener} has no closing ${closer}.`, start - 1);
    if (piece === closer && --depth === 0) return scanner.source.slice(start, scanner.offset - 1);
    if (piece === opener && opener !== closer) depth++;
  }
}

/** The text after an opening delimiter, as in `'...'` and `qw(...)`. */
export function readUninterpolated(scanner: Scanner, opener: string): string {
  const escapable = ['\\', opener, CLOSERS[opener]];
  return readDelimited(scanner, opener).replace(/\\([^])/g, (escape, character: string) =>
    escapable.includes(character) ? character : escape,
  );
}

/** What follows `qw`. */
export function readWords(scanner: Scanner): string[] {
  return readUninterpolated(scanner, readOpener(scanner)).match(/[^ \t\r\n\f\v]+/g) ?? [];
}
