// `my (...) = ...`, `my @a = ...` and `my %h = ...` as declarations.
import type { VariableSymbol } from '../../../language/analyse/symbols';
import { orUndefined } from '../../../language/analyse/types';
import type { Assignment } from '../../../language/parse/syntax';
import { numberIn, perform, unfold } from '../../print/build';
import type { Line } from '../../print/tree';
import type { Item, Lowering } from '../context';
import { filledArray, pairsFor, recordFields } from '../expressions/constructors';
import { arrayTypeNode } from '../type-nodes';
import { arrayOf, isFixed, itemType, UNDEF_VALUE } from '../values';
import { freshHash } from '../variables/declarations';
import { accept, bindingOf, feedsItself, isBoxed, scalarDeclarator, slotOf } from '../variables/variables';
import { sourceOf } from './list-assignments';

/** One declaration for each variable or, for the groups of a match, `const [, key, value] = match`. */
function declareEach(cx: Lowering, symbols: readonly (VariableSymbol | undefined)[], items: readonly Item[]): Line[] {
  const lines = symbols.flatMap((symbol, i): Line[] => {
    const item = items[i] ?? UNDEF_VALUE;
    return symbol ? [{ kind: 'declare', ...scalarDeclarator(cx, symbol, item) }] : perform(item.code);
  });
  const match = items[0]?.code.kind === 'index' ? items[0].code.object : undefined;
  const isGroup = ({ code }: Item, i: number): boolean =>
    code.kind === 'index' &&
    !code.isOptional &&
    numberIn(code.index) === i + 1 &&
    code.object.kind === 'variable' &&
    match?.kind === 'variable' &&
    code.object.binding === match.binding;
  const isPlain =
    lines.length > 1 &&
    items.length === symbols.length &&
    items.every(isGroup) &&
    lines.every((line) => line.kind === 'declare' && !line.type);
  return isPlain
    ? [
        {
          kind: 'declare',
          target: { items: [undefined, ...symbols.map((symbol) => symbol && bindingOf(cx, symbol))] },
          value: match,
        },
      ]
    : lines;
}

/** `my (...) = ...;` as declarations, if it can be. */
export function declareList(
  cx: Lowering,
  node: Assignment,
  symbols: (VariableSymbol | undefined)[],
): Line[] | undefined {
  const [first] = symbols;
  if (symbols.length === 1 && first && first.sigil !== '$') {
    const [target, slot] = [bindingOf(cx, first), slotOf(cx, first)];
    if (first.sigil === '@') {
      const value = filledArray(cx, slot, [node.value]);
      return unfold(value, (code) => [{ kind: 'declare', target, type: arrayTypeNode(slot.type), value: code }]);
    }
    const items = cx.list([node.value]);
    const value = freshHash(
      cx,
      first,
      items.length === 0
        ? undefined
        : (recordFields(cx, slot, items, [node.value]) ?? pairsFor(cx, slot, items, [node.value])),
    );
    // A hash that is entered must be left, even if a later statement dies, so it stands before the `try`.
    if (cx.frame.cleanUp.length === 0) return [{ kind: 'declare', target, value }];
    cx.frame.before.push({ kind: 'declare', target, value });
    return [];
  }
  const rest = symbols.at(-1)?.sigil === '@' ? symbols.at(-1) : undefined;
  const scalars = rest ? symbols.slice(0, -1) : symbols;
  if (scalars.some((symbol) => symbol && (symbol.sigil !== '$' || isBoxed(cx, symbol)))) return undefined;
  const items = sourceOf(cx, node.value, rest ? undefined : scalars.length);
  if (isFixed(items) && !rest && items.length <= scalars.length) return declareEach(cx, scalars, items);
  const named = symbols.filter((symbol) => symbol !== undefined);
  for (const symbol of named)
    accept(cx, slotOf(cx, symbol), symbol === rest ? itemType(items) : orUndefined(itemType(items)));
  // One annotation has to serve them all.
  const needsType =
    isFixed(items) ||
    !cx.settings.plain ||
    named.some(
      (symbol) => cx.facts.writers.of(symbol).size > 0 || cx.facts.referenced.has(symbol) || feedsItself(cx, symbol),
    );
  if (needsType) for (const symbol of named) slotOf(cx, symbol).mergeWith(slotOf(cx, named[0]));
  const kept = rest ? scalars : scalars.slice(0, scalars.findLastIndex((symbol) => symbol !== undefined) + 1);
  const target = { items: kept.map((symbol) => symbol && bindingOf(cx, symbol)), rest: rest && bindingOf(cx, rest) };
  const type = needsType && named.length > 0 ? arrayTypeNode(slotOf(cx, named[0]).type) : undefined;
  return unfold(arrayOf(items), (value) => [{ kind: 'declare', target, type, value }]);
}
