// From one of Perl's kinds of value to another, with no more code than the types call for.
import { at, type Code, constant, infix, JS, term } from './code';
import type { Port } from './port';
import { BOOLEAN, FRACTION, INTEGER, isOnly, mayBe, NATURAL, NUMBER, plain, STRING, type Type, UNDEF } from './types';

export function toNumber(port: Port, code: Code): Code {
  const { type } = code;
  if (isOnly(type, NUMBER)) return code;
  const result = plain(isOnly(type, NUMBER | UNDEF | BOOLEAN) ? (type.kinds & NUMBER) | NATURAL : NUMBER);
  const mayBeUndef = isOnly(type, NUMBER | UNDEF) && mayBe(type, NUMBER);
  return mayBeUndef ? infix(code, '??', constant(0), JS.nullish, result) : port.call('toPerlNumber', [code], result);
}

export function toText(port: Port, code: Code): Code {
  if (isOnly(code.type, STRING) && code.type.kinds !== 0) return code;
  const mayBeUndef = isOnly(code.type, STRING | UNDEF) && mayBe(code.type, STRING);
  return mayBeUndef
    ? infix(code, '??', constant(''), JS.nullish, plain(STRING))
    : port.call('toPerlString', [code], plain(STRING));
}

/** The values run together, as one string. */
export function concatenation(port: Port, parts: readonly Code[]): Code {
  if (parts.length === 0) return constant('');
  if (parts.length === 1) return toText(port, parts[0]);
  const inTemplate = parts.map((part) => part.inTemplate ?? `\${${forTemplate(port, part).text}}`).join('');
  return { ...term(`\`${inTemplate}\``, plain(STRING)), inTemplate };
}

/** JavaScript spells integers as Perl does. */
function forTemplate(port: Port, code: Code): Code {
  if (isOnly(code.type, STRING | INTEGER)) return code;
  const mayBeUndef = isOnly(code.type, STRING | INTEGER | UNDEF) && mayBe(code.type, STRING | INTEGER);
  return mayBeUndef ? infix(code, '??', constant(''), JS.nullish, code.type) : toText(port, code);
}

/** They disagree on `'0'` and on NaN. */
export function agreesOnTruth(type: Type): boolean {
  return !mayBe(type, STRING | FRACTION);
}

export function toTruth(port: Port, code: Code): Code {
  return agreesOnTruth(code.type) ? code : port.call('isTrue', [code], plain(BOOLEAN));
}

export function negation(truth: Code): Code {
  return { text: `!${at(JS.unary, truth)}`, level: JS.unary, type: plain(BOOLEAN) };
}
