// Perl counts characters, and JavaScript counts halves of those above U+FFFF.

const WIDE_CHARACTER = /[^\0-\xff]/;
const SURROGATE = /[\ud800-\udbff]/;

/** A longer text is worth remembering, since a loop of matches would search it again for each match. */
const LONG = 256;

/** `pattern.test`, which does not search the same long text twice running. */
export function rememberingTest(pattern: RegExp): (text: string) => boolean {
  let lastText = '';
  let lastAnswer = false;
  return (text) => {
    if (text.length < LONG) return pattern.test(text);
    if (text !== lastText) lastAnswer = pattern.test(text);
    // An equal text may be another string, and only the same string compares at once.
    lastText = text;
    return lastAnswer;
  };
}

/** Whether a text has a character above U+00FF, and so cannot be bytes. */
export const isWideText = /* @__PURE__ */ rememberingTest(WIDE_CHARACTER);
const hasPairs = /* @__PURE__ */ rememberingTest(SURROGATE);

export function isInsidePair(text: string, index: number): boolean {
  return (text.charCodeAt(index) & 0xfc00) === 0xdc00 && (text.charCodeAt(index - 1) & 0xfc00) === 0xd800;
}

/** The index after the character at `index`. */
export function after(text: string, index: number): number {
  return index + 1 < text.length && isInsidePair(text, index + 1) ? index + 2 : index + 1;
}

/** The index of the character before `index`. */
export function before(text: string, index: number): number {
  return index > 1 && isInsidePair(text, index - 1) ? index - 2 : index - 1;
}

/** How many characters stand before `index`. */
export function offsetAt(text: string, index: number): number {
  if (!hasPairs(text)) return index;
  let offset = 0;
  for (let i = 0; i < index; i = after(text, i)) offset++;
  return offset;
}

/** The index that has `offset` characters before it. */
export function indexAt(text: string, offset: number): number {
  if (!hasPairs(text)) return offset;
  let index = 0;
  for (let i = 0; i < offset; i++) index = after(text, index);
  return index;
}
