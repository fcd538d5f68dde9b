import { itemsOf, optionalExpression } from './lists';
import type { Parser } from './parser';
import type { Block, Branch, Expression, Foreach, Statement, While } from './syntax';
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
      return { kind: 'while', condition, isNegated, ...readLoopBody(parser, start), ...parser.spanFrom(start) };
    }
    case 'for':
    case 'foreach':
      return readFor(parser, start);
    default:
      return readTry(parser, start) ?? readUnmodelled(parser, start);
  }
}

/** Reads an `else {...}` or the like, if one comes next. */
export function readClause(parser: Parser, keyword: string): Block | undefined {
  parser.skipPod();
  return parser.takeKeyword(keyword) === undefined ? undefined : parser.block();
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

function readLoopBody(parser: Parser, start: number): Pick<While, 'head' | 'body' | 'continueBlock' | 'isModifier'> {
  const head = parser.spanFrom(start);
  return { head, body: parser.block(), continueBlock: readClause(parser, 'continue'), isModifier: false };
}

function readIf(parser: Parser, isNegated: boolean, start: number): Statement {
  const branches: Branch[] = [];
  let branchStart = start;
  do {
    const condition = readCondition(parser);
    const head = parser.spanFrom(branchStart);
    branches.push({ condition, isNegated: isNegated && branches.length === 0, head, body: parser.block() });
    parser.skipPod();
    branchStart = parser.start();
  } while (parser.takeKeyword('elsif'));
  const misspelt = parser.here(/else ?if\b|elif(?= *\(.*\{)/y);
  if (misspelt && !parser.scope.mayDefine(misspelt)) parser.fail(`Perl has no "${misspelt}"; did you mean "elsif"?`);
  const otherwise = readClause(parser, 'else');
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
    const head = parser.spanFrom(start);
    return { kind: 'for', initial: first, condition, step, head, body: parser.block(), ...parser.spanFrom(start) };
  }
  parser.close(')', opened);
  const list: Expression = { kind: 'list', items: itemsOf(first), isParenthesized: true, ...parser.spanFrom(opened) };
  return { kind: 'foreach', variable, list, ...readLoopBody(parser, start), ...parser.spanFrom(start) };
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
  parser.skipPod();
  const handler = parser.takeKeyword('catch') && {
    variable: inParentheses(parser, () => readDeclared(parser)),
    body: parser.block(),
  };
  const last = readClause(parser, 'finally');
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
