// Lists: whole arrays and hashes, slices and ranges, and the lists whose items are other names for variables.
import { flatItems, isBuiltin, sigilOf, withoutParentheses } from '../../language/analyse/nodes';
import {
  isOnly,
  join,
  Kind,
  NATURAL,
  NUMERIC,
  orUndefined,
  SCALAR,
  type Slot,
  UNDEF,
  WHOLE,
} from '../../language/analyse/types';
import type { Expression, ListSlice, Node, Range, Referent, Slice } from '../../language/parse/syntax';
import {
  array,
  arrow,
  builtins,
  call,
  conditional,
  core,
  index,
  member,
  method,
  newBinding,
  numberIn,
  variable,
} from '../print/build';
import type { Code } from '../print/tree';
import { anyString } from './captures';
import { type Access, containerIn, containerOf, isPlace, scalarSlot } from './containers';
import type { Container, Item, Lowering, Result, Value, Want } from './context';
import { inPerlOrder, withEffects, workedOutFirst } from './order';
import { openAlias } from './places';
import { arrayOf, isFixed, itemsOf, itemType, naturalValue, ownArrayOf, toList, truncated } from './values';

/** Says that the order of a hash's keys is looked at. */
export function walking(cx: Lowering, hash: Container): Code {
  hash.elements.markWalked();
  cx.effects.push({ kind: 'look' });
  return hash.code;
}

export function wholeAsList(cx: Lowering, node: Referent, access: Access): Item[] {
  const container = containerOf(cx, node, access);
  const { code, elements } = container;
  if (node.sigil === '@') return [{ code, type: elements.type, isSpread: true, isBorrowed: true }];
  const pairs = { code: method(walking(cx, container), 'entries'), type: elements.type };
  // Only a flat list mixes the keys with the values, and so loses the type of those.
  const mixed = (): Item['type'] => join(anyString(cx), elements.type);
  return [
    {
      code: call(core('flatten'), code),
      get type() {
        return mixed();
      },
      isSpread: true,
      pairs,
    },
  ];
}

/** Whether perl takes an expression for one that may be changed, even under `scalar` or `?:`, and so vivifies it. */
function mayBeChanged(cx: Lowering, node: Node): boolean {
  const parent = cx.program.names.parents.get(node);
  if (
    parent?.kind === 'list' ||
    isBuiltin(parent, 'scalar') ||
    (parent?.kind === 'conditional' && parent.condition !== node)
  )
    return mayBeChanged(cx, parent);
  if (parent?.kind === 'call') return parent.prototype === undefined || parent.prototype.includes('@');
  return (
    parent?.kind === 'methodCall' || parent?.kind === 'foreach' || isBuiltin(parent, 'printf', 'sprintf', 'map', 'grep')
  );
}

export function lowerWhole(cx: Lowering, node: Referent, want: Want): Result {
  const access = node.kind === 'dereference' && mayBeChanged(cx, node) ? 'vivify' : 'read';
  if (want === 'list') return wholeAsList(cx, node, access);
  const container = containerOf(cx, node, access);
  if (node.sigil === '@') return naturalValue(member(container.code, 'length'));
  return { code: method(walking(cx, container), 'scalar'), type: { kinds: Kind.natural | Kind.string } };
}

function combine(cx: Lowering, operands: (() => Item[])[]): Item[] {
  const { values, wrap, isReordered } = inPerlOrder(cx, operands);
  return isReordered ? itemsOf(wrap(ownArrayOf(values)), itemType(values)) : values;
}

export function lowerList(cx: Lowering, nodes: readonly Expression[]): Item[] {
  return combine(
    cx,
    flatItems(nodes).map((node) => () => toList(cx.evaluate(node, 'list'))),
  );
}

/**
 * A list whose items perl could change, so that it first makes the containers and elements that are missing.
 * @param of The arguments of a sub leave a single missing element missing.
 */
export function changeableList(cx: Lowering, nodes: readonly Expression[], of: 'arguments' | 'loop'): Item[] {
  const lower = (node: Expression): Item[] => {
    if (node.kind === 'dereference' && (node.sigil === '@' || node.sigil === '%'))
      return wholeAsList(cx, node, 'vivify');
    const isInserting =
      (node.kind === 'slice' && !node.hasKeys && node.container.sigil === '%') ||
      (node.kind === 'hashElement' && of === 'loop');
    if (!isInserting) return toList(cx.evaluate(node, 'list'));
    const { code, slot } = aliasesOf(cx, node, false);
    const each = newBinding('element');
    return itemsOf(method(arrayOf(code), 'map', arrow([each], member(variable(each), 'value'))), slot.type);
  };
  return combine(
    cx,
    flatItems(nodes).map((node) => () => lower(node)),
  );
}

export function lowerSlice(cx: Lowering, node: Slice): Item[] {
  const [subscripts, first] = withEffects(cx, () => arrayOf(cx.list([node.subscripts])));
  const [{ code, elements }, then] = withEffects(cx, () => containerOf(cx, node.container, 'vivify'));
  const type = orUndefined(elements.type);
  const isHash = node.container.sigil === '%';
  if (!node.hasKeys)
    return itemsOf(
      workedOutFirst(subscripts, first, then, (keys) =>
        call(isHash ? core('getSlice') : builtins('sliceOf'), code, keys),
      ),
      type,
    );
  const key = newBinding('key');
  const value = isHash ? method(code, 'get', variable(key)) : call(builtins('at'), code, variable(key));
  scalarSlot(cx).accept(type);
  return itemsOf(
    method(subscripts, 'flatMap', {
      ...arrow([key], array([variable(key), value])),
      returns: { kind: 'arrayOf', element: { kind: 'reference', target: core('Scalar') } },
    }),
    SCALAR,
  );
}

export function lowerListSlice(cx: Lowering, node: ListSlice, want: Want): Result {
  const [subscripts, first] = withEffects(cx, () => cx.list([node.subscripts]));
  const [items, then] = withEffects(cx, () => cx.list([node.list]));
  const type = orUndefined(itemType(items));
  if (want === 'list' || subscripts.length !== 1 || !isFixed(subscripts))
    return itemsOf(
      workedOutFirst(arrayOf(subscripts), first, then, (positions) =>
        call(builtins('listSlice'), arrayOf(items), positions),
      ),
      type,
    );
  const [{ code }] = subscripts;
  return {
    code:
      (numberIn(code) ?? -1) >= 0 && !isFixed(items)
        ? index(arrayOf(items), code)
        : call(builtins('at'), arrayOf(items), code),
    type,
  };
}

/** The ends of a range as whole numbers, if it is certain to be one of numbers. */
export function numericEnds(from: Value, to: Value): [Value, Value] | undefined {
  if (![from, to].some(({ type }) => isOnly(type, NUMERIC) || type.kinds === 0)) return undefined;
  return [truncated(from), truncated(to)];
}

export function rangeOf(from: Value, to: Value): Item[] {
  const ends = numericEnds(from, to);
  if (ends)
    return itemsOf(call(builtins('range'), ends[0].code, ends[1].code), {
      kinds: ends[0].type.kinds && ends[0].type.kinds | NATURAL.kinds,
    });
  return itemsOf(call(member(builtins('range'), 'any'), from.code, to.code), { kinds: WHOLE | Kind.string });
}

export function lowerRange(cx: Lowering, { left, right }: Range): Item[] {
  return rangeOf(cx.scalar(left), cx.scalar(right));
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
  if (node.kind === 'slice' && !node.hasKeys) {
    const { code, elements } = containerOf(cx, node.container, 'write');
    const key = newBinding('key');
    elements.accept(UNDEF);
    const one = call(node.container.sigil === '%' ? core('alias') : builtins('aliasAt'), code, variable(key));
    return several(method(arrayOf(cx.list([node.subscripts])), 'map', arrow([key], one)), elements);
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
