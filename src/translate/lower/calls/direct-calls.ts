// The two ways to call: by the general convention, and straight to a function whose form is known.
import type { Callee } from '../../../language/analyse/call-graph';
import type { Routine } from '../../../language/analyse/symbols';
import { NOTHING, release, SCALAR, UNDEF } from '../../../language/analyse/types';
import { arrow, builtins, call, callWith, isLiteral, isSimple, newBinding, string, variable } from '../../print/build';
import type { Code } from '../../print/tree';
import type { Item, Lowering, Result, Want } from '../context';
import { inClosure } from '../order';
import { currentMatch, hasCaptures } from '../patterns/captures';
import { arrayTypeNode } from '../type-nodes';
import { arrayOf, isFixed, itemsOf, itemType, ownArrayOf } from '../values';
import { accept, slotOf } from '../variables/variables';
import { formOf, functionOf } from './sub-forms';
import { arityOf } from './subs';

/** What a caller wants, or the parameter that holds what its own caller wants. */
export type Wanted = Want | Code;

/** Lowers a call, in such a way that a sub which reads its caller's `$1` sees the current one. */
export function calling(cx: Lowering, callees: readonly Callee[], lower: () => Result): Result {
  const readers = cx.facts.readingCallersMatch;
  const isLookedAt =
    readers.size > 0 && hasCaptures(cx) && callees.some((callee) => cx.seeingCallersMatch().has(callee));
  const match = isLookedAt ? currentMatch(cx).code : undefined;
  const result = match ? inClosure(cx, lower) : lower();
  cx.effects.push({ kind: 'call', callees });
  if (match === undefined) return result;
  const shown = (code: Code): Code => call(builtins('withMatch'), match, arrow([], code));
  return Array.isArray(result)
    ? itemsOf(shown(ownArrayOf(result)), itemType(result))
    : { code: shown(result.code), type: result.type };
}

/** A call by the general convention, with `call` or `invoke`. */
export function generalCall(
  cx: Lowering,
  name: 'call' | 'invoke',
  head: Code[],
  items: readonly Item[],
  wanted: Wanted,
  givesOne: boolean = false,
): Result {
  for (const item of items) release(item.type);
  const context =
    typeof wanted !== 'string'
      ? wanted
      : wanted === 'void' && cx.facts.traits.has('tells void from scalar')
        ? string('void')
        : undefined;
  const args = [...head, ...(items.length > 0 || context ? [ownArrayOf(items)] : []), ...(context ? [context] : [])];
  if (wanted === 'list' && !givesOne) return itemsOf(callWith(builtins(`${name}List`), args), SCALAR);
  return { code: callWith(builtins(name), args), type: SCALAR };
}

function passByName(cx: Lowering, sub: Routine, callee: Code, items: readonly Item[], isOpen: boolean): Code {
  const { named: all, rest } = formOf(cx, sub).parameters!;
  const named = all.slice(cx.classes.having(sub) ? 1 : 0);
  if (all.length === 0 && rest) cx.classes.having(sub)?.giveUp();
  const [first, others] = [items.slice(0, named.length), items.slice(named.length)];
  const [fewest, most] = sub.sub!.signature
    ? arityOf(sub.sub!.signature.slice(all.length - named.length))
    : [0, Infinity];
  const isCounted =
    sub.sub!.signature === undefined || (isFixed(items) && items.length >= fewest && items.length <= most);
  const mayDropOthers = rest !== undefined || others.every(({ code }) => isSimple(code) || isLiteral(code));
  if (!isFixed(first) || !mayDropOthers || !isCounted) {
    if (!isOpen) cx.facts.takingArrays.add(sub);
    for (const item of items) if (isOpen) release(item.type);
    const pattern = {
      items: named.map((symbol) => newBinding(symbol?.name ?? 'argument')),
      rest: rest && newBinding(rest.name),
    };
    const args = [...pattern.items, ...(pattern.rest ? [pattern.rest] : [])].map(variable);
    return call(
      arrow(
        [
          {
            target: pattern,
            type: arrayTypeNode(SCALAR),
          },
        ],
        callWith(callee, args),
      ),
      arrayOf(items),
    );
  }
  named.forEach((symbol, position) => {
    if (symbol) accept(cx, slotOf(cx, symbol), first[position]?.type ?? UNDEF);
    // The form of a module's subs must not depend on who calls them.
    if (symbol && position >= first.length && sub.file === cx.file) cx.facts.optional.add(symbol);
  });
  if (rest) accept(cx, slotOf(cx, rest), itemType(others));
  const missing = named.slice(first.length).map((): Code => ({ kind: 'word', text: 'undefined' }));
  const isLeftOut = sub.file === cx.file && named[first.length] !== undefined;
  return callWith(callee, [
    ...first.map(({ code }) => code),
    ...(isLeftOut ? [] : missing),
    ...(rest && others.length > 0 ? [ownArrayOf(others)] : []),
  ]);
}

/** @param callee For a method, whose invocant is not among the items. */
export function callDirectly(
  cx: Lowering,
  sub: Routine,
  items: readonly Item[],
  wanted: Wanted,
  callee: Code = variable(functionOf(cx, sub)),
): Result {
  for (const context of typeof wanted === 'string' ? [wanted] : (['scalar', 'list'] as const))
    cx.facts.contexts.of(sub).add(context);
  const { takesArray, gives, isOpen } = formOf(cx, sub);
  if (gives === 'context') return generalCall(cx, 'call', [callee], items, wanted);
  if (takesArray) accept(cx, slotOf(cx, sub.args), itemType(items));
  const code = takesArray ? call(callee, ownArrayOf(items)) : passByName(cx, sub, callee, items, isOpen);
  if (gives === 'void' || gives === 'never') return { code, type: NOTHING };
  return gives === 'list'
    ? itemsOf(code, cx.facts.listSlots.of(sub).type)
    : { code, type: cx.facts.slots.of(sub).type };
}
