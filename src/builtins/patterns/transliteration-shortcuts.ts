// Building a text character by character is slow. For ASCII, JavaScript has functions that do it in one go.
import { printCharacter } from '../../regex/characters/sets';

/** What a table has for a character that stays as it is, and for one that is dropped. */
export const UNLISTED = -1;
export const DELETED = -2;

type Change = (text: string) => string;

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder();
const shortBuffer = /* @__PURE__ */ new Uint8Array(1024);

/** Below this length, a loop takes less time than the calls of the encoder and the decoder. */
const SHORT_TEXT = 13;

/** @param results What each character of ASCII becomes. */
function throughBytes(table: Int32Array, results: readonly string[]): Change {
  const listed = results.flatMap((_, code) => (table[code] === UNLISTED ? [] : printCharacter(code)));
  const anyListed = new RegExp(`[${listed.join('')}]`);
  return (text) => {
    if (text.length < SHORT_TEXT) {
      let changed = '';
      for (let i = 0; i < text.length; i++) changed += results[text.charCodeAt(i)];
      return changed;
    }
    if (!anyListed.test(text)) return text;
    const bytes = text.length <= shortBuffer.length ? shortBuffer : new Uint8Array(text.length);
    const { written } = encoder.encodeInto(text, bytes);
    let length = 0;
    for (let i = 0; i < written; i++) {
      const result = table[bytes[i]];
      if (result !== DELETED) bytes[length++] = result === UNLISTED ? bytes[i] : result;
    }
    return decoder.decode(bytes.subarray(0, length));
  };
}

/** The quickest function that does to ASCII what `table` says, unless that leads out of ASCII. */
export function asciiShortcut(table: Int32Array): Change | undefined {
  if (table.subarray(0, 0x80).some((result) => result >= 0x80)) return undefined;
  const ascii = Array.from({ length: 0x80 }, (_, code) => String.fromCharCode(code));
  const results = ascii.map((character, code) => {
    if (table[code] === UNLISTED) return character;
    return table[code] === DELETED ? '' : ascii[table[code]];
  });
  const first = Math.max(
    0,
    ascii.findIndex((character, code) => results[code] !== character),
  );
  const candidates: Change[] = [
    (text) => text.toUpperCase(),
    (text) => text.toLowerCase(),
    (text) => text.replaceAll(ascii[first], results[first]),
  ];
  const fits = (change: Change): boolean => ascii.every((character, code) => change(character) === results[code]);
  return candidates.find(fits) ?? throughBytes(table, results);
}
