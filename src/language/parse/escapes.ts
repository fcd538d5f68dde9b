import type { Parser } from './parser';
import type { Expression } from './syntax';

const CONTROLS: Readonly<Record<string, string | undefined>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};

/** Reads what follows the backslash at `start`, in a string that interpolates. Most escapes stand for plain text. */
export function readEscape(parser: Parser, start: number): string | Expression {
  const code = readCode(parser);
  if (code !== undefined) {
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    const span = parser.spanFrom(start);
    return {
      kind: 'builtin',
      name: 'chr',
      args: [{ kind: 'number', value: code, ...span }],
      hasParentheses: false,
      ...span,
    };
  }
  const named = parser.takeHere(/N\{[^}]*\}/y);
  if (named !== undefined) {
    const span = parser.spanFrom(start);
    const callee = { kind: 'variable', sigil: '&', name: 'charnames::string_vianame', ...span } as const;
    return { kind: 'call', callee, args: [{ kind: 'string', value: named.slice(2, -1).trim(), ...span }], ...span };
  }
  const unfinished = parser.here(/x(?=\{)|[No]/y);
  if (unfinished) parser.fail(`The escape \\${unfinished} needs both its braces`, start);
  const other = parser.takeHere(/[\x80-\xff]+|[^]/y) ?? '\\';
  return CONTROLS[other] ?? parser.decode(other);
}

function readCode(parser: Parser): number | undefined {
  const control = parser.takeHere(/c[ -~]/y);
  if (control) return control.toUpperCase().charCodeAt(1) ^ 64;
  const written = parser.takeHere(/(?:[xo]\{|N\{\s*U\+)[^}]*\}|x(?!\{)[\da-fA-F]{0,2}|[0-7]{1,3}/y);
  if (written === undefined) return undefined;
  const digits = written.replace(/^[xoN]\{?\s*(?:U\+)?|_/g, '');
  return parseInt(`00${digits}`, /^[xN]/.test(written) ? 16 : 8);
}
