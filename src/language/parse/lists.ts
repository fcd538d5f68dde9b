import { startsTerm } from './lookahead';
import type { Parser } from './parser';
import { Level } from './precedence';
import type { Expression, ListExpression } from './syntax';

export function itemsOf(expression: Expression | undefined): readonly Expression[] {
  if (expression === undefined) return [];
  return expression.kind === 'list' && !expression.isParenthesized ? expression.items : [expression];
}

/** Reads the items from the opening bracket that comes next to its partner. */
export function bracketedItems(parser: Parser, opener: string, closer: string): readonly Expression[] {
  const start = parser.start();
  parser.expect(opener);
  const items = itemsOf(optionalExpression(parser));
  parser.close(closer, start);
  return items;
}

export function parenthesizedList(parser: Parser): ListExpression {
  const start = parser.start();
  const items = bracketedItems(parser, '(', ')');
  return { kind: 'list', items, isParenthesized: true, ...parser.spanFrom(start) };
}

export function optionalExpression(parser: Parser, level?: Level): Expression | undefined {
  return startsTerm(parser) ? parser.expression(level) : undefined;
}

/** The arguments of a list operator that has no parentheses. */
export function openItems(parser: Parser): readonly Expression[] {
  return itemsOf(optionalExpression(parser, Level.Comma));
}

/** After `\`, `defined` and the like, `&f` is the sub itself, and no call. */
export function withoutCall(operand: Expression): Expression {
  if (operand.kind === 'list') return { ...operand, items: operand.items.map(withoutCall) };
  return operand.kind === 'call' && operand.args === undefined ? operand.callee : operand;
}
