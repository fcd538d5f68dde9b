// Bytes to text. What the bytes do not settle is left to --encoding, never guessed.
import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';

/** The mark of UTF-32LE starts with that of UTF-16LE, so the order counts. */
const BYTE_ORDER_MARKS = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-8', 'efbbbf'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
] as const;

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const LINE_END = /\r\n?|\n/;

/** A byte-order mark wins over `named`, as it does in a browser. */
export function decodeText(bytes: Buffer, named?: string): string {
  const start = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => start.startsWith(mark))?.[0];
  // Joining two marked files, or marking one twice, is common enough.
  return decodeAs(bytes, marked ?? named ?? unmarkedEncoding(bytes)).replace(/^\ufeff+/gm, '');
}

/** The lines of a text with any line ends. The last line needs none. */
export function splitLines(text: string, mostLines?: number): string[] {
  const lines = text.split(LINE_END, mostLines);
  if (lines.length !== mostLines && lines.at(-1) === '') lines.pop();
  return lines;
}

function decodeAs(bytes: Buffer, encoding: string): string {
  // TextDecoder takes these names to mean windows-1252, and perl does not.
  if (/^(latin-?1|iso-?8859-1)$/i.test(encoding)) return bytes.toString('latin1');

  const decoder = strictDecoder(encoding);
  try {
    // Outside a stream, some releases of Node decode windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    throw new Error(
      `line ${firstBadLine(bytes, encoding)} is not valid ${decoder.encoding.toUpperCase()}. ` +
        'Save it as UTF-8, or name its encoding, as in --encoding windows-1252',
      { cause },
    );
  }
}

function strictDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding.replace(/^utf16/i, 'utf-16'), { fatal: true });
  } catch (cause) {
    throw new RangeError(
      `the encoding ${encoding} is not supported. ` +
        '--encoding takes utf-8, utf-16le, utf-16be, latin1, or a code page such as windows-1252 or shift_jis',
      { cause },
    );
  }
}

function firstBadLine(bytes: Buffer, encoding: string): number {
  const text = new TextDecoder(strictDecoder(encoding).encoding).decode(bytes);
  const lineEnds = text.slice(0, text.indexOf('\ufffd')).matchAll(new RegExp(LINE_END, 'g'));
  let line = 1;
  while (!lineEnds.next().done) line++;
  return line;
}

function unmarkedEncoding(bytes: Buffer): string {
  if (!bytes.includes(0) && !isHalfControlBytes(bytes)) return 'utf-8';

  const [littleEndian, bigEndian] = [0, 1].map((lowByte) => evidenceOfUtf16(bytes, lowByte));
  if (littleEndian > 2 * bigEndian) return 'utf-16le';
  if (bigEndian > 2 * littleEndian) return 'utf-16be';
  throw new Error(
    'its encoding is ambiguous, as it has NUL or control bytes and no byte-order mark. ' +
      'If it is text, pass --encoding utf-8, utf-16le or utf-16be',
  );
}

/** One Greek, Cyrillic, Hebrew or Arabic word in UTF-16 has no NUL, and is valid UTF-8 as well. */
function isHalfControlBytes(bytes: Buffer): boolean {
  const sample = bytes.subarray(0, 1024);
  return sample.length > 2 && 2 * sample.filter((byte) => byte < 0x09).length >= sample.length;
}

/** How many ASCII characters the bytes hold as UTF-16 in this byte order, or 0 if that is no likely reading. */
function evidenceOfUtf16(bytes: Buffer, lowByte: number): number {
  let ascii = 0;
  let lineEnds = 0;
  let strayLineFeeds = 0;
  for (let i = 0; i + 1 < bytes.length; i += 2) {
    const low = bytes[i + lowByte];
    const high = bytes[i + 1 - lowByte];
    if (high !== 0) {
      if (low === LINE_FEED || high === LINE_FEED) strayLineFeeds++;
    } else if (low === 0) {
      return 0;
    } else if (low < 0x80) {
      ascii++;
      if (low === LINE_FEED || low === CARRIAGE_RETURN) lineEnds++;
    }
  }
  const isMostlyAscii = 4 * ascii > bytes.length;
  // Lines of UTF-8 with a NUL in them have their line feeds in the middle of a 16-bit unit.
  const mayBeUtf8 = (strayLineFeeds >= lineEnds || bytes.length % 2 === 1) && isUtf8(bytes);
  return isMostlyAscii || (lineEnds > 0 && !mayBeUtf8) ? ascii : 0;
}
