import type { Parser } from './parser';
import type { NumberLiteral, StringLiteral } from './syntax';

const VERSION_STRING = /v\d[\d_]*(?:\.\d[\d_]*)+|\d[\d_]*(?:\.\d[\d_]*){2,}|v\d[\d_]*(?!\w|::|\s*(?:=>|\())/y;
const HEXADECIMAL_FLOAT = /0x[\da-f_]+(?:\.[\da-f_]*)?p[-+]?\d+/iy;
const OTHER_BASE = /0(?:x[\da-f_]+|b[01_]+|o?[\d_]+)/iy;
const DECIMAL = /(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:e[-+]?[\d_]*\d)?/iy;

/** Reads a number or a v-string, if one comes next. */
export function readNumber(parser: Parser): NumberLiteral | StringLiteral | undefined {
  const start = parser.start();
  if (!parser.sees(/[v.]?\d/y)) return undefined;
  const take = (pattern: RegExp): string | undefined => parser.takeHere(pattern)?.replaceAll('_', '').toLowerCase();
  const number = (value: number | bigint): NumberLiteral => ({ kind: 'number', value, ...parser.spanFrom(start) });

  const version = take(VERSION_STRING);
  if (version !== undefined) {
    const characters = version.replace('v', '').split('.');
    const value = characters.map((code) => characterOf(parser, Number(code))).join('');
    return { kind: 'string', value, ...parser.spanFrom(start) };
  }
  const float = take(HEXADECIMAL_FLOAT);
  if (float !== undefined) {
    const [digits, exponent] = float.slice(2).split('p');
    const [whole, fraction = ''] = digits.split('.');
    return number(parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length));
  }
  const based = take(OTHER_BASE);
  if (based !== undefined) {
    const [, base, digits] = /^0([xbo]?)(.*)/.exec(based)!;
    if (base !== 'x' && /[89]/.test(digits))
      parser.fail('A number that starts with 0 is octal, and has no 8 or 9', start);
    return number(integerOf(`0${base || 'o'}0${digits}`));
  }
  if (parser.here(/0[xb]/iy)) parser.fail('This number has no digits');
  const decimal = take(DECIMAL);
  if (decimal === undefined) return undefined;
  return number(/^\d{16,20}$/.test(decimal) ? integerOf(decimal) : Number(decimal));
}

function integerOf(literal: string): number | bigint {
  const value = BigInt(literal);
  return value > 2n ** 53n && value < 2n ** 64n ? value : Number(value);
}

function characterOf(parser: Parser, code: number): string {
  if (!(code <= 0x10ffff)) parser.fail('A character past U+10FFFF cannot be held', parser.offset);
  return String.fromCodePoint(code);
}
