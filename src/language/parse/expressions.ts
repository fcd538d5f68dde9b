import { optionalExpression, withoutCall } from './lists';
import { startsTerm } from './lookahead';
import type { Parser } from './parser';
import { Level, LEVEL_OF } from './precedence';
import type { Assignment, BinaryOperator, ComparisonOperator, Expression, LogicalOperator } from './syntax';
import { readTerm } from './terms';

const INFIX =
  /<=>|\.\.\.?|=[>~=]|![~=]|~~|\+\+|--|(?:\*\*|<<|>>|&&|\|\||\/\/|[-+*/%.&|^<>])=?|[=,?]|x=(?![=~>])|x(?![A-Za-z_])|(?:x?or|and|eq|ne|[lg][te]|cmp|isa)\b/y;
const STRING_BIT_OPERATOR = /[&|^]\.=?/y;
const CHAINABLE = /^(?:[=!<>]=|[<>]|eq|ne|[lg][te])$/;
const NON_ASSOCIATIVE = [Level.Range, Level.Equality, Level.Relational];
const FILE_TEST = /-[rwxoRWXOezsfdlpSbcugktTBMAC](?!\w|[ \t]*=>)/y;

export function readExpression(parser: Parser, minimum: Level = Level.LowOr): Expression {
  const start = parser.start();
  let left = readPrefixed(parser);
  let maximum = Level.Term;
  for (;;) {
    const operator = nextOperator(parser);
    const level = LEVEL_OF.get(operator);
    if (level === undefined || level < minimum || level > maximum) return left;
    // A list may end in a comma, but is then no operand: `1, == 2`.
    if (level === Level.Comma) maximum = level;
    parser.advance(operator.length);
    left = readInfix(parser, left, operator, level, start);
    if (NON_ASSOCIATIVE.includes(level) && LEVEL_OF.get(nextOperator(parser)) === level) {
      parser.fail(`${nextOperator(parser)} cannot follow ${operator} without parentheses`);
    }
  }
}

function nextOperator(parser: Parser): string {
  parser.skipSpace();
  return (parser.scope.has('bitwise') ? parser.here(STRING_BIT_OPERATOR) : undefined) ?? parser.here(INFIX) ?? '';
}

function readInfix(parser: Parser, left: Expression, operator: string, level: Level, start: number): Expression {
  switch (level) {
    case Level.Comma:
      return readCommaList(parser, left, start);
    case Level.Conditional:
      return readConditional(parser, left, start);
    case Level.Increment: {
      const span = parser.spanFrom(start);
      return { kind: 'increment', operator: operator as '++' | '--', isPrefix: false, operand: left, ...span };
    }
    case Level.Assignment: {
      const value = parser.expression(level);
      const combining = (operator.slice(0, -1) || undefined) as Assignment['operator'];
      return { kind: 'assignment', operator: combining, target: left, value, ...parser.spanFrom(start) };
    }
  }
  const right = parser.expression(level === Level.Power ? level : level + 1);
  const span = parser.spanFrom(start);
  if (level === Level.Binding) {
    const bound = { ...bind(left, right), ...span };
    return operator === '=~' ? bound : { kind: 'unary', operator: '!', operand: bound, ...span };
  }
  if (level === Level.Range) return { kind: 'range', operator: operator as '..' | '...', left, right, ...span };
  if (operator === 'or') return { kind: 'logical', operator: '||', left, right, ...span };
  if (operator === 'and') return { kind: 'logical', operator: '&&', left, right, ...span };
  if (level === Level.Or || level === Level.And) {
    return { kind: 'logical', operator: operator as LogicalOperator, left, right, ...span };
  }
  if (CHAINABLE.test(operator) && continuesChain(parser, level)) {
    const operators = [operator as ComparisonOperator];
    const operands = [left, right];
    while (continuesChain(parser, level)) {
      operators.push(parser.take(INFIX) as ComparisonOperator);
      operands.push(parser.expression(level + 1));
    }
    return { kind: 'chainedComparison', operators, operands, ...parser.spanFrom(start) };
  }
  return { kind: 'binary', operator: operator as BinaryOperator, left, right, ...span };
}

function continuesChain(parser: Parser, level: Level): boolean {
  const operator = nextOperator(parser);
  return LEVEL_OF.get(operator) === level && CHAINABLE.test(operator);
}

function readCommaList(parser: Parser, first: Expression, start: number): Expression {
  const items = [first];
  do {
    if (startsTerm(parser)) items.push(parser.expression(Level.Assignment));
  } while (parser.accept(',') || parser.accept('=>'));
  return { kind: 'list', items, isParenthesized: false, ...parser.spanFrom(start) };
}

/** Reads `a ? b : c ? d : e` in a loop, so that a long chain does not count as nesting. */
function readConditional(parser: Parser, first: Expression, firstStart: number): Expression {
  const branches = [];
  let last = first;
  let start = firstStart;
  do {
    branches.push({ condition: last, whenTrue: parser.expression(Level.Assignment), start });
    parser.expect(':');
    start = parser.start();
    last = parser.expression(Level.Range);
  } while (parser.accept('?'));
  const { end } = parser.spanFrom(start);
  return branches.reduceRight<Expression>(
    (whenFalse, branch) => ({ kind: 'conditional', ...branch, whenFalse, end }),
    last,
  );
}

function bind(subject: Expression, right: Expression): Expression {
  let inner = right;
  while (inner.kind === 'list' && inner.items.length === 1) inner = inner.items[0];
  if (inner.kind === 'match' || inner.kind === 'substitution' || inner.kind === 'transliteration') {
    if (inner.subject === undefined) return { ...inner, subject };
  }
  const span = { start: right.start, end: right.end };
  return { kind: 'match', subject, pattern: { parts: [right], flags: '', ...span }, matchesOnce: false, ...span };
}

function readPrefixed(parser: Parser): Expression {
  const start = parser.start();
  if (parser.peek() === '-') {
    const test = parser.takeHere(FILE_TEST)?.slice(1);
    if (test !== undefined) {
      const operand = parser.sees('//') ? undefined : optionalExpression(parser, Level.Shift);
      return { kind: 'fileTest', test, operand, ...parser.spanFrom(start) };
    }
    const word = parser.takeHere(/-[A-Za-z_]\w*(?=\s*=>)/y);
    if (word !== undefined) return { kind: 'string', value: word, ...parser.spanFrom(start) };
  }
  const operator = parser.takeHere(parser.scope.has('bitwise') ? /\+\+|--|~\.|[-+!~\\]/y : /\+\+|--|[-+!~\\]/y);
  if (operator === undefined) return readTerm(parser);
  if (operator === '++' || operator === '--') {
    const operand = parser.expression(Level.Term);
    return { kind: 'increment', operator, isPrefix: true, operand, ...parser.spanFrom(start) };
  }
  const operand = parser.expression(Level.Unary);
  if (operator === '+') return operand;
  if (operator === '\\') return { kind: 'reference', operand: withoutCall(operand), ...parser.spanFrom(start) };
  return { kind: 'unary', operator: operator as '!' | '-' | '~' | '~.', operand, ...parser.spanFrom(start) };
}
