// The arguments of a call: by value, by a prototype, or as other names for the variables.
import type { Callee } from '../../../language/analyse/call-graph';
import { flatItems, sigilOf, withoutParentheses } from '../../../language/analyse/nodes';
import type { Routine } from '../../../language/analyse/symbols';
import { SCALAR } from '../../../language/analyse/types';
import type { Expression } from '../../../language/parse/syntax';
import { array, builtins, call, variable } from '../../print/build';
import type { Item, Lowering, Value } from '../context';
import { aliasList, changeableList } from '../expressions/alias-lists';
import { containerReference } from '../expressions/constructors';
import { itemsOf, ownArrayOf } from '../values';
import { doubtShiftedArguments } from '../variables/aliasing-doubts';
import { containerOf, keyOf } from '../variables/containers';
import { namedHandle } from '../variables/handles';
import { bindingOf, slotOf } from '../variables/variables';

function byPrototype(cx: Lowering, nodes: readonly Expression[], prototype: string): Item[] {
  const kinds = prototype.match(/\\\[[^\]]*\]|\\.|[^;\s]/g) ?? [];
  const given = nodes.length === 1 && nodes[0].kind === 'list' ? nodes[0].items : nodes;
  const firstList = kinds.findIndex((kind) => kind === '@' || kind === '%');
  const singles = firstList < 0 ? given : given.slice(0, firstList);
  const values = singles.map((node, position): Value => {
    const [kind, sigil] = [kinds[position] ?? '$', sigilOf(withoutParentheses(node))];
    if (/^[\\+]/.test(kind) && (sigil === '@' || sigil === '%')) return containerReference(cx, node, sigil, node);
    if (kind.startsWith('\\')) return cx.scalar({ ...node, kind: 'reference', operand: node });
    return kind === '*' && node.kind === 'bareword'
      ? { code: namedHandle(cx, node.name).code, type: SCALAR }
      : cx.scalar(node);
  });
  return [...values, ...changeableList(cx, given.slice(singles.length), 'arguments')];
}

function writesArguments(cx: Lowering, callees: readonly Callee[]): boolean {
  const { writingArguments } = cx.facts;
  if (writingArguments.size === 0) return false;
  const isReferred = (sub: Routine): boolean => sub.kind === 'anonymous' || cx.program.uses.isReferenced(sub);
  return callees.some((callee) =>
    callee === 'unknown' ? [...writingArguments].some(isReferred) : writingArguments.has(callee),
  );
}

export function aliasedArguments(cx: Lowering, nodes: readonly Expression[]): Item[] {
  doubtShiftedArguments(cx, nodes);
  const aliases = flatItems(nodes).flatMap((node): Item[] => {
    if (node.kind !== 'hashElement' && node.kind !== 'arrayElement') return aliasList(cx, [node], true).code;
    const { code, elements, symbol } = containerOf(cx, node.kind === 'hashElement' ? node.hash : node.array, 'write');
    if (symbol?.kind === 'arguments') cx.facts.writingArguments.add(cx.routine);
    elements.open();
    const key = node.kind === 'hashElement' ? keyOf(cx, node.key) : cx.scalar(node.index);
    return [{ code: call(builtins('argumentAt'), code, key.code), type: SCALAR }];
  });
  return itemsOf(call(builtins('aliasArguments'), ownArrayOf(aliases)), SCALAR);
}

/** The arguments of a call. For a sub that writes to its `@_`, they are one array of other names for the variables. */
export function argumentsFor(
  cx: Lowering,
  callees: readonly Callee[],
  nodes: readonly Expression[] | undefined,
  prototype?: string,
): Item[] {
  if (nodes === undefined) {
    // `&name;` hands on the caller's own `@_`.
    if (writesArguments(cx, callees)) cx.facts.writingArguments.add(cx.routine);
    for (const sub of [cx.routine, ...callees]) if (sub !== 'unknown') cx.facts.needingArguments.add(sub);
    cx.facts.referenced.add(cx.routine.args);
    slotOf(cx, cx.routine.args).accept(SCALAR);
    return itemsOf(cx.routine.sub ? variable(bindingOf(cx, cx.routine.args)) : array([]), SCALAR);
  }
  if (writesArguments(cx, callees) && !/[\\&*+]/.test(prototype ?? '')) return aliasedArguments(cx, nodes);
  return prototype ? byPrototype(cx, nodes, prototype) : changeableList(cx, nodes, 'arguments');
}
