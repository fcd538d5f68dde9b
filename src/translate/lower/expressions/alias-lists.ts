// Lists whose items are other names for variables and elements.
import { flatItems, isBuiltin, sigilOf, withoutParentheses } from '../../../language/analyse/nodes';
import { SCALAR, type Slot, UNDEF } from '../../../language/analyse/types';
import type { Expression } from '../../../language/parse/syntax';
import {
  array,
  arrow,
  builtins,
  call,
  conditional,
  core,
  method,
  newBinding,
  spread,
  variable,
} from '../../print/build';
import type { Code } from '../../print/tree';
import type { Item, Lowering, Value } from '../context';
import { arrayOf, isFixed, itemsOf, itemType, ownArrayOf, toList } from '../values';
import { containerIn, containerOf, isPlace, keyOf, scalarSlot } from '../variables/containers';
import { openAlias } from '../variables/places';
import { combine, walking, wholeAsList, withKeys } from './lists';

/**
 * A list whose items perl could change, so that it first makes the containers and elements that are missing.
 * @param of The arguments of a sub leave a single missing element missing.
 */
export function changeableList(cx: Lowering, nodes: readonly Expression[], of: 'arguments' | 'loop'): Item[] {
  const lower = (node: Expression): Item[] => {
    if (node.kind === 'dereference' && (node.sigil === '@' || node.sigil === '%'))
      return wholeAsList(cx, node, 'vivify');
    if (node.kind !== 'slice' && !(node.kind === 'hashElement' && of === 'loop'))
      return toList(cx.evaluate(node, 'list'));
    const { code, elements } = containerOf(cx, node.kind === 'slice' ? node.container : node.hash, 'vivify');
    const subscripts = node.kind === 'slice' ? arrayOf(cx.list([node.subscripts])) : array([keyOf(cx, node.key).code]);
    elements.accept(UNDEF);
    cx.effects.push({ kind: 'change' });
    const made = (keys: Code): Code => call(builtins('madeSlice'), code, keys);
    if (node.kind !== 'slice' || !node.hasKeys) return itemsOf(made(subscripts), elements.type);
    return withKeys(cx, subscripts, elements.type, (key) => spread(made(array([key]))));
  };
  return combine(
    cx,
    flatItems(nodes).map((node) => () => lower(node)),
  );
}

/** Whether changing an item of this list changes a variable or an element. */
export function hasPlaces(nodes: readonly Expression[]): boolean {
  return flatItems(nodes).some((node) => {
    if (isBuiltin(node, 'reverse', 'grep', 'sort')) return hasPlaces(node.args);
    if (node.kind === 'conditional') return hasPlaces([node.whenTrue, node.whenFalse]);
    return (
      isPlace(node) ||
      sigilOf(node) !== undefined ||
      ['slice', 'assignment', 'declaration'].includes(node.kind) ||
      isBuiltin(node, 'values', 'substr')
    );
  });
}

/** The aliases of what a node gives, and the slot that they write to. `isOpen` lets anything be stored through them. */
function aliasesOf(cx: Lowering, node: Expression, isOpen: boolean): { code: Item[]; slot: Slot } {
  const several = (code: Code, slot: Slot): { code: Item[]; slot: Slot } => {
    if (isOpen) slot.accept(SCALAR);
    return { code: itemsOf(code, SCALAR), slot };
  };
  const [argument] = isBuiltin(node, 'values') ? flatItems(node.args) : [node];
  if (sigilOf(argument) === '@' && argument.kind !== 'local') {
    const { code, elements, symbol } = containerIn(cx, argument, '@', 'write');
    if (symbol?.kind === 'arguments') cx.facts.writingArguments.add(cx.routine);
    return several(call(builtins('aliasItems'), code), elements);
  }
  if (isBuiltin(node, 'values')) {
    const hash = containerIn(cx, argument, '%', 'write');
    return several(call(core('aliasValues'), walking(cx, hash)), hash.elements);
  }
  if (sigilOf(node) === '%') {
    const hash = containerIn(cx, node, '%', 'write');
    const key = newBinding('key');
    const pair = array([call(builtins('cell'), variable(key)), call(core('alias'), hash.code, variable(key))]);
    hash.elements.accept(SCALAR);
    return several(method(method(walking(cx, hash), 'keys'), 'flatMap', arrow([key], pair)), hash.elements);
  }
  if (node.kind === 'slice') {
    const { code, elements } = containerOf(cx, node.container, 'write');
    const key = newBinding('key');
    elements.accept(UNDEF);
    const one = call(node.container.sigil === '%' ? core('alias') : builtins('aliasAt'), code, variable(key));
    const subscripts = arrayOf(cx.list([node.subscripts]));
    if (!node.hasKeys) return several(method(subscripts, 'map', arrow([key], one)), elements);
    elements.accept(SCALAR);
    const pair = array([call(builtins('cell'), variable(key)), one]);
    return several(method(subscripts, 'flatMap', arrow([key], pair)), elements);
  }
  if (isBuiltin(node, 'reverse')) {
    const { code, slot } = aliasList(cx, node.args, isOpen);
    return several(method(ownArrayOf(code), 'reverse'), slot);
  }
  if (isBuiltin(node, 'grep', 'sort') && hasPlaces(node.args)) {
    cx.facts.choosingAliases.add(node);
    return several(arrayOf(cx.list([node])), scalarSlot(cx));
  }
  if (node.kind === 'conditional') {
    const test = cx.test(node.condition);
    const [first, second] = [node.whenTrue, node.whenFalse].map((branch) =>
      arrayOf(aliasList(cx, [branch], true).code),
    );
    return several(conditional(test.code, first, second), scalarSlot(cx));
  }
  if (node.kind === 'assignment' && !cx.program.contexts.givesOne(node)) {
    const stored = cx.evaluate(node, 'void') as Value;
    const targets =
      node.target.kind === 'declaration' ? node.target.variables.filter((each) => each !== undefined) : [node.target];
    const { code, slot } = aliasList(cx, targets, isOpen);
    return several({ kind: 'sequence', steps: [stored.code, arrayOf(code)] }, slot);
  }
  if (
    isPlace(node) ||
    (isBuiltin(node, 'substr') && !isOpen) ||
    node.kind === 'assignment' ||
    node.kind === 'declaration'
  ) {
    const place = cx.place(node);
    return {
      code: [{ code: isOpen || node.kind !== 'hashElement' ? openAlias(place) : place.alias(), type: SCALAR }],
      slot: place.slot,
    };
  }
  const items = toList(cx.evaluate(node, 'list'));
  scalarSlot(cx).accept(itemType(items));
  if (isFixed(items))
    return {
      code: items.map(({ code }) => ({ code: call(builtins('cell'), code), type: SCALAR })),
      slot: scalarSlot(cx),
    };
  return several(method(arrayOf(items), 'map', builtins('cell')), scalarSlot(cx));
}

/** A list as `Alias`es. Those of one array or hash keep its type. */
export function aliasList(cx: Lowering, nodes: readonly Expression[], isOpen: boolean): { code: Item[]; slot: Slot } {
  const items = flatItems(nodes).map(withoutParentheses);
  if (items.length === 1) return aliasesOf(cx, items[0], isOpen);
  return { code: items.flatMap((node) => aliasesOf(cx, node, true).code), slot: scalarSlot(cx) };
}
