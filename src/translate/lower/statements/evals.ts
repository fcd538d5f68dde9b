// `do`, `eval` and `try`.
import { orUndefined, SCALAR } from '../../../language/analyse/types';
import type { BlockExpression, Try } from '../../../language/parse/syntax';
import {
  array,
  arrow,
  assign,
  binary,
  builtins,
  call,
  member,
  newBinding,
  perform,
  string,
  variable,
} from '../../print/build';
import type { Code, Line } from '../../print/tree';
import type { Lowering, Result, Sink, Want } from '../context';
import { merge } from '../flow';
import { inClosure } from '../order';
import { itemsOf } from '../values';
import { scalarDeclarator } from '../variables/variables';
import { blockAsFunction, returnSink } from './sinks';

export const EVAL_ERROR = member(builtins('special'), 'evalError');

function caught(cx: Lowering, lower: () => Line[], handle: (error: Code) => Line[]): Line & { kind: 'try' } {
  const entry = cx.flow;
  const body = lower();
  const [after, error] = [cx.flow, newBinding('error')];
  cx.flow = entry;
  const handler = { error, body: handle(call(builtins('errorValue'), variable(error))) };
  cx.flow = merge(after, cx.flow);
  return { kind: 'try', body, handler };
}

/** An `eval` that `next` or `last` leaves. */
export function evalInto(cx: Lowering, { body }: BlockExpression, sink: Sink): Line[] {
  const clear = perform(assign(EVAL_ERROR, string('')));
  const lower = (): Line[] => [...cx.within({ exit: undefined }, () => cx.block(body, sink)), ...clear];
  return [...clear, caught(cx, lower, (error) => [...perform(assign(EVAL_ERROR, error)), ...sink.takeNothing()])];
}

export function lowerTry(cx: Lowering, statement: Try, sink: Sink): Line[] {
  const { body, handler } = statement;
  const handle = (error: Code): Line[] => [
    {
      kind: 'declare',
      ...scalarDeclarator(cx, cx.program.names.resolve(handler!.variable), { code: error, type: SCALAR }),
    },
    ...cx.block(handler!.body, sink),
  ];
  const line = handler
    ? caught(cx, () => cx.block(body, sink), handle)
    : { kind: 'try' as const, body: cx.block(body, sink) };
  return [{ ...line, finally: statement.finally && cx.block(statement.finally, cx.discard) }];
}

export function attempted(cx: Lowering, { body }: BlockExpression, sink: Sink): Code {
  cx.effects.push({ kind: 'outside' });
  const lines = inClosure(cx, () => cx.within({ exit: { sink, closure: cx.closure } }, () => cx.block(body, sink)));
  return call(builtins('attempt'), arrow([], lines));
}

/** `do` and `eval` inside an expression. */
export function lowerBlockExpression(cx: Lowering, node: BlockExpression, want: Want): Result {
  const { body } = node;
  const isList = want === 'list' && (node.kind === 'eval' || !cx.program.contexts.blockGivesOne(body));
  if (node.kind === 'do') {
    const { lines, type } = blockAsFunction(cx, body, isList ? 'list' : 'scalar');
    const [only] = lines;
    const code = lines.length === 1 && only.kind === 'return' ? only.value! : call(arrow([], lines));
    return isList ? itemsOf(code, type) : { code, type };
  }
  const { sink, slot } = returnSink(cx, body, isList ? 'list' : want === 'void' ? want : 'scalar');
  const code = attempted(cx, node, sink);
  return isList ? itemsOf(binary(code, '??', array([])), slot.type) : { code, type: orUndefined(slot.type) };
}
