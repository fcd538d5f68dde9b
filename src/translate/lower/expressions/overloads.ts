// Operators that a class of the program overloads. A program without such a class pays nothing for them.
import { Kind, mayBe, SCALAR } from '../../../language/analyse/types';
import { arrow, builtins, call, newBinding, string, variable } from '../../print/build';
import type { Lowering, Value } from '../context';

/** The other operators from which perl derives each one. */
function sourcesOf(operator: string): string[] {
  if (/^(?:[<>]=?|[=!]=)$/.test(operator)) return ['<=>'];
  if (/^(?:lt|le|gt|ge|eq|ne)$/.test(operator)) return ['cmp'];
  if (operator === '++' || operator === '--') return [`${operator[0]}=`, operator[0]];
  if (operator === 'neg' || operator === 'abs') return ['-', 'neg'];
  return operator.endsWith('=') ? [operator.slice(0, -1)] : [];
}

export function mayOverload(cx: Lowering, operator: string, ...operands: Value[]): boolean {
  const { overloaded: known } = cx.program.uses;
  if (known.size === 0 || !operands.some(({ type }) => mayBe(type, Kind.anything))) return false;
  return [operator, ...sourcesOf(operator)].some((each) => known.has(each));
}

/** The operators whose plain meaning the library knows. */
const USUAL = /^(?:(?:[-+*/%.]|\*\*)=?|[<>]=?|[=!]=|<=>|eq|ne|lt|gt|le|ge|cmp)$/;

/**
 * @param plain What the operator does to values that do not overload it.
 * @param isInteger Under `use integer`.
 */
export function overloaded(
  left: Value,
  operator: string,
  right: Value,
  plain: (left: Value, right: Value) => Value,
  isInteger: boolean = false,
): Value {
  const args = [left.code, string(operator), right.code];
  if (!USUAL.test(operator) || isInteger) {
    const [a, b] = [newBinding('a'), newBinding('b')];
    args.push(arrow([a, b], plain({ code: variable(a), type: SCALAR }, { code: variable(b), type: SCALAR }).code));
  }
  return { code: call(builtins('operate'), ...args), type: SCALAR };
}
