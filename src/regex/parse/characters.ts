// The escapes that mean the same in a class and outside: single characters, and named classes.
import { escapedClass } from '../characters/named-classes';
import { propertyClass } from '../characters/properties';
import type { NamedClass } from '../tree';
import type { Reader } from './reader';

const CONTROLS = new Map(Object.entries({ a: 0x07, e: 0x1b, f: 0x0c, n: 0x0a, r: 0x0d, t: 0x09 }));

/** The text up to the `}`, without blanks around it. The reader stands after the `{`. */
export function readBraced(reader: Reader, complaint: string): string {
  return (reader.take(/([^}]*)\}/y) ?? reader.fail(complaint))[1].replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, '');
}

/** Perl reads the digits up to the first that is wrong, and allows an underscore before each. */
function leadingNumber(text: string, radix: 8 | 16): number {
  const digits = (radix === 8 ? /^(?:_?[0-7])*/ : /^(?:_?[\da-f])*/i).exec(text)![0];
  return parseInt(`0${digits.replaceAll('_', '')}`, radix);
}

function readBracedNumber(reader: Reader, letter: 'x' | 'o'): number {
  const radix = letter === 'x' ? 16 : 8;
  if (!reader.source.includes('}', reader.position)) reader.take(radix === 16 ? /[ \t]*[\da-f]*/iy : /[ \t]*[0-7]*/y);
  const digits = readBraced(reader, `Missing right brace on \\${letter}{}`);
  if (digits === '' && letter === 'o') reader.fail('Empty \\o{}');
  return leadingNumber(digits, radix);
}

function readControl(reader: Reader): number {
  const character = reader.next();
  if (!/[ -~]/.test(character)) reader.fail('Character following "\\c" must be printable ASCII');
  if (character === '{') reader.fail('Use ";" instead of "\\c{"');
  return character.toUpperCase().charCodeAt(0) ^ 0x40;
}

/** JavaScript's `\u0041`, `\u{41}` and `\ud83d\udc2a`. */
function readJavaScriptCode(reader: Reader): number | undefined {
  const pair = reader.take(/(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/iy);
  if (pair) return String.fromCharCode(parseInt(pair[1], 16), parseInt(pair[2], 16)).codePointAt(0);
  const single = reader.take(/([\da-f]{4})|\{([\da-f]+)\}/iy);
  return single ? parseInt(single[1] ?? single[2], 16) : undefined;
}

/** The character of an escape whose `letter` has just been read. One that means nothing stands for itself. */
export function readEscapedCharacter(reader: Reader, letter: string): number {
  if (letter === 'c') return readControl(reader);
  if (letter === 'x') {
    return reader.eat('{') ? readBracedNumber(reader, 'x') : leadingNumber(reader.take(/[\da-f]{0,2}/iy)![0], 16);
  }
  if (letter === 'o') return reader.eat('{') ? readBracedNumber(reader, 'o') : reader.fail('Missing braces on \\o{}');
  if (/[0-7]/.test(letter)) return parseInt(letter + reader.take(/[0-7]{0,2}/y)![0], 8);
  const code = letter === 'u' && reader.dialect === 'javascript' ? readJavaScriptCode(reader) : CONTROLS.get(letter);
  return code ?? letter.codePointAt(0)!;
}

/** The characters of `\N{U+41}`. The reader stands after the `{`. */
export function readNamedCharacters(reader: Reader): number[] {
  const start = reader.position;
  const name = readBraced(reader, 'Missing right brace on \\N{}');
  reader.requireUnicode();
  if (name === '') reader.fail("Unknown charname ''", reader.position - 1);
  if (!name.startsWith('U+')) reader.refuse(`A character's name, where \\N{U+...} can give its number,`);
  const valid = /^U\+(?:[\da-f](?:_?[\da-f])*(?:\.|$))*[\da-f_]*/i.exec(name)![0];
  if (valid !== name || /[+._]$|[+._]_/.test(name)) {
    reader.fail('Invalid hexadecimal number in \\N{U+...}', reader.source.indexOf('U', start) + valid.length + 1);
  }
  return name
    .slice(2)
    .split('.')
    .map((digits) => leadingNumber(digits, 16));
}

function readProperty(reader: Reader, letter: string): NamedClass {
  if (reader.isAtEnd) reader.fail(`Empty \\${letter}`);
  const isBraced = reader.eat('{');
  const name = isBraced ? readBraced(reader, `Missing right brace on \\${letter}{}`) : reader.next();
  if (name === '') reader.fail(`Empty \\${letter}{}`, reader.position - 1);
  if (!isBraced && !/[a-z]/i.test(name)) {
    reader.fail(`Character following \\${letter} must be '{' or a single-character Unicode property name`);
  }
  reader.requireUnicode();
  const found = propertyClass(name, reader.flags.i, letter === 'P');
  if (found === undefined && name.length === 1) reader.fail(`Can't find Unicode property definition "${name}"`);
  return found ?? reader.refuse(`The Unicode property "${name}"`);
}

/** The class of an escape whose `letter` has just been read, if it names one. */
export function readEscapedClass(reader: Reader, letter: string): NamedClass | undefined {
  reader.hasChangeableClass ||= 'sSwW'.includes(letter);
  return letter === 'p' || letter === 'P' ? readProperty(reader, letter) : escapedClass(letter, reader.rules);
}
