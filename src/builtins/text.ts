import { checkedList, type List } from '../scalar/list';
import { toPerlString } from '../scalar/stringify';

const NEWLINE = 0x0a;
const CAPITAL_A = 0x41;
const SMALL_A = 0x61;
const LETTERS = 26;
const CASE_BIT = 0x20;

const WIDE_CHARACTER = /[^\0-\xff]/;
const NOT_ASCII = /[^\0-\x7f]/;

/** Whether `text` has a character above U+00FF. Such a string cannot be bytes, so perl gives it Unicode's rules. */
export function isWide(text: string): boolean {
  return text.length === 1 ? text.charCodeAt(0) > 0xff : WIDE_CHARACTER.test(text);
}

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

function lowerText(value: unknown): string {
  // JavaScript has another small sigma for the end of a word, and perl does not.
  return toPerlString(value).replaceAll('Σ', 'σ').toLowerCase();
}

function upperText(value: unknown): string {
  return toPerlString(value).toUpperCase();
}

/** `lc $text`. In a string of bytes it changes only A to Z, where `toLowerCase` would corrupt UTF-8. */
export const lc = /* @__PURE__ */ Object.assign(
  (value: unknown): string => changeCaseOfBytes(toPerlString(value), CAPITAL_A) ?? lowerText(value),
  { text: lowerText },
);

/** `uc $text`. In a string of bytes it changes only a to z, where `toUpperCase` would corrupt UTF-8. */
export const uc = /* @__PURE__ */ Object.assign(
  (value: unknown): string => changeCaseOfBytes(toPerlString(value), SMALL_A) ?? upperText(value),
  { text: upperText },
);

/** Gives the 26 letters from `firstLetter` on their other case. Returns `undefined` for a wide text. */
function changeCaseOfBytes(text: string, firstLetter: number): string | undefined {
  let allBits = 0;
  let hasLetter = false;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    allBits |= code;
    if (code >= firstLetter && code < firstLetter + LETTERS) hasLetter = true;
  }
  if (allBits > 0xff) return undefined;
  if (!hasLetter) return text;
  if (allBits < 0x80) return firstLetter === CAPITAL_A ? text.toLowerCase() : text.toUpperCase();

  let changed = '';
  let copied = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code < firstLetter || code >= firstLetter + LETTERS) continue;
    changed += text.slice(copied, i) + String.fromCharCode(code ^ CASE_BIT);
    copied = i + 1;
  }
  return changed + text.slice(copied);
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
