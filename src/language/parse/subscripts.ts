import { bracketedItems, optionalExpression } from './lists';
import type { Parser } from './parser';
import type { Dereference, Expression, ListExpression, Referent, Sigil } from './syntax';

export function dereference(sigil: Sigil, reference: Expression): Dereference {
  return { kind: 'dereference', sigil, reference, start: reference.start, end: reference.end };
}

/** Reads `[...]` or `{...}`. */
export function readSubscript(parser: Parser): Expression {
  const start = parser.start();
  const closer = parser.take(/[[{]/y) === '[' ? ']' : '}';
  const subscript = (closer === '}' ? readLoneWord(parser) : undefined) ?? optionalExpression(parser);
  if (closer === '}') parser.accept(';');
  parser.close(closer, start);
  return subscript ?? parser.fail('This subscript is empty; put a key or an index in it', start);
}

function readLoneWord(parser: Parser): Expression | undefined {
  const start = parser.start();
  return parser.attempt(() => {
    const minus = parser.takeHere(/-/y) ?? '';
    const word = parser.takeHere(parser.word);
    if (word === undefined || !parser.here(/\s*\}/y)) return undefined;
    return { kind: 'string', value: minus + parser.decode(word), ...parser.spanFrom(start) };
  });
}

/** Reads the subscript after `written`, whose sigil is still the one that was written: the `$` of `$h{a}`. */
export function readSubscripted(parser: Parser, written: Referent, start: number): Expression {
  const isArray = parser.peek() === '[';
  const container: Referent = { ...written, sigil: isArray ? '@' : '%' };
  const subscripts = readSubscript(parser);
  const span = parser.spanFrom(start);
  if (written.sigil !== '$') return { kind: 'slice', container, subscripts, hasKeys: written.sigil === '%', ...span };

  return isArray
    ? { kind: 'arrayElement', array: container, index: subscripts, ...span }
    : { kind: 'hashElement', hash: container, key: subscripts, ...span };
}

export function readListSlice(parser: Parser, list: ListExpression): Expression {
  return { kind: 'listSlice', list, subscripts: readSubscript(parser), ...parser.spanFrom(list.start) };
}

/** Reads every `->` and further subscript after a term. */
export function readPostfixes(parser: Parser, first: Expression, start: number): Expression {
  let term = first;
  // The arrow may be left out between subscripts, and a call through a reference counts as one.
  let isSubscripted = ['arrayElement', 'hashElement', 'listSlice', 'globSlot'].includes(term.kind);
  while (parser.accept('->') || (isSubscripted && parser.sees(/[[{(]/y))) {
    isSubscripted = parser.sees(/[[{(]|\*\{/y);
    term = readAfterArrow(parser, term, start);
  }
  return term;
}

export function readAfterArrow(parser: Parser, term: Expression, start: number): Expression {
  if (parser.sees(/[[{]/y)) return readSubscripted(parser, dereference('$', term), start);
  if (parser.sees('(')) {
    const args = bracketedItems(parser, '(', ')');
    return { kind: 'call', callee: dereference('&', term), args, ...parser.spanFrom(start) };
  }
  if (parser.accept('$#*')) return { kind: 'lastIndex', array: dereference('@', term), ...parser.spanFrom(start) };
  if (parser.accept('&*')) return { kind: 'call', callee: dereference('&', term), ...parser.spanFrom(start) };
  const whole = parser.take(/[$@%*]\*/y);
  if (whole) return { ...dereference(whole[0] as Sigil, term), ...parser.spanFrom(start) };
  const sliced = parser.take(/[@%](?=[[{])/y);
  if (sliced) return readSubscripted(parser, dereference(sliced as Sigil, term), start);
  if (parser.take(/\*(?=\{)/y)) {
    return { kind: 'globSlot', glob: dereference('*', term), slot: readSubscript(parser), ...parser.spanFrom(start) };
  }
  const method = parser.sees('$') ? parser.sigilled() : parser.takeName();
  if (method === undefined) parser.failToFind('a subscript or a method after ->');
  const args = parser.sees('(') ? bracketedItems(parser, '(', ')') : [];
  return { kind: 'methodCall', invocant: term, method, args, ...parser.spanFrom(start) };
}
