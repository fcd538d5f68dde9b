// A string of bytes is a JavaScript string with one character, from U+0000 to U+00FF, for each byte.
import { isUtf8 } from 'node:buffer';

import { isAscii, isWide } from '../builtins/text';
import { keyBytes } from '../hashing/key-bytes';
import { toPerlString } from '../scalar/stringify';

/** What stands between a handle and its bytes. */
export type Layer = ':raw' | ':bytes' | ':utf8' | ':encoding(UTF-8)' | ':encoding(latin1)' | ':crlf';

/** `Encode::encode_utf8`: text as bytes. `encode_utf8('josé')` is what `'josé'` means in a script without `use utf8`. */
export function encode_utf8(value: unknown): string {
  const text = toPerlString(value);
  if (isAscii(text)) return text;
  // Buffer would write U+FFFD for a lone surrogate, which perl encodes as it does any other code point.
  const bytes = /\p{Surrogate}/u.test(text) ? Buffer.from(keyBytes(text, 'utf8-bytes')) : Buffer.from(text);
  return bytes.toString('latin1');
}

/** `Encode::decode_utf8`: bytes as text, with U+FFFD for whatever is not UTF-8. */
export function decode_utf8(value: unknown): string {
  const bytes = toPerlString(value);
  if (isAscii(bytes)) return bytes;
  if (isWide(bytes)) throw new RangeError('Wide character in decode_utf8: this text has been decoded already');
  return Buffer.from(bytes, 'latin1').toString('utf8');
}

export function isUtf8Bytes(text: string): boolean {
  return !isWide(text) && isUtf8(Buffer.from(text, 'latin1'));
}

/** The bytes that perl gives the system for a string: its own, or its UTF-8 if it has a wide character. */
export function bytesOf(value: unknown): string {
  const text = toPerlString(value);
  return isWide(text) ? encode_utf8(text) : text;
}
