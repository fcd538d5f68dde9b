import { itemsOf, optionalExpression } from './lists';
import type { Parser } from './parser';
import type { Block, Expression, Foreach, Statement } from './syntax';
import { readDeclaration, readDeclared } from './words';

/** Reads a branch, a loop or the like, if one comes next. */
export function readControlStatement(parser: Parser, start: number): Statement | undefined {
  const keyword = parser.takeKeyword('if', 'unless', 'while', 'until', 'for', 'foreach');
  switch (keyword) {
    case 'if':
    case 'unless':
      return readIf(parser, keyword === 'unless', start);
    case 'while':
    case 'until': {
      const condition = inParentheses(parser, () => optionalExpression(parser));
      const isNegated = keyword === 'until';
      return { kind: 'while', condition, isNegated, ...readLoopBody(parser), ...parser.spanFrom(start) };
    }
    case 'for':
    case 'foreach':
      return readFor(parser, start);
    default:
      return readTry(parser, start) ?? readUnmodelled(parser, start);
  }
}

function inParentheses<T>(parser: Parser, read: () => T): T {
  const opened = parser.start();
  parser.expect('(');
  const inside = read();
  parser.close(')', opened);
  return inside;
}

function readCondition(parser: Parser): Expression {
  return inParentheses(parser, () => parser.expression());
}

function readLoopBody(parser: Parser): { body: Block; continueBlock?: Block; isModifier: false } {
  return { body: parser.block(), continueBlock: parser.takeKeyword('continue') && parser.block(), isModifier: false };
}

function readIf(parser: Parser, isNegated: boolean, start: number): Statement {
  const branches = [{ condition: readCondition(parser), isNegated, body: parser.block() }];
  while (parser.takeKeyword('elsif')) {
    branches.push({ condition: readCondition(parser), isNegated: false, body: parser.block() });
  }
  if (parser.sees(/else\s*if\b/y)) parser.fail('Perl has no "else if". Did you mean elsif?');
  const otherwise = parser.takeKeyword('else') && parser.block();
  return { kind: 'if', branches, otherwise, isModifier: false, ...parser.spanFrom(start) };
}

function readFor(parser: Parser, start: number): Statement {
  const variable = readLoopVariable(parser);
  const opened = parser.start();
  parser.expect('(');
  const first = optionalExpression(parser);
  if (variable === undefined && parser.accept(';')) {
    const condition = optionalExpression(parser);
    parser.expect(';');
    const step = optionalExpression(parser);
    parser.close(')', opened);
    return { kind: 'for', initial: first, condition, step, body: parser.block(), ...parser.spanFrom(start) };
  }
  parser.close(')', opened);
  const list: Expression = { kind: 'list', items: itemsOf(first), isParenthesized: true, ...parser.spanFrom(opened) };
  return { kind: 'foreach', variable, list, ...readLoopBody(parser), ...parser.spanFrom(start) };
}

function readLoopVariable(parser: Parser): Foreach['variable'] {
  const start = parser.start();
  const declarator = parser.takeKeyword('my', 'our', 'state');
  if (declarator) return readDeclaration(parser, declarator, start);
  return parser.sees('$') ? readDeclared(parser) : undefined;
}

function readTry(parser: Parser, start: number): Statement | undefined {
  if (!parser.scope.has('try') || !parser.takeKeyword('try')) return undefined;
  const body = parser.block();
  const handler = parser.takeKeyword('catch') && {
    variable: inParentheses(parser, () => readDeclared(parser)),
    body: parser.block(),
  };
  const last = parser.takeKeyword('finally') && parser.block();
  return { kind: 'try', body, handler, finally: last, ...parser.spanFrom(start) };
}

function readUnmodelled(parser: Parser, start: number): Statement | undefined {
  const construct =
    (parser.scope.has('switch') ? parser.takeKeyword('given', 'when', 'default') : undefined) ??
    (parser.scope.has('defer') ? parser.takeKeyword('defer') : undefined);
  if (construct === undefined) return undefined;
  if (construct === 'given' || construct === 'when') readCondition(parser);
  parser.block();
  return { kind: 'unmodelled', construct, ...parser.spanFrom(start) };
}
