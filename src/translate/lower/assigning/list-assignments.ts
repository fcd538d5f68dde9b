// Assignment to arrays, hashes, slices and lists of scalars.
import { contains, flatItems, isBuiltin, sigilOf, withoutParentheses } from '../../../language/analyse/nodes';
import { isNothing, NATURAL, orUndefined, UNDEF } from '../../../language/analyse/types';
import type { Assignment, Expression, Slice } from '../../../language/parse/syntax';
import {
  array,
  arrow,
  assign,
  bind,
  builtins,
  call,
  core,
  index,
  isLiteral,
  member,
  method,
  newBinding,
  number,
  sequence,
  spread,
  variable,
  word,
} from '../../print/build';
import type { Code } from '../../print/tree';
import type { Item, Lowering, Result, Value, Want } from '../context';
import { filledArray, pairsFor } from '../expressions/constructors';
import { lowerSplit } from '../functions/string-functions';
import { changesAnything, withEffects } from '../order';
import { annotationFor, arrayTypeNode } from '../type-nodes';
import { arrayOf, isFixed, itemsOf, itemType, naturalValue, ownArrayOf, toList, UNDEF_VALUE } from '../values';
import { containerIn, containerOf } from '../variables/containers';
import { declareAhead } from '../variables/declarations';
import { accept, isInTable } from '../variables/variables';

/** `undefined` stands for an item that is skipped. */
type Target = Expression | undefined;

const takesTheRest = (target: Target): boolean =>
  target !== undefined && (target.kind === 'slice' || /[@%]/.test(sigilOf(target) ?? ''));

function targetsOf(cx: Lowering, node: Expression): Target[] {
  return flatItems([node]).flatMap((item): Target[] => {
    if (item.kind === 'binary' && item.right.kind === 'number')
      return Array.from({ length: Number(item.right.value) }, () => undefined);
    if (item.kind !== 'declaration') return [isBuiltin(item, 'undef') ? undefined : item];
    declareAhead(cx, item);
    return [...item.variables];
  });
}

/** The right side. Perl tells a `split` to stop one field after the last scalar. */
export function sourceOf(cx: Lowering, source: Expression, scalars: number | undefined): Item[] {
  const inner = withoutParentheses(source);
  if (scalars === undefined || !isBuiltin(inner, 'split') || inner.args.length > 2 || cx.worked.has(source))
    return cx.list([source]);
  return toList(lowerSplit(cx, inner, 'list', scalars + 1));
}

function assignSlice(
  cx: Lowering,
  { container, subscripts }: Slice,
  items: readonly Item[],
  use: (count: Code) => void,
): Code {
  const { code, elements, symbol } = containerOf(cx, container, 'write');
  if (symbol?.kind === 'arguments') cx.facts.writingArguments.add(cx.routine);
  accept(cx, elements, orUndefined(itemType(items)));
  const keys = cx.list([subscripts]);
  use(isFixed(keys) ? number(keys.length) : member(arrayOf(keys), 'length'));
  return call(container.sigil === '%' ? core('setSlice') : builtins('setSliceOf'), code, arrayOf(keys), arrayOf(items));
}

/** `@a = LIST` or `%h = LIST`. Its code gives the array or hash. */
export function assignWhole(cx: Lowering, target: Expression, items: Item[], nodes: readonly Expression[] = []): Code {
  const sigil = sigilOf(target) === '%' ? '%' : '@';
  const { code, elements, symbol } = containerIn(cx, target, sigil, 'write');
  if (sigil === '%' && items.length === 0) elements.madeWith([]);
  if (sigil === '%')
    return items.length === 0 ? method(code, 'clear') : method(code, 'assign', pairsFor(cx, elements, items, nodes));
  const canBeReplaced =
    symbol && code.kind === 'variable' && !cx.facts.referenced.has(symbol) && !isInTable(cx, symbol);
  if (canBeReplaced) return assign(code, filledArray(cx, elements, nodes, items));
  accept(cx, elements, itemType(items));
  return items.length === 0
    ? assign(member(code, 'length'), number(0))
    : call(builtins('assign'), code, arrayOf(items));
}

/** Hands out values that have been worked out already: all that `rest` gives from an offset on, or one by `at`. */
function distribute(
  cx: Lowering,
  targets: readonly Target[],
  at: (position: Code, i: number) => Value,
  rest: (position: Code, i: number) => Item[],
): Code[] {
  let [offset, fixed]: [Code | undefined, number] = [undefined, 0];
  let isUsedUp = false;
  const position = (): Code =>
    offset ? { kind: 'binary', operator: '+', left: offset, right: number(fixed) } : number(fixed);
  const stores = targets.map((target): Code[] => {
    if (!takesTheRest(target)) {
      const value = isUsedUp ? UNDEF_VALUE : at(position(), fixed);
      fixed++;
      return target ? [cx.place(target).store(value)] : [];
    }
    const items = isUsedUp ? [] : rest(position(), fixed);
    if (target!.kind === 'slice')
      return [
        assignSlice(
          cx,
          target,
          items,
          (count) => (offset = offset ? { kind: 'binary', operator: '+', left: offset, right: count } : count),
        ),
      ];
    isUsedUp = true;
    return [assignWhole(cx, target!, items)];
  });
  // Perl works every subscript out before it assigns to anything, so the elements go before the variables.
  const isElement = (i: number): boolean =>
    targets[i]?.kind === 'slice' || (targets[i]?.kind.endsWith('Element') ?? false);
  return [...stores.filter((_, i) => isElement(i)), ...stores.filter((_, i) => !isElement(i))].flat();
}

function assignFixed(cx: Lowering, targets: readonly Target[], items: readonly Item[]): Code {
  const bindings = items.map(({ code }) => (isLiteral(code) ? undefined : newBinding('value')));
  const values = items.map((item, i): Value => (bindings[i] ? { code: variable(bindings[i]), type: item.type } : item));
  const stores = distribute(
    cx,
    targets,
    (_, i) => values[i] ?? UNDEF_VALUE,
    (_, i) => values.slice(i),
  );
  const body = sequence(...stores, number(items.length));
  const named = bindings.filter((binding) => binding !== undefined);
  return named.length === 0
    ? body
    : call(
        arrow(
          named.map((target) => ({ target, type: annotationFor(items[bindings.indexOf(target)]) })),
          body,
        ),
        ...items.filter((_, i) => bindings[i]).map(({ code }) => code),
      );
}

/** `[a, b] = list`, if each target is a plain variable. */
function destructure(cx: Lowering, targets: readonly Target[], items: readonly Item[]): Code | undefined {
  if (
    !targets.every(
      (target) =>
        target === undefined || (target.kind === 'variable' && target.sigil === '$' && /^[\p{L}_]/u.test(target.name)),
    )
  )
    return undefined;
  if ((isFixed(items) && items.length !== targets.length) || targets.at(-1) === undefined) return undefined;
  const codes = targets.map((target, i) => {
    if (target === undefined) return word('');
    const place = cx.place(target);
    place.store(isFixed(items) ? items[i] : { code: word(''), type: orUndefined(itemType(items)) });
    return place.target!;
  });
  // A literal would be typed as a tuple, which lacks the items that a spread may not have.
  return assign(array(codes), items.length > 1 && !isFixed(items) ? array([spread(arrayOf(items))]) : arrayOf(items));
}

/** The assignment as an expression that gives the number of items on the right. */
export function assignTargets(cx: Lowering, targets: readonly Target[], items: Item[], needsCount: boolean): Code {
  const destructured = destructure(cx, targets, items);
  if (destructured) return needsCount ? member(destructured, 'length') : destructured;
  if (isFixed(items) && !targets.some((target) => target?.kind === 'slice')) return assignFixed(cx, targets, items);
  const type = itemType(items);
  return bind(
    ownArrayOf(items),
    'values',
    (values) => {
      const at = (position: Code): Value => ({ code: index(values, position), type: orUndefined(type) });
      return sequence(
        ...distribute(cx, targets, at, (position) => itemsOf(method(values, 'slice', position), type)),
        member(values, 'length'),
      );
    },
    arrayTypeNode(isNothing(type) ? UNDEF : type),
  );
}

export function assignList(cx: Lowering, node: Assignment, want: Want): Result {
  if (node.operator === 'x') {
    const items = cx.list([node.target]);
    const code = assignWhole(
      cx,
      node.target,
      itemsOf(call(builtins('repeatList'), arrayOf(items), cx.scalar(node.value).code), itemType(items)),
    );
    return naturalValue(want === 'void' ? code : sequence(code, cx.scalar(node.target).code));
  }
  const flat = flatItems([node.target]).flatMap((item): Target[] =>
    item.kind === 'declaration' ? [...item.variables] : [item],
  );
  const [items, effects] = withEffects(cx, () =>
    sourceOf(
      cx,
      node.value,
      flat.some((target) => takesTheRest(target) || target?.kind === 'binary') ? undefined : flat.length,
    ),
  );
  const targets = targetsOf(cx, node.target);
  const [only] = targets;
  if (targets.length === 0)
    return want === 'list'
      ? itemsOf(sequence(arrayOf(items), array([])), UNDEF)
      : naturalValue(member(arrayOf(items), 'length'));
  let code: Code;
  const isTangled =
    only?.kind === 'slice' &&
    changesAnything(effects) &&
    contains(only, ({ kind }) => kind === 'call' || kind === 'builtin' || kind === 'increment');
  if (targets.length === 1 && takesTheRest(only) && !isTangled && (want !== 'scalar' || sigilOf(only!) === '@')) {
    code =
      only!.kind === 'slice' ? assignSlice(cx, only, items, () => {}) : assignWhole(cx, only!, items, [node.value]);
    if (want === 'scalar') code = items.length === 0 ? sequence(code, number(0)) : member(code, 'length');
  } else code = assignTargets(cx, targets, items, want === 'scalar');
  if (want !== 'list') return { code, type: NATURAL };
  const again = targets.flatMap((target) => (target ? cx.list([target]) : [UNDEF_VALUE]));
  return itemsOf(sequence(code, ownArrayOf(again)), itemType(again));
}
