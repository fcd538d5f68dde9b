// The variables that `for`, `map`, `grep` and `sort` give their values.
import { flatItems, isBuiltin } from '../../../language/analyse/nodes';
import type { VariableSymbol } from '../../../language/analyse/symbols';
import { SCALAR, type Type } from '../../../language/analyse/types';
import type { Block, Expression, Node } from '../../../language/parse/syntax';
import {
  array,
  arrow,
  builtins,
  call,
  index,
  method,
  newBinding,
  number,
  perform,
  variable,
  word,
} from '../../print/build';
import type { Binding, Code, Declarator, Line } from '../../print/tree';
import { usageOf } from '../../print/visit';
import type { Item, Lowering, Sink, Value } from '../context';
import { inClosure } from '../order';
import { returnSink } from '../statements/sinks';
import { isSameType, typeNode } from '../type-nodes';
import { arrayOf, itemType } from '../values';
import { singular } from '../variables/records';
import { accept, bindingOf, slotOf, variablePlace } from '../variables/variables';
import { aliasList, changeableList, hasPlaces } from './alias-lists';

/** A name for `$_`, from what it runs over: `file` for `@files`. */
function itemNames(nodes: readonly Expression[]): string[] {
  const items = flatItems(nodes);
  const [first] = items;
  if (items.length !== 1) return ['item'];
  if (isBuiltin(first, 'sort', 'reverse', 'grep')) return itemNames(first.args);
  if (first.kind === 'range') return ['i', 'j', 'k'];
  const known =
    first.kind === 'builtin' &&
    { keys: 'key', values: 'value', readline: 'line', split: 'field', glob: 'path', readdir: 'name' }[first.name];
  const named = first.kind === 'dereference' ? first.reference : first;
  const plural =
    named.kind === 'variable'
      ? named.name
      : named.kind === 'hashElement' && named.key.kind === 'string'
        ? named.key.value
        : '';
  return [
    known || (singular(plural) !== plural ? singular(plural) : plural === 'ARGV' || plural === '_' ? 'arg' : 'item'),
  ];
}

export interface BoundItems {
  /** The values, or `Alias`es of them. */
  readonly items: Item[];
  readonly binding: Binding;
  readonly areAliases: boolean;
  /** Whether the items bind the package's own variable as they are iterated. */
  readonly isShared: boolean;
}

/** Whether the variable of a loop can be a plain one that takes each value in turn. */
export function takesValues(cx: Lowering, symbol: VariableSymbol, type: Type): boolean {
  const slot = slotOf(cx, symbol);
  accept(cx, slot, type);
  // JavaScript gives it the type of the items, and has no way to widen that.
  const isWidened = cx.facts.reassigned.has(symbol) && !isSameType(slot.type, type);
  if (isWidened && type.kinds !== 0) cx.facts.widened.add(symbol);
  return !cx.facts.referenced.has(symbol) && !symbol.binder?.isShared;
}

export function boundItems(
  cx: Lowering,
  symbol: VariableSymbol,
  nodes: readonly Expression[],
  needsAliases: boolean = false,
): BoundItems {
  const binding = symbol.name === '_' ? bindingOf(cx, symbol, ...itemNames(nodes)) : bindingOf(cx, symbol);
  const { binder } = symbol;
  if (needsAliases || (cx.facts.reassigned.has(symbol) && hasPlaces(nodes))) cx.facts.referenced.add(symbol);
  if (binder?.isShared) {
    const global = variablePlace(cx, binder.global);
    const isWritten = cx.facts.writers.of(binder.global).size > 0 || needsAliases;
    cx.facts.referenced.add(binder.global);
    const values = (): Code => {
      const items = changeableList(cx, nodes, 'loop');
      global.slot.accept(itemType(items));
      return method(arrayOf(items), 'map', builtins('cell'));
    };
    const aliases = isWritten ? arrayOf(aliasList(cx, nodes, true).code) : values();
    const owner = global.target?.kind === 'member' ? global.target.object : global.target!;
    return {
      items: [{ code: call(builtins('bindEach'), owner, aliases), type: SCALAR, isSpread: true }],
      binding,
      areAliases: true,
      isShared: true,
    };
  }
  if (cx.facts.referenced.has(symbol)) {
    const { code, slot } = aliasList(cx, nodes, needsAliases);
    slotOf(cx, symbol).mergeWith(slot);
    return { items: code, binding, areAliases: true, isShared: false };
  }
  const items = changeableList(cx, nodes, 'loop');
  takesValues(cx, symbol, itemType(items));
  return { items, binding, areAliases: false, isShared: false };
}

/** The parameter of a block's function. It is left out if the block does not use it. */
export function parameterFor(
  cx: Lowering,
  symbol: VariableSymbol,
  binding: Binding,
  body: readonly Line[],
): Declarator[] {
  const { read, written } = usageOf(body);
  if (!read.has(binding) && !written.has(binding)) return [];
  return [
    {
      target: binding,
      type:
        cx.facts.widened.has(symbol) && !cx.facts.referenced.has(symbol)
          ? typeNode(slotOf(cx, symbol).type)
          : undefined,
    },
  ];
}

/** Runs `body` while a package's scalar is another one. */
export function whileBound(global: Code, alias: Code, body: Code | readonly Line[]): Code {
  return index(
    method(word('Array'), 'from', call(builtins('bindEach'), global, array([alias])), arrow([], body)),
    number(0),
  );
}

/** A block as a function of its `$_`, or of its `$a` and `$b`, which are values of the given type. */
export function boundFunction(
  cx: Lowering,
  node: Node,
  block: Block,
  type: Type,
  want: 'scalar' | 'list' | Sink,
  areAliases: boolean = false,
): Value {
  const standIns = cx.program.names.boundAt.get(node)!;
  const { sink, slot } = typeof want === 'string' ? returnSink(cx, block, want) : { sink: want, slot: undefined };
  const parameters: Declarator[] = [];
  const setUp: Line[] = [];
  let sharedTopic: Code | undefined;
  for (const symbol of standIns) {
    const { global, isShared } = symbol.binder!;
    const needsCell = cx.facts.referenced.has(symbol) && !areAliases;
    const binding =
      isShared || needsCell
        ? newBinding('item')
        : symbol.name === '_'
          ? bindingOf(cx, symbol, 'item')
          : bindingOf(cx, symbol);
    const given = areAliases
      ? { kind: 'member' as const, object: variable(binding), name: 'value' }
      : variable(binding);
    if (areAliases) cx.facts.referenced.add(symbol);
    slotOf(cx, symbol).accept(areAliases || needsCell ? SCALAR : type);
    parameters.push({
      target: binding,
      type: cx.facts.reassigned.has(symbol) && !areAliases && !isShared ? typeNode(slotOf(cx, symbol).type) : undefined,
    });
    if (isShared && symbol.name === '_') {
      cx.facts.referenced.add(global);
      sharedTopic = call(builtins('cell'), given);
    } else if (isShared) setUp.push(...perform(variablePlace(cx, global).store({ code: given, type })));
    else if (needsCell)
      setUp.push({ kind: 'declare', target: bindingOf(cx, symbol), value: call(builtins('cell'), given) });
  }
  const lines = [
    ...setUp,
    ...inClosure(cx, () => cx.within({ exit: { sink, closure: cx.closure } }, () => cx.block(block, sink))),
  ];
  const body = sharedTopic ? whileBound(builtins('topic'), sharedTopic, lines) : lines;
  return { code: arrow(parameters, body), type: slot?.type ?? SCALAR };
}
