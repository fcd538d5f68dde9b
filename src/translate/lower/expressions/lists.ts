// Lists: whole arrays and hashes, slices and ranges.
import { flatItems, isBuiltin } from '../../../language/analyse/nodes';
import { isOnly, join, Kind, NATURAL, NUMERIC, orUndefined, SCALAR, WHOLE } from '../../../language/analyse/types';
import type { Expression, ListSlice, Node, Range, Referent, Slice } from '../../../language/parse/syntax';
import {
  array,
  arrow,
  builtins,
  call,
  conditional,
  core,
  index,
  isCallOf,
  member,
  method,
  newBinding,
  numberIn,
  reuse,
  UNDEFINED,
  variable,
} from '../../print/build';
import type { Code } from '../../print/tree';
import type { Container, Item, Lowering, Result, Value, Want } from '../context';
import type { UnsetUse } from '../facts';
import { inPerlOrder, withEffects, workedOutFirst } from '../order';
import { anyString } from '../patterns/captures';
import { arrayOf, isFixed, itemsOf, itemType, naturalValue, ownArrayOf, toList, truncated } from '../values';
import { type Access, containerOf, scalarSlot } from '../variables/containers';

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

/** Without `strict`, the array behind `undef` is empty, but its length is `undef`. */
function lengthOf(items: Code): Value {
  const inner = isCallOf(items, 'asArray') ? items.args[0] : items;
  if (inner.kind !== 'binary') return naturalValue(member(items, 'length'));
  const type = orUndefined(NATURAL);
  if (inner === items) return { code: { kind: 'member', object: inner.left, name: 'length', isOptional: true }, type };
  const count = (given: Code): Code =>
    conditional(call(core('isDefined'), given), member(call(builtins('asArray'), given), 'length'), UNDEFINED);
  return { code: reuse(inner.left, 'items', count), type };
}

export function lowerWhole(cx: Lowering, node: Referent, want: Want, use?: UnsetUse): Result {
  const access = node.kind === 'dereference' && mayBeChanged(cx, node) ? 'vivify' : 'read';
  if (want === 'list') return wholeAsList(cx, node, access);
  const container = containerOf(cx, node, access);
  if (node.sigil === '@')
    return use === 'number' || use === 'truth'
      ? naturalValue(member(container.code, 'length'))
      : lengthOf(container.code);
  return { code: method(walking(cx, container), 'scalar'), type: { kinds: Kind.natural | Kind.string } };
}

export function combine(cx: Lowering, operands: (() => Item[])[]): Item[] {
  const { values, wrap, isReordered } = inPerlOrder(cx, operands);
  return isReordered ? itemsOf(wrap(ownArrayOf(values)), itemType(values)) : values;
}

export function lowerList(cx: Lowering, nodes: readonly Expression[]): Item[] {
  return combine(
    cx,
    flatItems(nodes).map((node) => () => toList(cx.evaluate(node, 'list'))),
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
  return withKeys(cx, subscripts, type, (key) => (isHash ? method(code, 'get', key) : call(builtins('at'), code, key)));
}

/** Each key followed by its value, as `%hash{...}` and `%array[...]` give them. */
export function withKeys(cx: Lowering, keys: Code, type: Item['type'], valueAt: (key: Code) => Code): Item[] {
  const key = newBinding('key');
  scalarSlot(cx).accept(type);
  return itemsOf(
    method(keys, 'flatMap', {
      ...arrow([key], array([variable(key), valueAt(variable(key))])),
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
