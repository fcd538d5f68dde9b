// What may stand to the left of `=`, `+=` and `++`.
import type * as Perl from '../../language/parse/syntax';
import { printable } from '../../scalar/quote';
import type { Converter } from './converter';
import { isBinary, isLogical } from './operators';
import { REFUSALS } from './refusals';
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
export function checkedScalarTarget(
  converter: Converter,
  target: Expression,
  operator: string,
  start: number,
): Expression {
  const isAssignment = target.kind === 'assign' || target.kind === 'modify';
  if (isAssignment ? withoutMy(target.target).kind === 'variable' : isScalarTarget(withoutMy(target))) return target;
  return converter.fail(`${operator} needs a variable such as $n, or an element such as $h{key}.`, start);
}

export function convertAssignment(converter: Converter, node: Perl.Assignment): Expression {
  const { operator, start } = node;
  if (node.target.kind === 'slice' && node.target.hasKeys) {
    const written = printable(converter.textOf(node.target).slice(0, 30));
    converter.fail(`An element of a hash starts with $; did you mean ${written.replace('%', '$')}?`, start);
  }
  const target = converter.expression(node.target);
  const value = converter.expression(node.value);
  if (operator !== undefined) {
    if (!isBinary(operator) && !isLogical(operator))
      converter.refuse(REFUSALS.bits, converter.tokenAfter(node.target.end));
    return {
      kind: 'modify',
      operator,
      target: checkedScalarTarget(converter, withoutParentheses(target), `${operator}=`, start),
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
    converter.refuse(
      ['Assigning to this', 'assign to variables or elements, with at most one array, hash or slice last'],
      start,
    );
  }
  // `($x, $y) = split ...` stops splitting early, and so keeps empty fields.
  const limitsSplit = isCall(value, 'split') && value.operands.length === 2 && !takesRest;
  const items = limitsSplit ? call('split', ...value.operands, literal(targets.length + 1)) : value;
  return { kind: 'listAssign', target, value: items };
}
