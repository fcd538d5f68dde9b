// The encodings that Encode knows here, and their names.
import { decodeCode, MULTIBYTE } from '../../../builtins/operators/utf8';
import { decode_utf8, encode_utf8, isUtf8Bytes } from '../../../io/encoding';

/** What stands for the bytes or the character that an encoding cannot take. */
export type Fallback = (faulty: string) => string;

export interface Encoding {
  /** As Encode's messages have it. */
  readonly name: string;
  /** What it writes by default for a character that it lacks. */
  readonly substitute: string;
  encode(text: string, fallback: Fallback): string;
  decode(bytes: string, fallback: Fallback): string;
}

const NOT_FOR_INTERCHANGE = /[\p{Surrogate}\p{Noncharacter_Code_Point}]/gu;

/** For each range of first bytes, how many more it announces. */
const ANNOUNCED = {
  '\xc0-\xdf': 1,
  '\xe0-\xef': 2,
  '\xf0-\xf7': 3,
  '\xf8-\xfb': 4,
  '\xfc\xfd': 5,
  '\xfe': 6,
  '\xff': 12,
};

/** A well-formed character, or else what perl takes for one fault. */
const SEQUENCE = new RegExp(
  [
    `(${MULTIBYTE.source})`,
    ...Object.entries(ANNOUNCED).map(([first, count]) => `[${first}][\x80-\xbf]{0,${count}}`),
    '[\x80-\xbf]',
  ].join('|'),
  'g',
);

function utf8(isStrict: boolean): Encoding {
  const isRefused = (text: string): boolean => isStrict && text.search(NOT_FOR_INTERCHANGE) >= 0;
  return {
    name: isStrict ? 'UTF-8' : 'utf8',
    substitute: '\ufffd',
    encode: (text, fallback) => encode_utf8(isStrict ? text.replace(NOT_FOR_INTERCHANGE, fallback) : text),
    decode(bytes, fallback) {
      const text = isUtf8Bytes(bytes) ? decode_utf8(bytes) : undefined;
      if (text !== undefined && !isRefused(text)) return text;
      return bytes.replace(SEQUENCE, (sequence, wellFormed?: string) => {
        const character = wellFormed && String.fromCodePoint(decodeCode(wellFormed));
        return character && !isRefused(character) ? character : fallback(sequence);
      });
    },
  };
}

/** @param upperHalf The characters of the bytes from 0x80 on. U+FFFD marks a byte that has none. */
function singleByte(name: string, upperHalf: string): Encoding {
  return {
    name,
    substitute: '?',
    encode: (text, fallback) =>
      text.replace(/[^\0-\x7f]/gu, (character) => {
        const position = character === '\ufffd' ? -1 : upperHalf.indexOf(character);
        return position < 0 ? fallback(character) : String.fromCharCode(0x80 + position);
      }),
    decode: (bytes, fallback) =>
      bytes.replace(/[\x80-\xff]/g, (byte) => {
        const character = upperHalf[byte.charCodeAt(0) - 0x80] ?? '\ufffd';
        return character === '\ufffd' ? fallback(byte) : character;
      }),
  };
}

const UPPER_BYTES = Buffer.from(Array.from({ length: 0x80 }, (_, i) => 0x80 + i));

/** Some versions of Node take windows-1252 for Latin-1 unless they are told that more is to come. */
function upperHalfOf(label: string): string {
  return new TextDecoder(label).decode(UPPER_BYTES, { stream: true });
}

/** Without an order in its name, it writes a byte order mark and reads one. */
function utf16(order: string): Encoding {
  const inOrder = (units: Buffer, isBigEndian: boolean): Buffer => (isBigEndian ? units.swap16() : units);
  return {
    name: `UTF-16${order}`,
    substitute: '\ufffd',
    encode(text, fallback) {
      const marked = (order === '' ? '\ufeff' : '') + text.replace(NOT_FOR_INTERCHANGE, fallback);
      return inOrder(Buffer.from(marked, 'utf16le'), order !== 'LE').toString('latin1');
    },
    decode(bytes, fallback) {
      const mark = order === '' ? (/^(?:\xfe\xff|\xff\xfe)/.exec(bytes)?.[0] ?? '') : '';
      const units = Buffer.from(bytes.slice(mark.length, bytes.length & ~1), 'latin1');
      const text = inOrder(units, order !== 'LE' && mark !== '\xff\xfe').toString('utf16le');
      return text.replace(NOT_FOR_INTERCHANGE, fallback) + (bytes.length % 2 === 1 ? fallback(bytes.slice(-1)) : '');
    },
  };
}

/** The part of ISO 8859 that `latin1` to `latin10` are. */
const LATIN_PARTS = [1, 2, 3, 4, 9, 10, 13, 14, 15, 16];

function create(name: string): Encoding | undefined {
  if (/^(?:utf-8(?:-strict)?|utf8)$/.test(name)) return utf8(name !== 'utf8');
  if (/^utf-?16-?(?:[bl]e)?$/.test(name)) return utf16(/[bl]e/.exec(name)?.[0].toUpperCase() ?? '');
  if (/^(?:(?:us-?)?ascii|ansi-x3\.4-1968|646)$/.test(name)) return singleByte('ascii', '');
  if (/^koi8-?[ru]$/.test(name)) return singleByte(`koi8-${name.at(-1)}`, upperHalfOf(`koi8-${name.at(-1)}`));

  const page = /^(?:cp|windows)-?(125[0-2467])$/.exec(name)?.[1];
  // The web's tables give a control character to each byte that Windows leaves out.
  if (page) return singleByte(`cp${page}`, upperHalfOf(`windows-${page}`).replace(/[\x80-\x9f]/g, '\ufffd'));

  const [, iso, latin] = /^(?:iso-?8859-?(\d+)|(?:iso-?)?latin-?(\d+))$/.exec(name) ?? [];
  const part = iso ? Number(iso) : LATIN_PARTS[Number(latin) - 1];
  if (![1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 14, 15].includes(part)) return undefined;
  // The web takes parts 1 and 9 for code pages of Windows, which differ from them below 0xA0.
  const controls = UPPER_BYTES.toString('latin1', 0, 0x20);
  return singleByte(`iso-8859-${part}`, controls + upperHalfOf(`iso-8859-${part}`).slice(0x20));
}

const known = new Map<string, Encoding | undefined>();

export function findEncoding(name: string): Encoding | undefined {
  if (!known.has(name)) known.set(name, create(name.trim().toLowerCase().replace(/[_ ]/g, '-')));
  return known.get(name);
}
