// An expression as statements, which it must be if it has a jump in it, or if its value is not wanted.
import { flatItems, isBuiltin, withoutParentheses } from '../../../language/analyse/nodes';
import type { Expression } from '../../../language/parse/syntax';
import { builtins, call, conditional, core, newBinding, returning, variable } from '../../print/build';
import type { Line } from '../../print/tree';
import { lowerDeclaring } from '../assigning/assignments';
import type { Lowering, Sink } from '../context';
import { conditionalInto, logicalInto, workJumpsAhead } from './branches';
import { attempted, EVAL_ERROR, evalInto } from './evals';
import { isLoopJump, jumpsOut, lowerGoto, lowerLoopJump, lowerReturn, stop } from './jumps';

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
