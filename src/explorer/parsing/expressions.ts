import { assignment, checkedScalarTarget } from './assignments';
import type { Grammar } from './grammar';
import { BINARY_OPERATORS, isBinary, isLogical, LEVEL, LOGICAL_OPERATORS } from './operators';
import { REFUSALS } from './refusals';
import { type Scanner, WORD_BEFORE_ARROW } from './scanner';
import type { Scope } from './scope';
import { type Expression, isAggregate, literal, withoutParentheses } from './syntax';
import { readTerm } from './terms';

const LIST_ENDS = ['', ';', ')', ']', '}', ':', 'if', 'unless', 'for', 'foreach', 'while', 'until', 'or', 'and', 'xor'];

const OTHER_LEVELS: ReadonlyMap<string, number> = new Map([
  ['or', LEVEL.wordOr],
  ['and', LEVEL.wordAnd],
  [',', LEVEL.comma],
  ['=>', LEVEL.comma],
  ['?', LEVEL.choice],
  ['..', LEVEL.range],
]);

/** `=`, or an operator with `=` after it. */
const ASSIGNMENT = /^(|[-+*/%.x]|\*\*|\|\||&&|\/\/)=$/;

/** What makes a statement of `... or next`, which the statement parser reads. */
const BEFORE_JUMP = /(?:or|and|\|\||&&)\s*(?:last|next)\b/y;

function levelOf(operator: string): number | undefined {
  if (isBinary(operator)) return BINARY_OPERATORS[operator];
  if (isLogical(operator)) return LOGICAL_OPERATORS[operator];
  return ASSIGNMENT.test(operator) ? LEVEL.assignment : OTHER_LEVELS.get(operator);
}

/** Operators, by precedence climbing. */
export class ExpressionParser implements Grammar {
  constructor(
    readonly scanner: Scanner,
    readonly scope: Scope,
  ) {}

  expression(level: number = LEVEL.wordOr): Expression {
    const start = this.scanner.next;
    return this.scanner.nested(() => this.operatorsAfter(this.unary(), level, start));
  }

  list(): Expression[] {
    const { scanner } = this;
    const items: Expression[] = [];
    while (!LIST_ENDS.includes(scanner.token) || scanner.peek(WORD_BEFORE_ARROW)) {
      items.push(this.expression(LEVEL.assignment));
      if (!scanner.accept(',', '=>')) break;
    }
    return items;
  }

  looseList(): Expression[] {
    const start = this.scanner.next;
    const items = this.list();
    const list: Expression = items.length === 1 ? items[0] : { kind: 'list', items };
    const whole = items.length === 0 ? list : this.operatorsAfter(list, LEVEL.wordOr, start);
    return whole === list ? items : [whole];
  }

  private operatorsAfter(left: Expression, lowest: number, start: number): Expression {
    const { scanner } = this;
    const operator = scanner.peek(/x(?=\d)/y) ?? scanner.token;
    if (operator === '=~' || operator === '!~') scanner.refuse(REFUSALS.pattern);
    if (['&', '|', '^', '<<', '>>'].includes(operator)) scanner.refuse(REFUSALS.bits);
    const level = levelOf(operator);
    if (level === undefined || level < lowest || scanner.peek(BEFORE_JUMP)) return left;

    scanner.offset = scanner.next + operator.length;
    const combined = this.operation(left, operator, level, start);
    const chains = level === LEVEL.equality || level === LEVEL.relation || level === LEVEL.range;
    if (chains && levelOf(scanner.token) === level) {
      scanner.refuse([`A chain of ${operator} and ${scanner.token}`, 'use parentheses, or join two tests with &&']);
    }
    return scanner.nested(() => this.operatorsAfter(combined, lowest, start));
  }

  private operation(left: Expression, operator: string, level: number, start: number): Expression {
    const { scanner } = this;
    if (level === LEVEL.comma) return { kind: 'list', items: [left, ...this.list()] };
    if (level === LEVEL.assignment) return assignment(this, left, operator.slice(0, -1), start);
    if (level === LEVEL.choice) {
      const ifTrue = this.expression(LEVEL.assignment);
      scanner.expect(':');
      return { kind: 'choice', condition: left, ifTrue, ifFalse: this.expression(level) };
    }

    const right = this.expression(level === LEVEL.power ? LEVEL.unary : level + 1);
    if (operator === '..') return { kind: 'range', from: left, to: right };
    if (operator === 'x' && (left.kind === 'list' || left.kind === 'words')) {
      return { kind: 'repeatList', items: [left], count: right };
    }
    if (isBinary(operator)) return { kind: 'binary', operator, left, right };
    return { kind: 'logical', operator: isLogical(operator) ? operator : operator === 'or' ? '||' : '&&', left, right };
  }

  private unary(): Expression {
    const { scanner } = this;
    const word = scanner.take(WORD_BEFORE_ARROW);
    if (word !== undefined) return literal(word);

    const start = scanner.next;
    switch (scanner.accept('!', 'not', '-', '+', '\\')) {
      case '!':
        return { kind: 'not', operand: this.expression(LEVEL.unary) };
      case 'not':
        // With parentheses it is like a function: `not(1) || 2` is 2.
        return { kind: 'not', operand: scanner.token === '(' ? readTerm(this) : this.expression(LEVEL.comma) };
      case '-': {
        const operand = this.expression(LEVEL.unary);
        if (operand.kind === 'literal' && typeof operand.value === 'number') return literal(0 - operand.value);
        return { kind: 'negate', operand };
      }
      case '+':
        return this.expression(LEVEL.unary);
      case '\\': {
        if (scanner.token === '(') scanner.refuse(['\\( ... )', 'write \\ before each hash or array'], start);
        const container = this.expression(LEVEL.unary);
        return isAggregate(container)
          ? { kind: 'reference', container }
          : scanner.refuse(REFUSALS.scalarReference, start);
      }
      case undefined:
        return this.increment();
    }
  }

  private increment(): Expression {
    const { scanner } = this;
    const start = scanner.next;
    const prefix = scanner.accept('++', '--');
    const term = readTerm(this);
    const operator = prefix ?? scanner.accept('++', '--');
    if (!operator) return term;
    const target = checkedScalarTarget(scanner, withoutParentheses(term), operator, start);
    return { kind: 'increment', operator, target, prefix: prefix !== undefined };
  }
}
