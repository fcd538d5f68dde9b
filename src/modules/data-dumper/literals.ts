// How Data::Dumper spells what holds no other data: strings, numbers, keys and patterns.
import { isAscii, isWide } from '../../builtins/text';
import { keyBytes } from '../../hashing/key-bytes';
import type { CoreModules } from '../../releases/core-modules';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { asWritten, patternToString, perlFlagsOf } from '../../scalar/patterns';
import { isPattern, referenceToString } from '../../scalar/references';
import { fitsPerlInteger, toPerlString } from '../../scalar/stringify';
import type { Style } from './options';

/** `safe_decimal_number`: an integer that any perl reads back as it is. */
const SHORT_INTEGER = /^(?:0|-?[1-9]\d{0,8})$/;
const IDENTIFIER = /^[A-Za-z_]\w*$/;
const PACKAGE_NAME = /^(?:::)?[A-Za-z_]\w*(?:::[A-Za-z_]\w*)*$/;

/** A longer integer is quoted, for the sake of 32-bit perls. The sign counts. */
const LONGEST_BARE_INTEGER = 10;

const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  '\x07': '\\a',
  '\b': '\\b',
  '\t': '\\t',
  '\n': '\\n',
  '\f': '\\f',
  '\r': '\\r',
  '\x1b': '\\e',
};

export interface PrintedKey {
  readonly text: string;
  /** The columns that Data::Dumper believes it takes. */
  readonly width: number;
}

export class Literals {
  /** The release's XS code cannot print this style, so the module's Perl code does, with slightly other rules. */
  private readonly purePerl: boolean;

  constructor(
    private readonly style: Style,
    private readonly rules: CoreModules,
    private readonly runtime: PerlRuntime,
  ) {
    this.purePerl = Boolean(style.Useqq) && !rules.useqqInXs;
  }

  scalar(value: unknown): string {
    if (value === undefined || value === null) return 'undef';
    if (typeof value === 'boolean' && this.rules.printsBooleans) return value ? '!!1' : '!!0';
    const text = toPerlString(value);
    if (isInteger(value) && !this.purePerl) return text.length > LONGEST_BARE_INTEGER ? `'${text}'` : text;
    return this.style.Useqq && SHORT_INTEGER.test(text) ? text : this.quoted(text);
  }

  key(key: string): PrintedKey {
    if (this.isBare(key)) return { text: key, width: key.length };
    const text = this.quoted(key);
    const measuresKey = text.startsWith('"') && !this.rules.measuresEscapedKeys && !this.purePerl;
    return { text, width: this.byteLength(measuresKey ? key : text) };
  }

  /** `dump_regexp` */
  pattern(given: RegExp): string {
    const pattern = asWritten(given);
    const { source } = pattern;
    const decoded = this.isDecoded(source);
    const escaped = source.replace(/\\[\0-\x7f]|\$(?![|)]|$)|[\x80-\u{10ffff}]/gu, (match) => {
      if (match === '$') return '${\\q($)}';
      return decoded && !isAscii(match) ? hexEscape(match) : match;
    });
    return `qr/${escaped}/${perlFlagsOf(pattern, decoded)}`;
  }

  /** `"$reference"` in quotes, for what lies below `Maxdepth`. */
  cutOff(reference: object): string {
    const text = isPattern(reference)
      ? patternToString(reference, this.isDecoded(asWritten(reference).source))
      : referenceToString(reference, this.runtime);
    return `'${text}'`;
  }

  private isBare(key: string): boolean {
    const { Quotekeys } = this.style;
    if (this.purePerl) return SHORT_INTEGER.test(key) || (!Quotekeys && IDENTIFIER.test(key));
    if (Quotekeys) return false;
    return IDENTIFIER.test(key) || (this.rules.bareKeys === 'integers' ? SHORT_INTEGER : PACKAGE_NAME).test(key);
  }

  /** Whether perl would hold the string with its UTF-8 flag on, and that would show. */
  private isDecoded(text: string): boolean {
    if (this.runtime.keyEncoding === 'utf8-bytes') return false;
    return this.style.decoded ? !isAscii(text) : isWide(text);
  }

  /** `esc_q` and `esc_q_utf8` */
  private quoted(text: string): string {
    const { Useqq } = this.style;
    const decoded = this.isDecoded(text);
    if (!decoded && !Useqq) return singleQuoted(text);

    const escaped = text.replace(/["\\$@]|[^ -~]/gu, (character, index: number) => {
      if (character > '\x7f') return decoded ? hexEscape(character) : this.octalBytes(character);
      if (character >= ' ' && character <= '~') return `\\${character}`;
      if (!Useqq) return character;
      const digitFollows = /\d/.test(text.charAt(index + 1));
      return NAMED_ESCAPES[character] ?? octalEscape(character.charCodeAt(0), digitFollows ? 3 : 1);
    });
    return `"${escaped}"`;
  }

  private octalBytes(character: string): string {
    return Array.from(this.runtime.keyBytes(character), (byte) => octalEscape(byte, 3)).join('');
  }

  private byteLength(text: string): number {
    if (isAscii(text)) return text.length;
    return keyBytes(text, this.isDecoded(text) ? 'utf8-bytes' : this.runtime.keyEncoding).length;
  }
}

export function singleQuoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

/** Perl's true is the integer 1, but its false is the empty string. */
function isInteger(value: unknown): boolean {
  if (typeof value === 'bigint') return fitsPerlInteger(value);
  return value === true || (Number.isInteger(value) && fitsPerlInteger(value as number));
}

function hexEscape(character: string): string {
  return `\\x{${character.codePointAt(0)!.toString(16)}}`;
}

function octalEscape(byte: number, digits: number): string {
  return `\\${byte.toString(8).padStart(digits, '0')}`;
}
