const DECODER = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const NOT_ASCII = /[\x80-\xff]/;

/** The text that these bytes spell, unless they are not UTF-8. */
export function decodeUtf8(bytes: string): string | undefined {
  if (!NOT_ASCII.test(bytes)) return bytes;
  try {
    return DECODER.decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  } catch {
    return undefined;
  }
}

/** The bytes up to the first character that cannot be in a name, such as the dash of `"$from–$to"`. */
export function leadingName(bytes: string): string {
  if (!NOT_ASCII.test(bytes)) return bytes;
  for (const { 0: character, index } of bytes.matchAll(/[\x80-\xff][\x80-\xbf]*/g)) {
    if (!/^[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]$/u.test(decodeUtf8(character) ?? '')) return bytes.slice(0, index);
  }
  return bytes;
}
