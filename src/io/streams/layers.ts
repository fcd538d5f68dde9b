// What stands between a handle's text and its bytes.
import { isAscii, isWide } from '../../builtins/text';
import { currentRuntime } from '../../runtime/ambient';
import { decode_utf8, encode_utf8, isUtf8Bytes } from '../encoding';

export interface Layers {
  /** `utf8` is the layer that checks nothing, and `UTF-8` is `:encoding(UTF-8)`. */
  readonly encoding: 'bytes' | 'utf8' | 'UTF-8' | 'latin1' | 'ascii';
  readonly crlf: boolean;
}

export const RAW: Layers = { encoding: 'bytes', crlf: false };

const ENCODINGS: readonly [RegExp, Layers['encoding']][] = [
  [/^(?:bytes|pop)$/, 'bytes'],
  [/^utf8$/, 'utf8'],
  [/^encoding\(\s*utf-?8(?:-strict)?\s*\)$/i, 'UTF-8'],
  [/^encoding\(\s*(?:latin-?1|iso[-_]?8859[-_]1)\s*\)$/i, 'latin1'],
  [/^encoding\(\s*(?:us-)?ascii\s*\)$/i, 'ascii'],
];

/** One well-formed character of two to four bytes, or else one byte that is not ASCII. */
const SEQUENCE_OR_STRAY_BYTE =
  /([\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2})|[\x80-\xff]/g;
const UNFINISHED_SEQUENCE = /(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;

/**
 * `PerlIO_apply_layers`
 * @throws RangeError for a layer that this package lacks. Perl may have it, so to fail quietly would mislead.
 */
export function withLayers(layers: Layers, names: string): Layers {
  for (const name of names.match(/[^\s:(]+(?:\([^)]*\))?/g) ?? []) {
    const encoding = ENCODINGS.find(([pattern]) => pattern.test(name))?.[1];
    if (encoding) layers = { ...layers, encoding };
    else if (name === 'raw') layers = RAW;
    else if (name === 'crlf') layers = { ...layers, crlf: true };
    else if (!['unix', 'perlio', 'stdio'].includes(name)) {
      throw new RangeError(
        "The layer must be ':utf8', ':raw', ':bytes', ':crlf', or ':encoding()' of UTF-8, latin1 or ascii; " +
          `got ${JSON.stringify(`:${name}`)}`,
      );
    }
  }
  return layers;
}

export function isRaw({ encoding, crlf }: Layers): boolean {
  return encoding === 'bytes' && !crlf;
}

/** How many of these bytes can be decoded without a look at those that follow. */
export function decodableLength(bytes: string, { encoding, crlf }: Layers): number {
  if (crlf && bytes.endsWith('\r')) return bytes.length - 1;
  if (encoding !== 'utf8' && encoding !== 'UTF-8') return bytes.length;
  return bytes.length - (UNFINISHED_SEQUENCE.exec(bytes.slice(-3))?.[0].length ?? 0);
}

export function decode(bytes: string, { encoding, crlf }: Layers, warns = true): string {
  const text = crlf ? bytes.replaceAll('\r\n', '\n') : bytes;
  if (encoding === 'bytes' || encoding === 'latin1' || isAscii(text)) return text;
  if (encoding === 'utf8' || (encoding === 'UTF-8' && isUtf8Bytes(text))) return decode_utf8(text);

  const spell = (byte: string): string => {
    const spelling = `\\x${byte.charCodeAt(0).toString(16).toUpperCase()}`;
    if (warns) currentRuntime().warnIfEnabled(`${encoding} "${spelling}" does not map to Unicode`);
    return spelling;
  };
  if (encoding === 'ascii') return text.replace(/[\x80-\xff]/g, spell);
  return decode_utf8(text.replace(SEQUENCE_OR_STRAY_BYTE, (byte, sequence?: string) => sequence ?? spell(byte)));
}

/** Without an encoding, a wide character is left for the caller to warn of. */
export function encode(text: string, { encoding, crlf }: Layers): string {
  const lines = crlf ? text.replaceAll('\n', '\r\n') : text;
  if (encoding === 'utf8' || encoding === 'UTF-8') return encode_utf8(lines);
  if (encoding === 'bytes' || (encoding === 'latin1' && !isWide(lines))) return lines;

  return lines.replace(encoding === 'ascii' ? /[^\0-\x7f]/gu : /[^\0-\xff]/gu, (character) => {
    const spelling = `\\x{${character.codePointAt(0)!.toString(16).padStart(4, '0')}}`;
    currentRuntime().warnIfEnabled(`"${spelling}" does not map to ${encoding === 'ascii' ? encoding : 'iso-8859-1'}`);
    return spelling;
  });
}
