import { bracketedItems, openItems, optionalExpression } from './lists';
import {
  isKeywordNext,
  startsHash,
  startsLikelyArguments,
  startsListAfterVariable,
  startsUnmistakableTerm,
} from './lookahead';
import type { Parser } from './parser';
import { Level } from './precedence';
import type { KnownSub } from './scope';
import type { Expression, Variable } from './syntax';
import { readBlockValue } from './variables';

const UNARY_PROTOTYPE = /^;*(?:[$_*+]|\\.|\\\[[^\]]*\])$/;

/** Reads what follows a name that is no keyword. */
export function readCallOrBareword(parser: Parser, name: string, start: number): Expression {
  const span = parser.spanFrom(start);
  if (name.endsWith('::')) return { kind: 'string', value: name.slice(0, -2), ...span };
  const sub = parser.scope.subNamed(name);
  if (parser.sees('=>') && !sub) return { kind: 'bareword', name, ...span };
  const invocant = parser.sees('(') ? undefined : readIndirectObject(parser, name, sub);
  if (invocant) {
    const args = readIndirectArguments(parser, invocant);
    return { kind: 'methodCall', invocant, method: name, args, ...parser.spanFrom(start) };
  }
  const args = readArguments(parser, name, sub);
  if (args === undefined) return { kind: 'bareword', name, ...span };
  const callee: Variable = { kind: 'variable', sigil: '&', name: name.replace(/^::/, 'main::'), ...span };
  return { kind: 'call', callee, args, prototype: sub?.prototype, ...parser.spanFrom(start) };
}

function readArguments(parser: Parser, name: string, sub: KnownSub | undefined): readonly Expression[] | undefined {
  if (parser.sees('(')) return bracketedItems(parser, '(', ')');
  if (sub === undefined || sub.isGuessed) {
    if (parser.sees('{'))
      return startsHash(parser) && !parser.sees(/\{\s*\}/y) ? openItems(parser) : readBlockFirst(parser);
    const mayBeSub = sub !== undefined || parser.scope.mayHaveMissed(name);
    if (mayBeSub ? startsLikelyArguments(parser) : startsUnmistakableTerm(parser)) return openItems(parser);
    // An import list may name a class as well as a sub.
    return sub && !parser.sees('->') ? [] : undefined;
  }
  const { prototype = '@' } = sub;
  if (prototype === '') return [];
  if (UNARY_PROTOTYPE.test(prototype)) {
    const operand = optionalExpression(parser, Level.Shift);
    return operand ? [operand] : [];
  }
  return /^;*&/.test(prototype) && parser.sees('{') ? readBlockFirst(parser) : openItems(parser);
}

function readBlockFirst(parser: Parser): readonly Expression[] {
  const body = parser.block();
  return [{ kind: 'sub', attributes: [], body, start: body.start, end: body.end }, ...openItems(parser)];
}

/** Only after a class do parentheses end the arguments: `new $class(1), 2` passes both numbers. */
function readIndirectArguments(parser: Parser, invocant: Expression): readonly Expression[] {
  const isClass = invocant.kind === 'bareword' || invocant.kind === 'string';
  if (isClass) return parser.sees('(') ? bracketedItems(parser, '(', ')') : openItems(parser);
  return startsListAfterVariable(parser) || parser.sees('[') ? openItems(parser) : [];
}

/** Reads the `Class` of `new Class(...)`, or the `$object` of `method $object`, if that is what follows. */
function readIndirectObject(parser: Parser, method: string, sub: KnownSub | undefined): Expression | undefined {
  const { scope } = parser;
  if (!scope.has('indirect') || /^;*\*/.test(sub?.prototype ?? '')) return undefined;
  const isSurelyNoSub = !sub && (!scope.mayHaveMissed(method) || method === 'new');
  if (parser.sees('{')) return isSurelyNoSub && !startsHash(parser) ? readBlockValue(parser) : undefined;
  if (parser.sees(/\$+[\w:]/y)) {
    if (sub) return undefined;
    return parser.attempt(() => {
      const object = parser.sigilled();
      if (parser.sees('{')) return undefined;
      return isSurelyNoSub || parser.sees('(') || startsUnmistakableTerm(parser) ? object : undefined;
    });
  }
  if (isKeywordNext(parser) || parser.sees(/(?:x\d*|isa|when|v\d+)\b|CORE::/y)) return undefined;
  const start = parser.start();
  return parser.attempt(() => {
    const name = parser.takeName();
    const span = parser.spanFrom(start);
    if (name?.endsWith('::')) return { kind: 'string', value: name.slice(0, -2), ...span };
    if (name === undefined || scope.subNamed(name) || parser.sees('=>')) return undefined;
    const looksLikeClass = !sub && /^[A-Z]/.test(name) && !parser.sees('->');
    const isClass =
      isSurelyNoSub ||
      scope.packages.has(name) ||
      scope.mayBeHandle(name) ||
      looksLikeClass ||
      (method === 'new' && /^[A-Z]/.test(name));
    return isClass ? { kind: 'bareword', name, ...span } : undefined;
  });
}
