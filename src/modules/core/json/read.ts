// JSON::PP's `decode`. It reads UTF-8, as the offsets in the original's messages count bytes.
import { narrowed } from '../../../builtins/operators/integers';
import { MULTIBYTE } from '../../../builtins/operators/utf8';
import { isWide } from '../../../builtins/text';
import { PerlHash } from '../../../hash/perl-hash';
import { decode_utf8, encode_utf8 } from '../../../io/encoding';
import { isReference } from '../../../scalar/references';
import { fitsPerlInteger, type Scalar, toPerlString } from '../../../scalar/stringify';
import { FALSE, type JsonOptions, TOO_DEEP, TRUE } from './options';

const MALFORMED = 'malformed JSON string, neither array, object, number, string or atom';

const SPACE = /[ \t\r\n]*/y;
const SPACE_OR_COMMENTS = /(?:[ \t\r\n]+|#[^\n]*|\/\/[^\n\r]*|\/\*[^]*?\*\/)*/y;
const PLAIN_ASCII = /[ !#-[\]-\x7f]*/y;
const WIDE_CHARACTERS = new RegExp(`(?:(?!\\xed[\\xa0-\\xbf])(?:${MULTIBYTE.source})){1,1000}`, 'y');
const DIGITS = /\d*/y;

const ESCAPES: Readonly<Partial<Record<string, string>>> = {
  b: '\b',
  t: '\t',
  n: '\n',
  f: '\f',
  r: '\r',
  '\\': '\\',
  '"': '"',
  '/': '/',
};
const SHOWN_AS: Readonly<Partial<Record<string, string>>> = {
  '\x07': '\\a',
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\r',
  '\f': '\\f',
  '\\': '\\\\',
};
const WORDS: Readonly<Partial<Record<string, [string, Scalar]>>> = {
  t: ['true', TRUE],
  f: ['false', FALSE],
  n: ['null', undefined],
};

/** The original leaves an integer with more characters than this as a string. */
const LONGEST_INTEGER = 20;

export function readJson(text: Scalar, options: JsonOptions): Scalar {
  const given = toPerlString(text);
  if (options.utf8 && isWide(given)) throw new Error('Wide character in subroutine entry');
  return new JsonReader(options.utf8 ? given : encode_utf8(given), options).document();
}

class JsonReader {
  private position = 0;

  constructor(
    private readonly bytes: string,
    private readonly options: JsonOptions,
  ) {}

  document(): Scalar {
    if (this.peek() === undefined) this.fail(MALFORMED);
    const data = this.value(0);
    if (!isReference(data) && !this.options.allow_nonref) {
      throw new Error(
        'JSON text must be an object or array (but found number, string, true, false or null, ' +
          'use allow_nonref to allow this)',
      );
    }
    if (this.peek() !== undefined) this.fail('garbage after JSON object', 1);
    return data;
  }

  /** @param ahead How far past the fault the original has read when it notices it. */
  private fail(message: string, ahead: number = 0): never {
    const offset = Math.min(this.position + ahead, this.bytes.length);
    let shown = '';
    for (let i = offset; i < this.bytes.length && shown.length < 20; i++) {
      const byte = this.bytes[i];
      shown += SHOWN_AS[byte] ?? (byte >= ' ' && byte < '\x80' ? byte : `\\x{${byte.charCodeAt(0).toString(16)}}`);
    }
    const before = shown.length >= 20 ? `${shown}...` : shown || '(end of string)';
    throw new Error(`${message}, at character offset ${offset} (before "${before}")`);
  }

  private take(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.position);
    if (pattern.test(this.bytes)) this.position = pattern.lastIndex;
    return this.bytes.slice(start, this.position);
  }

  /** The next byte after any white space. */
  private peek(): string | undefined {
    if (this.options.relaxed) this.take(SPACE_OR_COMMENTS);
    else if (this.bytes[this.position] <= ' ') this.take(SPACE);
    return this.bytes[this.position];
  }

  private accept(byte: string): boolean {
    if (this.bytes[this.position] !== byte) return false;
    this.position++;
    return true;
  }

  private value(depth: number): Scalar {
    const first = this.peek();
    if (first === undefined) return undefined;
    if (first === '"') return this.string();
    if (first === '[') return this.array(depth + 1);
    if (first === '{') return this.object(depth + 1);
    if (first === '-' || (first >= '0' && first <= '9')) return this.number();
    const [word, value] = WORDS[first] ?? this.fail(MALFORMED, Number(first === '('));
    if (!this.bytes.startsWith(word, this.position)) {
      this.fail(`'${word}' expected`, this.bytes.startsWith('fals', this.position) ? 3 : 0);
    }
    this.position += word.length;
    return value;
  }

  /** Reads what is between an opening bracket and `closing`. */
  private members(depth: number, closing: string, kind: string, readMember: () => void): void {
    if (depth > this.options.max_depth) this.fail(TOO_DEEP, 1);
    this.position++;
    let mayClose = true;
    while (this.peek() !== undefined) {
      if (mayClose && this.accept(closing)) return;
      readMember();
      this.peek();
      if (this.accept(closing)) return;
      if (!this.accept(',')) break;
      mayClose = this.options.relaxed === true;
    }
    this.fail(`, or ${closing} expected while parsing ${kind}`);
  }

  private array(depth: number): Scalar[] {
    const items: Scalar[] = [];
    this.members(depth, ']', 'array', () => items.push(this.value(depth)));
    return items;
  }

  private object(depth: number): PerlHash<Scalar> {
    const hash = new PerlHash<Scalar>();
    this.members(depth, '}', 'object/hash', () => {
      const key = this.string();
      if (this.peek() === undefined) this.fail("':' expected", -1);
      if (!this.accept(':')) this.fail("':' expected");
      hash.set(key, this.value(depth));
    });
    return hash;
  }

  private string(): string {
    const unfinished = 'unexpected end of string while parsing JSON string';
    if (!this.accept('"')) this.fail(unfinished, 1);
    let text = this.take(PLAIN_ASCII);
    for (; !this.accept('"'); text += this.take(PLAIN_ASCII)) {
      const byte = this.bytes[this.position] ?? this.fail(unfinished);
      if (byte === '\\') text += this.escape(unfinished);
      else if (byte >= '\x80') {
        text += decode_utf8(this.take(WIDE_CHARACTERS) || this.fail('malformed UTF-8 character in JSON string'));
      } else if (this.options.relaxed && this.accept('\t')) text += '\t';
      else this.fail('invalid character encountered while parsing JSON string');
    }
    return text;
  }

  private escape(unfinished: string): string {
    const letter = this.bytes[this.position + 1];
    if (letter !== 'u') {
      const meaning = ESCAPES[letter] ?? this.fail('illegal backslash escape sequence in string', letter ? 0 : -1);
      this.position += 2;
      return meaning;
    }
    const unit = (): number => {
      const written = this.take(/\\u[\da-fA-F]{0,4}/y);
      return written.length === 6 ? parseInt(written.slice(2), 16) : this.fail(unfinished, 1);
    };
    const isLow = (code: number): boolean => code >= 0xdc00 && code <= 0xdfff;
    const first = unit();
    if (isLow(first)) this.fail('missing high surrogate character in surrogate pair');
    if (first < 0xd800 || first > 0xdfff) return String.fromCharCode(first);
    if (!this.bytes.startsWith('\\u', this.position)) this.fail('missing low surrogate character in surrogate pair', 2);
    const second = unit();
    return isLow(second) ? String.fromCharCode(first, second) : this.fail('surrogate pair expected');
  }

  private number(): Scalar {
    const start = this.position;
    const digits = (lack: string): string => this.take(DIGITS) || this.fail(`malformed number (${lack})`, 1);
    this.accept('-');
    if (this.bytes[this.position] === '0' && /[\da-df]/i.test(this.bytes.charAt(this.position + 1))) {
      this.fail('malformed number (leading zero must not be followed by another digit)', 1);
    }
    digits('no digits after initial minus');
    const wholeEnd = this.position;
    if (this.accept('.')) digits('no digits after decimal point');
    if (this.take(/[eE][+-]?/y)) digits('no digits after exp sign');

    const written = this.bytes.slice(start, this.position);
    if (this.position > wholeEnd || written.length <= 15) return Number(written) + 0;
    if (written.length > LONGEST_INTEGER) return written;
    return fitsPerlInteger(BigInt(written)) ? narrowed(BigInt(written)) : Number(written);
  }
}
