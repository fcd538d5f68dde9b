import { takeDelimited } from './delimited';
import { readHereDocument } from './here-documents';
import { interpolate } from './interpolation';
import { bracketedItems, parenthesizedList } from './lists';
import { readNumber } from './numbers';
import type { Parser } from './parser';
import { readQuote } from './quotes';
import { readListSlice, readPostfixes } from './subscripts';
import type { Expression } from './syntax';
import { readVariableTerm } from './variables';
import { readWord } from './words';

const OPERATOR_OF: Readonly<Record<string, string>> = { "'": 'q', '"': 'qq', '`': 'qx', '/': 'm' };

export function readTerm(parser: Parser): Expression {
  const start = parser.start();
  const primary = readPrimary(parser, start);
  const term = primary.kind === 'list' && parser.sees('[') ? readListSlice(parser, primary) : primary;
  return readPostfixes(parser, term, start);
}

function readPrimary(parser: Parser, start: number): Expression {
  const character = parser.peek();
  switch (character) {
    case '$':
    case '@':
    case '%':
    case '&':
    case '*':
      return readVariableTerm(parser);
    case '(':
      return parenthesizedList(parser);
    case '[':
      return { kind: 'anonymousArray', items: bracketedItems(parser, '[', ']'), ...parser.spanFrom(start) };
    case '{':
      return { kind: 'anonymousHash', items: bracketedItems(parser, '{', '}'), ...parser.spanFrom(start) };
    case "'":
    case '"':
    case '`':
    case '/':
      return readQuote(parser, OPERATOR_OF[character], start);
    case '<':
      return readHereDocument(parser) ?? readAngleBrackets(parser, start);
    default:
      return readNumber(parser) ?? readWord(parser);
  }
}

/** `<FH>`, `<$fh>`, `<>`, `<<>>` and `<*.c>`. */
function readAngleBrackets(parser: Parser, start: number): Expression {
  const builtin = (name: string, ...args: Expression[]): Expression => {
    return { kind: 'builtin', name, args, hasParentheses: false, ...parser.spanFrom(start) };
  };
  if (parser.accept('<>')) return builtin('readline');
  if (parser.accept('<<>>')) return builtin('readline', { kind: 'bareword', name: '<<>>', ...parser.spanFrom(start) });
  if (!parser.sees(/<[^>\n]*>/y)) parser.failToFind('a value');
  const { inside } = takeDelimited(parser);
  const span = { start: inside.offsetAt(0), end: inside.offsetAt(inside.text.length) };
  if (!/^\$?[\w:']+$/.test(inside.text)) return builtin('glob', interpolate(parser, inside, span));
  const name = inside.text.replaceAll("'", '::');
  if (!name.startsWith('$')) return builtin('readline', { kind: 'bareword', name, ...span });
  return builtin('readline', { kind: 'variable', sigil: '$', name: name.slice(1), ...span });
}
