// What may stand to the left of `=`, `+=` and `++`.
import type { Grammar } from './grammar';
import { type BinaryOperator, LEVEL, type LogicalOperator } from './operators';
import type { Scanner } from './scanner';
import {
  type Aggregate,
  call,
  type Expression,
  flattened,
  isAggregate,
  isCall,
  literal,
  withoutMy,
  withoutParentheses,
} from './syntax';

const isScalarTarget = (node: Expression): boolean => node.kind === 'variable' || node.kind === 'element';

/** Also allows `($n += 1) *= 2`. */
export function checkedScalarTarget(scanner: Scanner, target: Expression, operator: string, start: number): Expression {
  const isAssignment = target.kind === 'assign' || target.kind === 'modify';
  if (isAssignment ? withoutMy(target.target).kind === 'variable' : isScalarTarget(withoutMy(target))) return target;
  return scanner.fail(`${operator} needs a variable such as $n, or an element such as $h{key}.`, start);
}

/** @param operator What came before the `=`, if anything. */
export function assignment(grammar: Grammar, target: Expression, operator: string, start: number): Expression {
  const { scanner } = grammar;
  const value = grammar.expression(LEVEL.assignment);
  if (operator !== '') {
    return {
      kind: 'modify',
      operator: operator as BinaryOperator | LogicalOperator,
      target: checkedScalarTarget(scanner, withoutParentheses(target), `${operator}=`, start),
      value,
    };
  }
  if (isScalarTarget(withoutMy(target))) return { kind: 'assign', target, value };
  if (isCall(target, 'keys')) return { kind: 'presize', container: target.operands[0] as Aggregate, size: value };

  const targets = flattened([withoutMy(target)]).map(withoutMy);
  const last = targets.at(-1);
  const takesRest = last !== undefined && (isAggregate(last) || (last.kind === 'slice' && !last.withKeys));
  const isSkipped = (node: Expression): boolean => node.kind === 'literal' && node.value === undefined;
  if (!targets.slice(0, takesRest ? -1 : undefined).every((node) => isScalarTarget(node) || isSkipped(node))) {
    scanner.refuse(
      ['Assigning to this', 'assign to variables or elements, with at most one array, hash or slice last'],
      start,
    );
  }
  // `($x, $y) = split ...` stops splitting early, and so keeps empty fields.
  const limitsSplit = isCall(value, 'split') && value.operands.length === 2 && !takesRest;
  const items = limitsSplit ? call('split', ...value.operands, literal(targets.length + 1)) : value;
  return { kind: 'listAssign', target, value: items };
}
