// Perl's own, lax UTF-8, between text and strings of bytes. It takes surrogates for characters like any other.

/** A character of two to four bytes, in its shortest form. */
export const MULTIBYTE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}/;

/** The bytes of one code point. */
export function encodeCode(code: number): string {
  if (code < 0x80) return String.fromCharCode(code);
  const following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  let bytes = String.fromCharCode(((0xff80 >> following) & 0xff) | (code >> (6 * following)));
  for (let i = following - 1; i >= 0; i--) bytes += String.fromCharCode(0x80 | ((code >> (6 * i)) & 0x3f));
  return bytes;
}

/** The code point of one well-formed character. */
export function decodeCode(bytes: string): number {
  let code = bytes.charCodeAt(0) & (bytes.length === 1 ? 0x7f : 0x7f >> bytes.length);
  for (let i = 1; i < bytes.length; i++) code = (code << 6) | (bytes.charCodeAt(i) & 0x3f);
  return code;
}

export function toUtf8(text: string): string {
  return text.replace(/[^\0-\x7f]/gu, (character) => encodeCode(character.codePointAt(0)!));
}

/** A byte that is no part of a character stays as it is. */
export function fromUtf8(bytes: string): string {
  return bytes.replace(new RegExp(MULTIBYTE, 'g'), (character) => String.fromCodePoint(decodeCode(character)));
}
