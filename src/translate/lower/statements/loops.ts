// What all loops share: their jumps, their conditions, and the captures that one round leaves to the next.
import { contains } from '../../../language/analyse/nodes';
import type { Expression, For, Foreach, While } from '../../../language/parse/syntax';
import { assign, isLiteral, isWord, not, perform, variable } from '../../print/build';
import type { ArrayPattern, Binding, Code, Declarator, Line } from '../../print/tree';
import type { Effect, Lowering } from '../context';
import { type Flow, type MatchEvent, merge } from '../flow';
import { withEffects } from '../order';
import { inheritedBy, inMatchScope } from '../patterns/captures';
import { negation } from '../values';
import { Jumps, leavesLoop } from './jumps';

type Loop = While | For | Foreach;

/** The head of JavaScript's loop, which is lowered before its body. */
export interface Head {
  /** The flow when the loop ends by itself. */
  readonly done: Flow;
  readonly build: (body: Line[], effects: readonly Effect[]) => Line;
}

/** Whether a round that runs to its end leaves its captures for the next. Perl has no scope around such a body. */
function keepsCaptures(loop: Loop): boolean {
  if (loop.kind === 'for' || loop.continueBlock) return false;
  return loop.kind === 'foreach' || !loop.condition || !contains(loop.condition, ({ kind }) => kind === 'declaration');
}

function lowerBody(cx: Lowering, loop: Loop): Line[] {
  const atEnd = cx.facts.matchesAtEnd.of(loop);
  const lower = (): Line[] => {
    const lines = cx.statements(loop.body, cx.discard);
    const ending = cx.flow.isReachable && keepsCaptures(loop) ? cx.flow.matches : [];
    for (const event of ending) if (event.kind === 'success' && event.scope === cx.matchScope) atEnd.add(event.node);
    return lines;
  };
  return cx.facts.carryingMatches.has(loop) ? lower() : inMatchScope(cx, loop.body, lower);
}

function capturesOfLastRound(cx: Lowering, loop: Loop): MatchEvent[] {
  const atEnd = [...cx.facts.matchesAtEnd.of(loop)];
  if (!cx.facts.carryingMatches.has(loop)) return atEnd.length > 0 ? [{ kind: 'last round', node: loop }] : [];
  for (const node of atEnd) cx.facts.keepingMatches.add(node);
  return atEnd.map((node) => ({ kind: 'success', node, scope: cx.matchScope }));
}

export function lowerLoop(cx: Lowering, loop: Loop, head: () => Head): Line[] {
  const continueBlock = loop.kind === 'for' ? undefined : loop.continueBlock;
  const jumps = new Jumps(
    cx,
    loop.label,
    true,
    continueBlock !== undefined,
    leavesLoop(loop.body, 'redo') || contains(loop.body, (node) => node.kind === 'redo' && node.label === loop.label),
  );
  const inherited = inheritedBy(cx, loop);
  return inMatchScope(cx, loop, () => {
    cx.flow = { ...cx.flow, matches: [...cx.flow.matches, ...capturesOfLastRound(cx, loop)] };
    if (cx.facts.carryingMatches.has(loop))
      jumps.beforeNext = perform(assign(variable(cx.matchScope.binding), inherited));
    if (jumps.beforeNext.length > 0) cx.matchScope.isUsed = true;
    const { done, build } = head();
    const start = cx.flow;
    const [body, effects] = withEffects(cx, () => {
      const lines = cx.within({ jumps: [...cx.jumps, jumps] }, () => lowerBody(cx, loop));
      cx.flow = start;
      return jumps.round(
        lines,
        continueBlock ? cx.within({ jumps: [...cx.jumps, jumps] }, () => cx.block(continueBlock, cx.discard)) : [],
      );
    });
    cx.flow = start;
    const line = jumps.label(build(body, effects));
    cx.flow = jumps.flows.last ? merge(done, jumps.flows.last) : done;
    return [line];
  });
}

/** What `lower` gives, and the declarations that it asks to have before it. */
export function withDeclarations<T>(cx: Lowering, lower: () => T): [T, Line[]] {
  const outer = cx.frame.before;
  cx.frame.before = [];
  try {
    const lowered = lower();
    const isForBlock = (line: Line): boolean => line.kind === 'declare' && line.target === cx.frame.locals;
    outer.push(...cx.frame.before.filter(isForBlock));
    return [lowered, cx.frame.before.filter((line) => !isForBlock(line))];
  } finally {
    cx.frame.before = outer;
  }
}

export function conditionHead(
  cx: Lowering,
  condition: Expression | undefined,
  isNegated: boolean,
  own: Declarator[] = [],
): Head & { test?: Code; ahead: Line[] } {
  const [given, ahead] = withDeclarations(cx, () => condition && cx.test(condition));
  const tested =
    given && (isNegated ? { ...negation(given), whenTrue: given.whenFalse, whenFalse: given.whenTrue } : given);
  const test = tested && !isWord(tested.code, 'true') ? tested : undefined;
  const done = test?.whenFalse ?? { ...cx.flow, isReachable: false };
  cx.flow = test?.whenTrue ?? cx.flow;
  const build = (body: Line[]): Line => {
    // A `for` gives each round a variable of its own, as perl does.
    const scalars = ahead.filter(
      (line): line is Line & { kind: 'declare' } =>
        line.kind === 'declare' && (line.value === undefined || isLiteral(line.value)),
    );
    if (scalars.length < ahead.length)
      return {
        kind: 'for',
        declarators: own,
        body: [...ahead, { kind: 'if', test: not(test!.code), body: [{ kind: 'break' }] }, ...body],
      };
    const declarators = [...own, ...scalars];
    return declarators.length > 0 || !test
      ? { kind: 'for', declarators, test: test?.code, body }
      : { kind: 'while', test: test.code, body };
  };
  return { done, build, test: test?.code, ahead };
}

export function forOf(cx: Lowering, target: Binding | ArrayPattern, items: Code): Head {
  return { done: cx.flow, build: (body) => ({ kind: 'forOf', target, items, body }) };
}
