import { bracketedItems } from './lists';
import type { Parser } from './parser';
import { readSubscript, readSubscripted } from './subscripts';
import type { Expression, Referent, Sigil } from './syntax';

const LAST_INDEX = /\$#(?=[{$A-Za-z_:+\x80-\xff-])/y;
const SPECIAL_NAME = /\d+|\^[A-Z[\\\]^_?]|[!-/:-@[-^`|-~]/y;
const SPECIAL_NAME_IN_BRACES = /\d+|\^\w+|[!-/:-@[-^`|~]/y;
const STARTS_REFERENCE = /\$(?:[\w${]|::)/y;
const STARTS_UTF8_REFERENCE = /\$(?:[\w${\x80-\xff]|::)/y;

/** Reads what starts with a sigil, up to the end of its first subscript. */
export function readVariableTerm(parser: Parser): Expression {
  const start = parser.start();
  const term = readSigilled(parser);
  if (term.kind !== 'variable' && term.kind !== 'dereference') return term;
  if (term.sigil === '&') {
    const args = parser.sees('(') ? bracketedItems(parser, '(', ')') : undefined;
    return { kind: 'call', callee: term, args, ...parser.spanFrom(start) };
  }
  if (term.sigil === '*' && parser.sees('{')) {
    return { kind: 'globSlot', glob: term, slot: readSubscript(parser), ...parser.spanFrom(start) };
  }
  return term.sigil !== '*' && parser.sees(/[[{]/y) ? readSubscripted(parser, term, start) : term;
}

/** Reads a sigil and the name or reference after it. The only subscripts read are those inside braces: `${name[0]}`. */
export function readSigilled(parser: Parser): Expression {
  const start = parser.offset;
  if (parser.takeHere(LAST_INDEX)) {
    return { kind: 'lastIndex', array: readReferent(parser, '@', start), ...parser.spanFrom(start) };
  }
  const sigil = parser.text[parser.index] as Sigil;
  parser.advance(1);
  return readBracedElement(parser, sigil, start) ?? readReferent(parser, sigil, start);
}

function readReferent(parser: Parser, sigil: Sigil, start: number): Referent {
  if (parser.here(/\s/y)) parser.skipSpace();
  let reference: Expression;
  if (parser.here(parser.readsUtf8 ? STARTS_UTF8_REFERENCE : STARTS_REFERENCE)) {
    const inner = parser.offset;
    parser.advance(1);
    reference = parser.nested(() => readReferent(parser, '$', inner));
  } else {
    const name = parser.here(/\{/y) ? takeBracedName(parser) : takeVariableName(parser, SPECIAL_NAME);
    if (name !== undefined) return { kind: 'variable', sigil, name, ...parser.spanFrom(start) };
    if (!parser.here(/\{/y)) parser.fail(`Expected a name after ${sigil}`, start);
    reference = readBlockValue(parser);
  }
  return { kind: 'dereference', sigil, reference, ...parser.spanFrom(start) };
}

/** Reads the braces of `@{ ... }` or `print { ... }`. */
export function readBlockValue(parser: Parser): Expression {
  const body = parser.block(true);
  const [first] = body.statements;
  if (body.statements.length === 1 && first.kind === 'expression') return first.expression;
  return { kind: 'do', body, start: body.start, end: body.end };
}

function takeVariableName(parser: Parser, special: RegExp): string | undefined {
  if (parser.takeHere(/'(?=[A-Za-z_])/y)) return `main::${parser.takeName()}`;
  if (!parser.here(parser.name)) return parser.takeHere(special);
  return parser.takeName()?.replace(/^::/, 'main::');
}

function takeBracedName(parser: Parser): string | undefined {
  return parser.attempt(() => {
    parser.takeHere(/\{\s*/y);
    const name = takeVariableName(parser, SPECIAL_NAME_IN_BRACES);
    return parser.takeHere(/\s*\}/y) ? name : undefined;
  });
}

/** `${name[0]}` and `@{name{'a', 'b'}}`. */
function readBracedElement(parser: Parser, sigil: Sigil, start: number): Expression | undefined {
  if (sigil !== '$' && sigil !== '@') return undefined;
  const brace = parser.offset;
  const name = parser.attempt(() => {
    if (!parser.takeHere(/\{\s*(?=[A-Za-z_^])/y)) return undefined;
    const word = takeVariableName(parser, /\^\w+/y);
    return word !== 'sub' && parser.here(/\s*[[{]/y) ? word : undefined;
  });
  if (name === undefined) return undefined;
  let element = readSubscripted(parser, { kind: 'variable', sigil, name, ...parser.spanFrom(start) }, start);
  while (parser.take(/(?:->)?(?=[[{])/y) !== undefined) {
    const reference: Referent = { kind: 'dereference', sigil: '$', reference: element, ...parser.spanFrom(start) };
    element = readSubscripted(parser, reference, start);
  }
  parser.close('}', brace);
  return { ...element, ...parser.spanFrom(start) };
}
