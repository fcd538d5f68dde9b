import { checkedList, type List } from '../scalar/list';
import { toPerlString } from '../scalar/stringify';

const NEWLINE = 0x0a;
const WIDE_CHARACTER = /[^\0-\xff]/;
const NOT_ASCII = /[^\0-\x7f]/;

/** Whether `text` has a character above U+00FF. Such a string cannot be bytes, so perl gives it Unicode's rules. */
export function isWide(text: string): boolean {
  return WIDE_CHARACTER.test(text);
}

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/** `lc $text`. In a string of bytes it changes only A to Z, where `toLowerCase` would corrupt UTF-8. */
export function lc(value: unknown): string {
  const text = toPerlString(value);
  const lowered = text.toLowerCase();
  if (lowered === text || isAscii(text)) return lowered;
  // JavaScript has another small sigma for the end of a word, and perl does not.
  if (isWide(text)) return text.replaceAll('Σ', 'σ').toLowerCase();
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** `uc $text`. In a string of bytes it changes only a to z, where `toUpperCase` would corrupt UTF-8. */
export function uc(value: unknown): string {
  const text = toPerlString(value);
  if (isAscii(text) || isWide(text)) return text.toUpperCase();
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** What `chomp $text` leaves: the text without one final `\n`. A `\r` before it stays. */
export function chomp(value: unknown): string {
  const text = toPerlString(value);
  return text.length > 0 && text.charCodeAt(text.length - 1) === NEWLINE ? text.slice(0, -1) : text;
}

/** `join $separator, @list`, with each item spelled as perl spells it: `0.1 + 0.2` is `0.3`, and `true` is `1`. */
export function join(separator: unknown, list: List<unknown>): string {
  const between = toPerlString(separator);
  let joined: string | undefined;
  for (const item of checkedList(list, 'join')) {
    joined = joined === undefined ? toPerlString(item) : joined + between + toPerlString(item);
  }
  return joined ?? '';
}
