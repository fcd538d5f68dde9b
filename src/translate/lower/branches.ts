// `if`, and the expressions that stand for statements: `A or B`, `A ? B : C`, `do` and `eval`.
import { isListTarget } from '../../language/analyse/contexts';
import { flatItems, isBuiltin, withoutParentheses } from '../../language/analyse/nodes';
import { orUndefined, SCALAR } from '../../language/analyse/types';
import type { Block, BlockExpression, Conditional, Expression, If, Logical, Try } from '../../language/parse/syntax';
import {
  array,
  arrow,
  assign,
  binary,
  builtins,
  call,
  conditional,
  core,
  FALSE,
  isSimple,
  member,
  newBinding,
  not,
  perform,
  returning,
  string,
  TRUE,
  variable,
} from '../print/build';
import type { Code, Line } from '../print/tree';
import { lowerDeclaring } from './assignments';
import { isBooleanNode } from './conditions';
import type { Lowering, Result, Sink, Test, Want } from './context';
import { type Flow, merge } from './flow';
import { isLoopJump, jumpsOut, lowerGoto, lowerLoopJump, lowerReturn, stop } from './jumps';
import { inClosure } from './order';
import { blockAsFunction, generalSink, listSink, returnSink, scalarSink } from './sinks';
import { arrayTypeNode, booleanValue, itemsOf, truthOf, typeNode } from './values';
import { scalarDeclarator } from './variables';

const EVAL_ERROR = member(builtins('special'), 'evalError');

const lastOf = (lines: readonly Line[]): Line | undefined =>
  lines.findLast(({ kind }) => kind !== 'comment' && kind !== 'blank');

/** Lowers both ways of a test. After a branch that returns, the other needs no `else` if it is only the value. */
function choose(
  cx: Lowering,
  test: Pick<Test, 'code' | 'whenTrue' | 'whenFalse'>,
  first: () => Line[],
  second: () => Line[],
  isSecondImplied: boolean = false,
): Line[] {
  const inFlow = (flow: Flow, lower: () => Line[]): [Line[], Flow] => ((cx.flow = flow), [lower(), cx.flow]);
  const [[body, afterFirst], [otherwise, afterSecond]] = [inFlow(test.whenTrue, first), inFlow(test.whenFalse, second)];
  cx.flow = merge(afterFirst, afterSecond);
  if (otherwise.length === 0) return [{ kind: 'if', test: test.code, body }];
  if (body.length === 0) return [{ kind: 'if', test: not(test.code), body: otherwise }];
  const isAlwaysLeft = !afterFirst.isReachable || lastOf(body)?.kind === 'return';
  return isSecondImplied && isAlwaysLeft
    ? [{ kind: 'if', test: test.code, body }, ...otherwise]
    : [{ kind: 'if', test: test.code, body, otherwise }];
}

const inverted = ({ code, whenTrue, whenFalse }: Test): Pick<Test, 'code' | 'whenTrue' | 'whenFalse'> => ({
  code: not(code),
  whenTrue: whenFalse,
  whenFalse: whenTrue,
});

/** Runs `then` if `condition` is as `when` says. If it is not, the condition's own value goes to the sink. */
function guarded(
  cx: Lowering,
  condition: Expression,
  when: 'true' | 'false' | 'undefined',
  then: () => Line[],
  sink: Sink,
): Line[] {
  if (when !== 'undefined' && (sink.want === 'void' || isBooleanNode(condition))) {
    const test = cx.test(condition);
    return choose(
      cx,
      when === 'true' ? test : inverted(test),
      then,
      () => sink.takeValue(booleanValue(when === 'true' ? FALSE : TRUE)),
      true,
    );
  }
  const given = cx.scalar(condition);
  const binding = isSimple(given.code) || sink.want === 'void' ? undefined : newBinding('value');
  const value = binding ? { code: variable(binding), type: given.type } : given;
  const holds = when === 'undefined' ? call(core('isDefined'), value.code) : truthOf(value).code;
  const test = { code: when === 'true' ? holds : not(holds), whenTrue: cx.flow, whenFalse: cx.flow };
  const lines = choose(cx, test, then, () => (sink.want === 'void' ? [] : sink.takeValue(value)), true);
  return binding ? [{ kind: 'declare', target: binding, value: given.code }, ...lines] : lines;
}

/** The sink for a branch that only runs in list context, or only in the others. */
function sinksAfter(cx: Lowering, condition: Expression, sink: Sink): [Sink, Sink] {
  const asks = sink.want === 'context' && isBuiltin(withoutParentheses(condition), 'wantarray');
  return asks ? [generalSink(cx, 'list'), generalSink(cx, 'scalar')] : [sink, sink];
}

export function lowerIf(cx: Lowering, statement: If, sink: Sink, position: number = 0): Line[] {
  const { branches, otherwise, isModifier } = statement;
  const { condition, isNegated, body } = branches[position];
  // `eval 'exec perl ...' if 0;` is for a shell.
  const [first] = body.statements;
  if (
    isModifier &&
    !isNegated &&
    condition.kind === 'number' &&
    condition.value === 0 &&
    first.kind === 'expression' &&
    isBuiltin(first.expression, 'eval')
  )
    return [];
  const [ifTrue, ifFalse] = sinksAfter(cx, condition, sink);
  const lower = (block: Block, to: Sink): Line[] =>
    isModifier ? cx.statement(block.statements[0], to) : cx.block(block, to);
  const ahead = position === 0 ? workJumpsAhead(cx, condition, 'scalar', true) : [];
  const then = (): Line[] => lower(body, isNegated ? ifFalse : ifTrue);
  const isLast = position === branches.length - 1;
  if (isLast && otherwise === undefined)
    return [...ahead, ...guarded(cx, condition, isNegated ? 'false' : 'true', then, sink)];
  const test = cx.test(condition);
  const rest = (): Line[] =>
    isLast ? lower(otherwise!, isNegated ? ifTrue : ifFalse) : lowerIf(cx, statement, sink, position + 1);
  return [...ahead, ...choose(cx, isNegated ? inverted(test) : test, then, rest)];
}

function logicalInto(cx: Lowering, { operator, left, right }: Logical, sink: Sink): Line[] {
  return guarded(
    cx,
    left,
    operator === '&&' ? 'true' : operator === '||' ? 'false' : 'undefined',
    () => cx.into(right, sink),
    sink,
  );
}

function conditionalInto(cx: Lowering, { condition, whenTrue, whenFalse }: Conditional, sink: Sink): Line[] {
  const [ifTrue, ifFalse] = sinksAfter(cx, condition, sink);
  return choose(
    cx,
    cx.test(condition),
    () => cx.into(whenTrue, ifTrue),
    () => cx.into(whenFalse, ifFalse),
    true,
  );
}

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
function evalInto(cx: Lowering, { body }: BlockExpression, sink: Sink): Line[] {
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

function attempted(cx: Lowering, { body }: BlockExpression, sink: Sink): Code {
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

/** The operand that is worked out first, and in which context. */
function firstOperand(node: Expression, want: 'scalar' | 'list'): [Expression, 'scalar' | 'list'] | undefined {
  if (node.kind === 'assignment')
    return [node.value, node.operator === undefined && isListTarget(node.target) ? 'list' : 'scalar'];
  if (node.kind === 'list' && node.items.length === 1) return [node.items[0], want];
  if (node.kind === 'unary' || node.kind === 'logical')
    return [node.kind === 'unary' ? node.operand : node.left, 'scalar'];
  return node.kind === 'conditional' ? [node.condition, 'scalar'] : undefined;
}

/** A jump cannot leave a JavaScript expression, so an operand that has one is worked out before, by statements. */
function workJumpsAhead(cx: Lowering, node: Expression, want: 'scalar' | 'list', isOperand: boolean): Line[] {
  if (!jumpsOut(node)) return [];
  const inner = firstOperand(node, want);
  const isHere =
    isOperand && (node.kind === 'do' || node.kind === 'eval' || node.kind === 'logical' || node.kind === 'conditional');
  if (!isHere) return inner ? workJumpsAhead(cx, ...inner, true) : [];
  const result = cx.facts.binding(node, () => newBinding('result'));
  const slot = (want === 'list' ? cx.facts.listSlots : cx.facts.slots).of(result);
  const deliver = (code: Code): Line[] => perform(assign(variable(result), code));
  const lines = cx.into(node, want === 'list' ? listSink(cx, slot, deliver) : scalarSink(cx, slot, deliver));
  cx.worked.set(
    node,
    want === 'list' ? itemsOf(variable(result), slot.type) : { code: variable(result), type: slot.type },
  );
  return [
    { kind: 'declare', target: result, type: want === 'list' ? arrayTypeNode(slot.type) : typeNode(slot.type) },
    ...lines,
  ];
}

/** Whether a `my` here is in the same scope for JavaScript as for Perl. In `my $x = 1 if $y` it is not. */
function isWholeStatement(cx: Lowering, node: Expression): boolean {
  const { parents } = cx.program.names;
  let parent = parents.get(node);
  while (parent?.kind === 'list') parent = parents.get(parent);
  if (parent?.kind !== 'expression') return parent?.kind === 'for';
  const owner = parents.get(parents.get(parent)!);
  return !(owner && 'isModifier' in owner && owner.isModifier);
}

export function lowerInto(cx: Lowering, expression: Expression, sink: Sink): Line[] {
  const node = withoutParentheses(expression);
  if (cx.worked.has(node)) return sink.take(node);
  if (isLoopJump(node)) return lowerLoopJump(cx, node);
  if (node.kind === 'return') return lowerReturn(cx, node);
  if (isBuiltin(node, 'goto')) return lowerGoto(cx, node);
  if (node.kind === 'do') {
    const lines = cx.block(node.body, sink);
    return lines.some((line) => line.kind === 'declare' || line.kind === 'function') && sink.want === 'void'
      ? [{ kind: 'block', body: lines }]
      : lines;
  }
  if (node.kind === 'eval' && jumpsOut(node)) return evalInto(cx, node, sink);
  if (node.kind === 'eval' && sink.want === 'context') {
    const result = newBinding('result');
    const failed = call(core('isTrue'), EVAL_ERROR);
    return [
      { kind: 'declare', target: result, value: attempted(cx, node, sink) },
      ...returning(conditional(failed, call(builtins('list')), variable(result))),
    ];
  }
  if (cx.program.contexts.neverReturns(node)) {
    const lines = cx.discard.take(node);
    stop(cx);
    return lines;
  }
  if (
    node.kind === 'list' &&
    node.items.length > 1 &&
    (sink.want === 'void' || (sink.want === 'scalar' && jumpsOut(node)))
  ) {
    const items = flatItems([node]);
    return items.flatMap((item, position) => cx.into(item, position === items.length - 1 ? sink : cx.discard));
  }
  const ahead = workJumpsAhead(cx, node, sink.want === 'list' ? 'list' : 'scalar', false);
  const needsStatements = (): boolean =>
    sink.want === 'void' || jumpsOut(node) || (sink.want === 'context' && !cx.program.contexts.givesOne(node));
  if (node.kind === 'logical' && (needsStatements() || cx.program.contexts.neverReturns(node.right)))
    return [...ahead, ...logicalInto(cx, node, sink)];
  if (node.kind === 'conditional' && needsStatements()) return [...ahead, ...conditionalInto(cx, node, sink)];
  const declared =
    node.kind === 'assignment' && sink.want === 'void' && isWholeStatement(cx, node) && !cx.frame.skipped
      ? lowerDeclaring(cx, node)
      : undefined;
  return [...ahead, ...(declared ?? sink.take(node))];
}
