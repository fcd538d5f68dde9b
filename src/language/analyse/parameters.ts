// The names that a sub gives its arguments, where that is all it does with `@_`.
import type { Expression, Node, Statement } from '../parse/syntax';
import { isBuiltin, isVariable, withoutParentheses } from './nodes';
import type { Names, Routine, VariableSymbol } from './symbols';

export interface Parameters {
  /** `undefined` for an argument that is skipped. */
  readonly named: readonly (VariableSymbol | undefined)[];
  /** The array that takes the remaining arguments. */
  readonly rest?: VariableSymbol;
  /** The statements that the parameters replace. */
  readonly statements: ReadonlySet<Statement>;
  /** Each `shift` or `$_[0]` that is part of a larger expression, with the parameter that it reads. */
  readonly reads: ReadonlyMap<Node, VariableSymbol>;
}

const isShift = (node: Expression): boolean =>
  isBuiltin(node, 'shift') && isVariable(withoutParentheses(node.args[0]), '@', '_');

function fixedIndex(node: Node | undefined): number | undefined {
  const isFixed = node?.kind === 'arrayElement' && isVariable(node.array, '@', '_') && node.index.kind === 'number';
  return isFixed && Number.isInteger(node.index.value) && node.index.value < 10 ? Number(node.index.value) : undefined;
}

/** The part of an expression that runs first, and always: the `shift` of `lc(shift) || 'x'`. */
function firstOperand(node: Expression): Expression {
  if (node.kind === 'logical' || node.kind === 'binary') return firstOperand(node.left);
  if (node.kind === 'list' && node.items.length === 1) return firstOperand(node.items[0]);
  if (node.kind === 'assignment' && node.target.kind === 'declaration') return firstOperand(node.value);
  if (node.kind === 'return' && node.value) return firstOperand(node.value);
  if (node.kind === 'methodCall') return firstOperand(node.invocant);
  if (node.kind === 'dereference') return firstOperand(node.reference);
  if (node.kind === 'hashElement') return firstOperand(node.hash);
  return node.kind === 'builtin' && !isShift(node) && node.args.length === 1 ? firstOperand(node.args[0]) : node;
}

export function parametersOf(routine: Routine, names: Names): Parameters | undefined {
  const named: (VariableSymbol | undefined)[] = [];
  const [statements, reads] = [new Set<Statement>(), new Map<Node, VariableSymbol>()];
  const unnamed = (name: string): VariableSymbol => ({ sigil: '$', name, kind: 'my', owner: routine, mentions: [] });
  let rest: VariableSymbol | undefined;
  let shifted = 0;
  const place = (symbol: VariableSymbol | undefined, position: number): boolean => {
    if (named[position] !== undefined) return false;
    named[position] = symbol;
    return true;
  };
  const elements = new Set(
    routine.args.mentions.map(({ node }) => names.parents.get(node)!).filter((node) => fixedIndex(node) !== undefined),
  );
  let unexplained = routine.args.mentions.length - elements.size;

  for (const statement of routine.body.statements) {
    if (statement.kind !== 'expression' || statement.label !== undefined || rest) continue;
    const { expression } = statement;
    const isMy =
      expression.kind === 'assignment' &&
      !expression.operator &&
      expression.target.kind === 'declaration' &&
      expression.target.declarator === 'my';
    const targets = isMy ? expression.target.variables.map((variable) => variable && names.resolve(variable)) : [];
    const value = isMy ? withoutParentheses(expression.value) : expression;
    const isScalar = targets.length === 1 && targets[0]?.sigil === '$';
    const values = value.kind === 'list' ? value.items : [value];
    const isScalars = targets.every((target) => target === undefined || target.sigil === '$');
    if (isMy && isScalars && values.length === targets.length && values.every(isShift)) {
      if (!targets.every((target) => place(target, shifted++))) return undefined;
      unexplained -= values.length;
    } else if (isMy && isVariable(value, '@', '_') && (expression.target.isParenthesized || !isScalar)) {
      if (targets.at(-1)?.sigil === '@') rest = targets.pop();
      if (!targets.every((target, i) => (target?.sigil ?? '$') === '$' && place(target, shifted + i))) return undefined;
      named.length = Math.max(named.length, shifted + targets.length);
      if (rest && named.length > shifted + targets.length) return undefined;
      unexplained--;
    } else if (
      isScalar &&
      elements.has(value) &&
      shifted === 0 &&
      isOnlyRead(value, elements) &&
      place(targets[0], fixedIndex(value)!)
    ) {
      elements.delete(value);
    } else {
      const first = firstOperand(expression);
      if (!isShift(first)) continue;
      const parameter = unnamed(isScalar ? `given_${targets[0]!.name}` : 'argument');
      if (!place(parameter, shifted++)) return undefined;
      reads.set(first, parameter);
      unexplained--;
      continue;
    }
    statements.add(statement);
  }
  if (
    unexplained > 0 ||
    (elements.size > 0 &&
      (shifted > 0 || (statements.size > 0 && [...elements].some((node) => named[fixedIndex(node)!] || rest))))
  )
    return undefined;
  for (const node of elements) reads.set(node, (named[fixedIndex(node)!] ??= unnamed(`arg${fixedIndex(node)}`)));
  return { named: Array.from(named), rest, statements, reads };
}

function isOnlyRead(element: Node, elements: ReadonlySet<Node>): boolean {
  return [...elements].every((other) => other === element || fixedIndex(other) !== fixedIndex(element));
}
