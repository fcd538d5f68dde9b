// `my`, `our` and `state`.
import { contains, isBuiltin, isSub, withoutParentheses } from '../../../language/analyse/nodes';
import type { VariableSymbol } from '../../../language/analyse/symbols';
import { HANDLE } from '../../../language/analyse/types';
import type { Declaration, Node } from '../../../language/parse/syntax';
import { call, core, io, method, newBinding, perform, variable } from '../../print/build';
import type { Code, Declarator } from '../../print/tree';
import type { Lowering } from '../context';
import { newHash, typeNode } from '../type-nodes';
import { declareOnce } from './once';
import { bindingOf, declareAtTop, emptyDeclarator, isBoxed, scalarDeclarator, slotOf } from './variables';

export function symbolsOf(cx: Lowering, { variables }: Declaration): (VariableSymbol | undefined)[] {
  return variables.map((each) => each && cx.program.names.resolve(each));
}

/** Whether the port declares the variable where the script does. */
export function isDeclaredInPlace(cx: Lowering, symbol: VariableSymbol): boolean {
  return symbol.kind === 'my' && !cx.program.startUps.get(cx.file)!.hoisted.has(symbol);
}

/** The `lexicalHash` of a `my %h` whose earlier runs can change the order of its keys, if it is such a one. */
export function lexicalOf(cx: Lowering, symbol: VariableSymbol): Code | undefined {
  const slot = slotOf(cx, symbol);
  if (symbol.sigil !== '%' || !symbol.isRepeated || !slot.isWalked || !isDeclaredInPlace(cx, symbol)) return undefined;
  if (cx.program.escapes.of(symbol).isAlwaysKept) return undefined;
  return variable(cx.facts.binding(cx.facts.listSlots.of(symbol), () => newBinding(`${symbol.name}_lexical`)));
}

function sharesVariables({ program, routine }: Lowering): boolean {
  const isInside = ({ start }: Node): boolean => start >= routine.body.start && start < routine.body.end;
  return program.names.lexicals.some(
    ({ owner, declaration, mentions, kind }) =>
      owner?.file === routine.file &&
      (kind === 'state' || !isInside(declaration!)) &&
      mentions.some(({ node }) => isInside(node)),
  );
}

/** The new hash of a `my %h`, filled with these pairs. */
export function freshHash(cx: Lowering, symbol: VariableSymbol, pairs?: Code): Code {
  const slot = slotOf(cx, symbol);
  const lexical = lexicalOf(cx, symbol);
  if (lexical?.kind !== 'variable') return newHash(slot, pairs);
  // Perl makes a new closure each time only of a sub that shares a variable with the code around it.
  (cx.perClosure && sharesVariables(cx) ? declareOnce : declareAtTop)(cx, lexical.binding, () => ({
    target: lexical.binding,
    value: { kind: 'call', callee: core('lexicalHash'), typeArgument: typeNode(slot.type), args: [] },
  }));
  const { unknownAt } = cx.program.escapes.of(symbol);
  if (unknownAt)
    cx.note(
      'hash-reuse',
      symbol.declaration!,
      `The order of %${symbol.name} depends on whether a reference to it outlives its block.`,
    );
  const isRecursive = cx.program.graph.isRecursive(cx.routine);
  if (isRecursive) cx.frame.cleanUp.push(...perform(method(lexical, 'leave')));
  const hash = method(lexical, isRecursive ? 'enter' : 'my');
  return pairs ? method(hash, 'assign', pairs) : hash;
}

/** Whether a handle in this variable is let go when its block ends, without the script having closed it. */
function closesWithBlock(cx: Lowering, symbol: VariableSymbol): boolean {
  if (cx.frame.isTop || symbol.block !== cx.frame.block) return false;
  const isOnlyUsed = (node: Node): boolean => {
    const parent = cx.program.names.parents.get(node)!;
    if (parent.kind === 'list' || parent.kind === 'do' || parent.kind === 'statements' || parent.kind === 'expression')
      return isOnlyUsed(parent);
    if (parent.kind === 'methodCall') return parent.invocant === node && parent.method !== 'close';
    return (
      parent.kind === 'fileTest' ||
      (parent.kind === 'builtin' &&
        (parent.indirect ?? parent.args[0]) === node &&
        !/^(?:close|closedir|select|bless)$/.test(parent.name))
    );
  };
  const opens =
    symbol.mentions.length === 0 || contains(symbol.block, (node) => isBuiltin(node, 'open', 'sysopen'), isSub);
  return opens && symbol.mentions.every(({ node, routine }) => routine === symbol.owner && isOnlyUsed(node));
}

function isOpenedHere(cx: Lowering, node: Node): boolean {
  const parent = cx.program.names.parents.get(node)!;
  return isBuiltin(parent, 'open', 'opendir', 'sysopen') && withoutParentheses(parent.args[0]) === node;
}

function handleDeclarator(cx: Lowering, symbol: VariableSymbol): Declarator {
  const declarator = scalarDeclarator(cx, symbol, {
    code: { kind: 'call', isNew: true, callee: io('FileHandle'), args: [] },
    type: HANDLE,
  });
  const isPlain =
    !isBoxed(cx, symbol) &&
    !cx.facts.reassigned.has(symbol) &&
    !isBuiltin(cx.program.names.parents.get(symbol.declaration!), 'opendir');
  const handle = variable(bindingOf(cx, symbol));
  if (isPlain && closesWithBlock(cx, symbol))
    cx.frame.cleanUp.push(...perform(method(cx.settings.plain ? handle : call(io('asHandle'), handle), 'close')));
  return declarator;
}

export function isUnused(cx: Lowering, { kind, mentions }: VariableSymbol): boolean {
  return kind === 'my' && mentions.length === 0 && cx.settings.plain;
}

/**
 * Declares the variables, without values, before the current statement.
 * @param isAlone Whether the declaration is all that the statement does, so that an unused variable can be left out.
 */
export function declareAhead(cx: Lowering, node: Declaration, isAlone: boolean = false): void {
  for (const symbol of symbolsOf(cx, node)) {
    if (symbol === undefined || symbol.kind === 'package' || (isAlone && isUnused(cx, symbol))) continue;
    if (symbol.kind === 'state') declareOnce(cx, symbol, () => emptyDeclarator(cx, symbol));
    else if (!isDeclaredInPlace(cx, symbol)) {
      if (symbol.isRepeated)
        cx.note(
          'shared-variable',
          node,
          `A named sub shares ${symbol.sigil}${symbol.name}, which is declared more than once.`,
        );
      declareAtTop(cx, symbol, () => emptyDeclarator(cx, symbol));
      cx.facts.declaredUnset.add(symbol);
    } else if (!cx.frame.before.some((line) => line.kind === 'declare' && line.target === bindingOf(cx, symbol))) {
      const declarator =
        symbol.sigil === '%'
          ? { target: bindingOf(cx, symbol), value: freshHash(cx, symbol) }
          : isOpenedHere(cx, node)
            ? handleDeclarator(cx, symbol)
            : emptyDeclarator(cx, symbol);
      cx.frame.before.push({ kind: 'declare', ...declarator });
    }
  }
}
