import type { Node } from '../parse/syntax';
import type { Names, VariableSymbol } from './symbols';

/** Whether nothing is wanted of an expression but its truth, or nothing at all. */
function isOnlyTested(node: Node, names: Names): boolean {
  const parent = names.parents.get(node);
  switch (parent?.kind) {
    case 'while':
    case 'for':
      return true;
    case 'if':
      // Without an `else`, the condition can be the value of a sub.
      return parent.otherwise !== undefined || isOnlyTested(parent, names);
    case 'unary':
      return parent.operator === '!';
    case 'conditional':
      return parent.condition === node;
    case 'logical':
      return parent.operator !== '//' && isOnlyTested(parent, names);
    case 'list':
      return parent.items.length === 1 && isOnlyTested(parent, names);
    case 'expression':
      return isOnlyTested(parent, names);
    case 'statements': {
      const owner = names.parents.get(parent);
      if (owner === undefined || parent.statements.at(-1) !== node || /^(?:while|for|foreach)$/.test(owner.kind))
        return true;
      return owner.kind === 'if' && names.parents.has(owner) && isOnlyTested(owner, names);
    }
    default:
      return false;
  }
}

/** Whether a `my` variable starts as a number and is only ever set or tested, so that it can hold `true` and `false`. */
export function isFlag({ kind, sigil, declaration, mentions }: VariableSymbol, names: Names): boolean {
  const isSet = (target: Node): boolean => {
    const parent = names.parents.get(target);
    return (
      parent?.kind === 'assignment' &&
      parent.target === target &&
      parent.operator === undefined &&
      isOnlyTested(parent, names)
    );
  };
  if (
    kind !== 'my' ||
    sigil !== '$' ||
    declaration?.kind !== 'declaration' ||
    declaration.isParenthesized ||
    !isSet(declaration)
  )
    return false;
  const first = names.parents.get(declaration);
  return (
    first?.kind === 'assignment' &&
    first.value.kind === 'number' &&
    mentions.every(({ node }) => isSet(node) || isOnlyTested(node, names))
  );
}
