// `if`, and the branches of `A or B` and `A ? B : C` as statements.
import { isListTarget } from '../../../language/analyse/contexts';
import { isBuiltin, withoutParentheses } from '../../../language/analyse/nodes';
import type { Block, Conditional, Expression, If, Logical } from '../../../language/parse/syntax';
import { assign, call, core, FALSE, isSimple, newBinding, not, perform, TRUE, variable } from '../../print/build';
import type { Code, Line } from '../../print/tree';
import type { Lowering, Sink, Test } from '../context';
import { isBooleanNode } from '../expressions/conditions';
import { type Flow, merge } from '../flow';
import { arrayTypeNode, typeNode } from '../type-nodes';
import { booleanValue, itemsOf, truthOf } from '../values';
import { jumpsOut } from './jumps';
import { generalSink, listSink, scalarSink } from './sinks';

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

export function logicalInto(cx: Lowering, { operator, left, right }: Logical, sink: Sink): Line[] {
  return guarded(
    cx,
    left,
    operator === '&&' ? 'true' : operator === '||' ? 'false' : 'undefined',
    () => cx.into(right, sink),
    sink,
  );
}

export function conditionalInto(cx: Lowering, { condition, whenTrue, whenFalse }: Conditional, sink: Sink): Line[] {
  const [ifTrue, ifFalse] = sinksAfter(cx, condition, sink);
  return choose(
    cx,
    cx.test(condition),
    () => cx.into(whenTrue, ifTrue),
    () => cx.into(whenFalse, ifFalse),
    true,
  );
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
export function workJumpsAhead(cx: Lowering, node: Expression, want: 'scalar' | 'list', isOperand: boolean): Line[] {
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
