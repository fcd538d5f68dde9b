import { characterOf } from './numbers';
import type { Parser } from './parser';

const CONTROLS: Readonly<Record<string, string | undefined>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};

/** Reads what follows a backslash in a string that interpolates, and gives the character that it stands for. */
export function readEscape(parser: Parser): string {
  const coded = (digits: string, base: number): string => {
    return characterOf(parser, parseInt(`0${digits.trim().replaceAll('_', '')}`, base));
  };
  const braced = parser.takeHere(/(?:[xo]\{|N\{\s*U\+)[^}]*\}/y);
  if (braced) return coded(braced.replace(/^.\{\s*(?:U\+)?/, ''), braced.startsWith('o') ? 8 : 16);
  if (parser.here(/[xo]\{/y)) parser.fail('The escape has no closing }', parser.offset);
  const hexadecimal = parser.takeHere(/x[\da-fA-F]{0,2}/y);
  if (hexadecimal) return coded(hexadecimal.slice(1), 16);
  const octal = parser.takeHere(/[0-7]{1,3}/y);
  if (octal) return coded(octal, 8);
  const control = parser.takeHere(/c[ -~]/y);
  if (control) return String.fromCharCode(control.toUpperCase().charCodeAt(1) ^ 64);
  const other = parser.takeHere(/[\x80-\xff]+|[^]/y) ?? '\\';
  return CONTROLS[other] ?? parser.decode(other);
}
