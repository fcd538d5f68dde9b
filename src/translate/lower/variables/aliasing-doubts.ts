// The few places where perl has two names for one scalar, and a port has two scalars.
import { contains, flatItems, isBuiltin, isSub, isVariable, withoutParentheses } from '../../../language/analyse/nodes';
import type { Routine, VariableSymbol } from '../../../language/analyse/symbols';
import type { Expression, Node } from '../../../language/parse/syntax';
import type { Lowering } from '../context';
import { mayWrite } from '../order';

/** Whether a sub reads an element of `@_` after something that `disturbs` picks. */
function readsArgumentLate(cx: Lowering, sub: Routine, disturbs: (node: Node) => boolean): boolean {
  const elements = sub.args.mentions.filter(({ node }) => cx.program.names.parents.get(node)?.kind === 'arrayElement');
  const last = Math.max(...elements.map(({ node }) => node.start));
  return contains(sub.body, (node) => node.end <= last && disturbs(node), isSub);
}

/** An argument is passed by value, where perl's `$_[0]` would follow a change to the variable itself. */
export function doubtArguments(cx: Lowering, sub: Routine, nodes: readonly Expression[]): void {
  for (const node of flatItems(nodes)) {
    if (!isVariable(node, '$')) continue;
    const symbol = cx.program.names.resolve(node);
    const isCapture = /^[1-9]$/.test(symbol.name);
    const isChanged =
      isCapture || (!cx.facts.referenced.has(symbol) && mayWrite(cx, [{ kind: 'call', callees: [sub] }], symbol));
    const disturbs = ({ kind }: Node): boolean =>
      isCapture
        ? kind === 'match' || kind === 'substitution'
        : kind === 'assignment' || kind === 'increment' || kind === 'call';
    if (isChanged && !cx.facts.writingArguments.has(sub) && readsArgumentLate(cx, sub, disturbs)) {
      cx.note(
        'alias',
        node,
        `${sub.name} reads its argument after $${symbol.name} may have changed, and in perl sees that change.`,
      );
    }
  }
}

/** `inner(shift)` hands on the caller's own variable. */
export function doubtShiftedArguments(cx: Lowering, nodes: readonly Expression[]): void {
  const shifted = flatItems(nodes).find(
    (node) => isBuiltin(node, 'shift', 'pop') && isVariable(withoutParentheses(node.args[0]), '@', '_'),
  );
  if (shifted)
    cx.note('alias', shifted, "The sub may write to this argument, which in perl changes the caller's variable.");
}

const isMentionedIn = (cx: Lowering, symbol: VariableSymbol, test: (parent: Node) => boolean): boolean =>
  symbol.mentions.some(({ node }) => test(cx.program.names.parents.get(node)!));

export function isLocalized(cx: Lowering, symbol: VariableSymbol): boolean {
  return isMentionedIn(
    cx,
    symbol,
    (parent) =>
      parent.kind === 'local' || (parent.kind === 'list' && cx.program.names.parents.get(parent)?.kind === 'local'),
  );
}

/** For the operand of a `\`. */
export function doubtReference(cx: Lowering, operand: Expression): void {
  const named = operand.kind === 'arrayElement' ? operand.array : operand;
  if (named.kind !== 'variable' || !/[@%]/.test(named.sigil)) return;
  const symbol = cx.program.names.resolve(named);
  if (named !== operand && isMentionedIn(cx, symbol, (parent) => isBuiltin(parent, 'shift', 'unshift', 'splice'))) {
    cx.note(
      'alias',
      operand,
      'The reference stays at its index when the elements of the array move, and in perl it moves along.',
    );
  }
  // One that is only passed to a sub is gone before the block is left.
  const isKept = cx.program.names.parents.get(cx.program.names.parents.get(operand)!)?.kind !== 'call';
  if (named === operand && isKept && isLocalized(cx, symbol)) {
    cx.note(
      'alias',
      operand,
      `The reference follows the name ${named.sigil}${named.name} through \`local\`, and in perl it does not.`,
    );
  }
}

/** Whether a loop's body assigns to what its list is made of, which its variable would then show. */
export function writesToItems(cx: Lowering, list: Expression, body: Node): boolean {
  const { names } = cx.program;
  const sources = flatItems([list]).map((item) => (isBuiltin(item, 'values') ? item.args[0] : item));
  const symbols = new Set(sources.flatMap((item) => (item.kind === 'variable' ? [names.resolve(item)] : [])));
  return contains(body, (node) => {
    const target =
      node.kind === 'assignment'
        ? node.target
        : node.kind === 'increment'
          ? node.operand
          : node.kind === 'substitution'
            ? node.subject
            : undefined;
    const owner =
      target?.kind === 'arrayElement'
        ? target.array
        : target?.kind === 'hashElement'
          ? target.hash
          : isVariable(target, '$')
            ? target
            : undefined;
    return owner?.kind === 'variable' && symbols.has(names.resolve(owner));
  });
}

/** Whether a loop dereferences its variable, and its list has places that are likely to be `undef`. */
export function vivifiesItems(cx: Lowering, list: Expression, symbol: VariableSymbol): boolean {
  const { names } = cx.program;
  const isEmptied = (parent: Node): boolean =>
    parent.kind === 'lastIndex'
      ? names.parents.get(parent)?.kind === 'assignment'
      : parent.kind === 'assignment' && contains(parent.value, (node) => isBuiltin(node, 'undef'));
  const mayBeUndefined = (item: Expression): boolean => {
    if (!isVariable(item, '@')) return isVariable(item, '$') || item.kind === 'slice' || item.kind.endsWith('Element');
    const array = names.resolve(item);
    return (
      isMentionedIn(cx, array, isEmptied) ||
      (array.declaration !== undefined && isEmptied(names.parents.get(array.declaration)!))
    );
  };
  return isMentionedIn(cx, symbol, ({ kind }) => kind === 'dereference') && flatItems([list]).some(mayBeUndefined);
}
