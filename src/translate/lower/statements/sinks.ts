// Where the value of a block's last statement goes: nowhere, to a `return`, or into a variable.
import { flatItems, isBuiltin, sigilOf, withoutParentheses } from '../../../language/analyse/nodes';
import { release, SCALAR, type Slot, type Type } from '../../../language/analyse/types';
import type { Block, Expression } from '../../../language/parse/syntax';
import { binary, builtins, call, conditional, perform, returning, string } from '../../print/build';
import type { Code, Line } from '../../print/tree';
import type { Item, Lowering, Sink, Value } from '../context';
import { inClosure } from '../order';
import { itemType, ownArrayOf, toList, UNDEF_VALUE } from '../values';
import { accept } from '../variables/variables';

export function discarding(cx: Lowering): Sink {
  return {
    want: 'void',
    take: (node) => toList(cx.evaluate(node, 'void')).flatMap(({ code }) => perform(code)),
    takeValue: ({ code }) => perform(code),
    takeNothing: () => [],
  };
}

/** @param convert Makes of each value what the taker needs. */
export function scalarSink(
  cx: Lowering,
  slot: Slot,
  deliver: (code: Code) => Line[] = returning,
  convert: (value: Value) => Value = (value) => value,
): Sink {
  const takeValue = (given: Value): Line[] => {
    const value = convert(given);
    accept(cx, slot, value.type);
    return deliver(value.code);
  };
  return {
    want: 'scalar',
    take: (node) => takeValue(cx.scalar(node)),
    takeValue,
    takeNothing: () => takeValue(UNDEF_VALUE),
  };
}

export function listSink(cx: Lowering, slot: Slot, deliver: (code: Code) => Line[] = returning): Sink {
  const takeItems = (items: readonly Item[]): Line[] => {
    accept(cx, slot, itemType(items));
    return deliver(ownArrayOf(items));
  };
  return {
    want: 'list',
    take: (node) => takeItems(cx.list([node])),
    takeValue: (value) => takeItems([value]),
    takeNothing: () => takeItems([]),
  };
}

/** The result of a sub in the general form, for a caller who is known to want a list, or a scalar. */
export function generalSink(cx: Lowering, want: 'list' | 'scalar'): Sink {
  const slot = cx.facts.listSlots.of(cx.facts);
  slot.accept(SCALAR);
  if (want === 'scalar') return scalarSink(cx, slot);
  return listSink(cx, slot, (items) =>
    returning(call(builtins('list'), ...(items.kind === 'array' && items.items.length === 0 ? [] : [items]))),
  );
}

export const wantsList = (context: Code): Code => binary(context, '===', string('list'));

/** The result of a sub in the general form. `context` is its parameter that says what the caller wants. */
export function contextSink(cx: Lowering, context: Code): Sink {
  const { contexts } = cx.program;
  const listOf = (node: Expression): Code => {
    const items = cx.list([node]);
    for (const { type } of items) release(type);
    return ownArrayOf(items);
  };
  const scalarOf = (node: Expression): Code => {
    const { code, type } = cx.scalar(node);
    release(type);
    return code;
  };
  function resultOf(node: Expression): Code {
    if (contexts.givesOne(node)) return scalarOf(node);
    const passedOn = cx.inCallersContext(node, context);
    if (passedOn) return passedOn;
    if (sigilOf(node) === '@' || isBuiltin(node, 'map', 'grep', 'keys', 'values'))
      return call(builtins('listOrCount'), listOf(node));
    const last = node.kind === 'list' ? flatItems([node]).at(-1) : node;
    if (last === undefined) return call(builtins('list'));
    // Each of these gives its last item in scalar context.
    if (
      contexts.givesOne(last) ||
      last.kind === 'slice' ||
      last.kind === 'listSlice' ||
      isBuiltin(last, 'splice', 'sort')
    )
      return call(builtins('list'), listOf(node));
    return conditional(wantsList(context), call(builtins('list'), listOf(node)), scalarOf(node));
  }
  return {
    want: 'context',
    context,
    take: (node) => returning(resultOf(withoutParentheses(node))),
    takeValue: (value) => (release(value.type), returning(value.code)),
    takeNothing: () => returning(call(builtins('list'))),
  };
}

/** The sink that returns a block's value from a function, and the slot that learns its type. */
export function returnSink(cx: Lowering, key: object, want: 'void' | 'scalar' | 'list'): { sink: Sink; slot: Slot } {
  const slot = (want === 'list' ? cx.facts.listSlots : cx.facts.slots).of(key);
  return { slot, sink: want === 'void' ? cx.discard : want === 'list' ? listSink(cx, slot) : scalarSink(cx, slot) };
}

/** A block as the body of a function that gives its value. A `return` in it cannot leave the sub around it. */
export function blockAsFunction(
  cx: Lowering,
  block: Block,
  want: 'scalar' | 'list',
  isInClosure: boolean = false,
): { lines: Line[]; type: Type } {
  const { sink, slot } = returnSink(cx, block, want);
  const lower = (): Line[] => cx.block(block, sink);
  return { lines: isInClosure ? lower() : inClosure(cx, lower), type: slot.type };
}
