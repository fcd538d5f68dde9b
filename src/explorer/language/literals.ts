// Numbers, strings and qw().
import { NAME, type Scanner } from './scanner';
import type { ScalarExpression, SingleValue } from './syntax';

const NUMBER = /-?(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:[eE][-+]?\d+)?/y;

/** From here on Perl prints an integer and a float of the same value differently. */
const LARGE_NUMBER = 1e15;

/** In double quotes, any `$` starts a variable, but not every `@`. */
const SIGIL = /\$|@(?=[\w{$:'+-])/y;

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', f: '\f', b: '\b', a: '\x07', e: '\x1b' };
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };

export function readNumber(scanner: Scanner): number | undefined {
  const start = scanner.next;
  const text = scanner.take(NUMBER);
  if (text === undefined) return undefined;
  if (/^-?0[\d_]/.test(text) || scanner.takeAdjacent(/[xb]\w|\.\d/y)) {
    scanner.fail('Write a number in decimal without leading zeros, or put it in quotes.', start);
  }
  const value = Number(text.replaceAll('_', ''));
  if (Math.abs(value) >= LARGE_NUMBER) scanner.fail('Put a number of more than 15 digits in quotes.', start);
  return value;
}

/** The text after an opening delimiter, as in `'...'` and `qw(...)`. Brackets nest. */
export function readUninterpolated(scanner: Scanner, opener: string): string {
  const start = scanner.offset - 1;
  const closer = CLOSERS[opener] ?? opener;
  let text = '';
  for (let depth = 1; ;) {
    const piece = scanner.takeAdjacent(/\\?[^]/y);
    if (piece === undefined) scanner.fail(`This ${opener} has no closing ${closer}.`, start);
    if (piece === closer && --depth === 0) return text;
    if (piece === opener && opener !== closer) depth++;
    text += piece.length === 2 && ['\\', opener, closer].includes(piece[1]) ? piece[1] : piece;
  }
}

/** What follows `qw`. */
export function readWords(scanner: Scanner): string[] {
  const opener = scanner.take(/[([{</|!'"]/y) ?? scanner.failExpecting('"(" after qw');
  return readUninterpolated(scanner, opener).match(/[^ \t\r\n\f\v]+/g) ?? [];
}

/** Turns the variables in a string into expressions. Each is called with the scanner just past the name. */
export interface Interpolator {
  scalar(name: string, offset: number): ScalarExpression;
  element(name: string, offset: number): ScalarExpression;
  array(name: string, offset: number): ScalarExpression;
}

/** The text after an opening `"`. */
export function readInterpolated(scanner: Scanner, interpolator: Interpolator): SingleValue {
  const start = scanner.offset - 1;
  const parts: ScalarExpression[] = [];
  let text = '';
  while (!scanner.takeAdjacent(/"/y)) {
    const { offset } = scanner;
    const sigil = scanner.takeAdjacent(SIGIL);
    if (sigil) {
      if (text !== '') parts.push({ kind: 'literal', value: text });
      text = '';
      parts.push(readVariable(scanner, sigil, interpolator));
    } else if (scanner.takeAdjacent(/\\/y)) {
      text += readEscape(scanner, offset);
    } else {
      text += scanner.takeAdjacent(/[^"\\$@]+|@/y) ?? scanner.fail('This " has no closing ".', start);
    }
  }
  if (parts.length === 0) return { kind: 'literal', value: text };
  if (text !== '') parts.push({ kind: 'literal', value: text });
  return { kind: 'interpolation', parts };
}

function readEscape(scanner: Scanner, offset: number): string {
  const octal = scanner.takeAdjacent(/[0-7]{1,3}/y);
  if (octal) return String.fromCodePoint(parseInt(octal, 8));
  const hex = scanner.takeAdjacent(/x(?:\{[\da-fA-F]+\}|[\da-fA-F]{1,2})/y);
  if (hex) {
    const codePoint = parseInt(hex.replace(/[x{}]/g, ''), 16);
    if (codePoint > 0x10ffff) scanner.fail('The last character is \\x{10ffff}.', offset);
    return String.fromCodePoint(codePoint);
  }
  const character = scanner.takeAdjacent(/[^]/y) ?? '';
  if (!/[a-z\d]/i.test(character)) return character;
  return (
    ESCAPES[character] ??
    scanner.fail(`The escape \\${character} is not supported. Use \\n, \\t, \\r, \\e, \\0 or \\x{263a}.`, offset)
  );
}

function readVariable(scanner: Scanner, sigil: string, interpolator: Interpolator): ScalarExpression {
  const offset = scanner.offset - 1;
  if (sigil === '@' && scanner.peekAdjacent(/\{\s*\[|\w+\{/y)) {
    scanner.failUnsupported('A slice or @{[ ... ]} in a string', offset, 'Write join(" ", LIST).');
  }
  const braced = scanner.takeAdjacent(/\{[A-Za-z_]\w*\}/y)?.slice(1, -1);
  if (braced) return interpolator[sigil === '$' ? 'scalar' : 'array'](braced, offset);

  const name =
    scanner.takeAdjacent(NAME) ??
    scanner.fail(`In double quotes, ${sigil} starts a variable. Write \\${sigil} for the character.`, offset);
  if (scanner.peekAdjacent(/\{/y)) {
    const element = interpolator.element(name, offset);
    if (scanner.source.slice(offset, scanner.offset).includes('"')) {
      scanner.fail(`Perl would end the string at the " in this subscript. Use single quotes there.`, offset);
    }
    return element;
  }
  if (scanner.peekAdjacent(/\[/y)) scanner.failUnsupported('An array element', offset, 'Write \\[ for the character.');
  const sequel = scanner.peekAdjacent(/->[[{]|::|'(?=[A-Za-z_])/y);
  if (sequel)
    scanner.fail(`Perl would read this ${sequel} as part of the variable. Put a \\ before it.`, scanner.offset);
  return interpolator[sigil === '$' ? 'scalar' : 'array'](name, offset);
}
