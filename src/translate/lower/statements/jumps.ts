// `next`, `last`, `redo` and `return`.
import { isWrittenAsString } from '../../../language/analyse/constants';
import { contains, hasOwnReturns, isBuiltin, isSub, sigilOf } from '../../../language/analyse/nodes';
import type { Builtin, Expression, LoopJump, Node, Return } from '../../../language/parse/syntax';
import { childrenOf } from '../../../language/walk';
import { Gap } from '../../notes';
import type { Line } from '../../print/tree';
import type { JumpTarget, Lowering } from '../context';
import { type Flow, merge } from '../flow';
import { gotoLabel, labelOf } from './gotos';

export const isLoopJump = (node: Node): node is LoopJump =>
  node.kind === 'next' || node.kind === 'last' || node.kind === 'redo';

/** Whether a `next`, `last` or `redo` inside the node leaves it. `inner` has the labels of the loops passed so far. */
export function leavesLoop(node: Node, kind?: LoopJump['kind'], inner: readonly unknown[] = []): boolean {
  if (isLoopJump(node))
    return (
      (kind ?? node.kind) === node.kind && (node.label === undefined ? inner.length === 0 : !inner.includes(node.label))
    );
  const isLoop =
    node.kind === 'for' ||
    node.kind === 'foreach' ||
    node.kind === 'block' ||
    (node.kind === 'while' && !node.isModifier);
  return (
    !isSub(node) && childrenOf(node).some((child) => leavesLoop(child, kind, isLoop ? [...inner, node.label] : inner))
  );
}

const isExit = (node: Node): boolean => node.kind === 'return' || isBuiltin(node, 'goto');

/** Whether an expression can be left by a jump, and so cannot stand in a function of its own. */
export function jumpsOut(node: Expression): boolean {
  return leavesLoop(node) || (!hasOwnReturns(node) && contains(node, isExit, hasOwnReturns));
}

export function stop(cx: Lowering): void {
  cx.flow = { ...cx.flow, isReachable: false };
}

export function lowerLoopJump(cx: Lowering, { kind, label }: LoopJump): Line[] {
  if (typeof label === 'object') throw new Gap('jump', `A \`${kind}\` to a label that is worked out is not ported.`);
  const target = cx.jumps.findLast((each) => each.isPerlLoop && (label === undefined || each.perlLabel === label));
  if (target?.closure !== cx.closure)
    throw new Gap('jump', `This \`${kind}\` leaves a sub, or a block that the port has as a function.`);
  const lines = target.jump(kind, target === cx.jumps.findLast(({ isJavaScriptLoop }) => isJavaScriptLoop));
  stop(cx);
  return lines;
}

export function lowerReturn(cx: Lowering, { value }: Pick<Return, 'value'>): Line[] {
  if (cx.exit?.closure !== cx.closure)
    throw new Gap('jump', 'This `return` is outside a sub, or in a block that the port has as a function.');
  const { sink } = cx.exit;
  const lines = value ? cx.into(value, sink) : sink.takeNothing();
  if (sink.want === 'void' && cx.flow.isReachable) lines.push({ kind: 'return' });
  stop(cx);
  return lines;
}

/** `goto LABEL` leaves or restarts a region of statements. `goto &name` is a call with the same `@_`, whose result is returned. */
export function lowerGoto(cx: Lowering, node: Builtin): Line[] {
  const [target] = node.args;
  const label = labelOf(node);
  const region = label === undefined ? undefined : cx.jumps.findLast(({ perlLabel }) => perlLabel === gotoLabel(label));
  if (region?.closure === cx.closure) {
    const lines = region.jump('last', false);
    stop(cx);
    return lines;
  }
  const isLabel = target === undefined || target.kind === 'bareword' || isWrittenAsString(target);
  if (isLabel) throw new Gap('goto', 'A `goto` into a block, across another label or out of a sub is not ported.');
  const isSubName = (target.kind === 'variable' || target.kind === 'dereference') && sigilOf(target) === '&';
  const callee =
    target.kind === 'call'
      ? target.callee
      : isSubName
        ? target
        : ({ ...target, kind: 'dereference', sigil: '&', reference: target } as const);
  return lowerReturn(cx, { value: { start: node.start, end: node.end, kind: 'call', callee } });
}

/** A loop or a block as a target of jumps. It gives labels to those of JavaScript's statements that need them. */
export class Jumps implements JumpTarget {
  readonly isPerlLoop = true;
  /** The flows at each `last`, and at each `next`. */
  readonly flows: Partial<Record<LoopJump['kind'], Flow>> = {};
  /** What must run before each `next`. */
  beforeNext: Line[] = [];
  private readonly used = new Set<string>();
  private readonly name: string;

  /** @param hasTail Whether something that is no step of JavaScript's loop runs after each round, as `continue` does. */
  constructor(
    private readonly cx: Lowering,
    readonly perlLabel: string | undefined,
    readonly isJavaScriptLoop: boolean,
    private readonly hasTail: boolean = false,
    private readonly hasRedo: boolean = false,
    readonly closure: object = cx.closure,
  ) {
    const name = perlLabel?.replace(/\W/g, '_') ?? (isJavaScriptLoop ? 'loop' : 'block');
    const depth = cx.jumps.filter((outer) => outer instanceof Jumps && outer.name.replace(/_\d*$/, '') === name).length;
    this.name = /^[A-Z]|^(?:loop|block)$/.test(name) && depth === 0 ? name : `${name}_${depth || ''}`;
  }

  jump(kind: LoopJump['kind'], isInnermost: boolean): Line[] {
    const { flow } = this.cx;
    this.flows[kind] = merge(this.flows[kind] ?? flow, flow);
    const to = (keyword: 'break' | 'continue', label: string): Line => (this.used.add(label), { kind: keyword, label });
    if (kind === 'redo') return [to('continue', `${this.name}_again`)];
    if (kind === 'next' && this.hasTail) return [...this.beforeNext, to('break', `${this.name}_body`)];
    const keyword = kind === 'next' && this.isJavaScriptLoop ? 'continue' : 'break';
    return [
      ...(kind === 'next' ? this.beforeNext : []),
      isInnermost && !this.hasRedo ? { kind: keyword } : to(keyword, this.name),
    ];
  }

  /** One round of the loop. */
  round(body: Line[], tail: Line[]): Line[] {
    let lines = body;
    if (this.used.has(`${this.name}_again`))
      lines = [
        {
          kind: 'labelled',
          label: `${this.name}_again`,
          line: { kind: 'for', declarators: [], body: [...lines, { kind: 'break' }] },
        },
      ];
    if (this.used.has(`${this.name}_body`))
      return [{ kind: 'labelled', label: `${this.name}_body`, line: { kind: 'block', body: lines } }, ...tail];
    return [...lines, ...tail];
  }

  label(line: Line): Line {
    return this.used.has(this.name) ? { kind: 'labelled', label: this.name, line } : line;
  }
}
