// Who makes the steps of one walk. Below, each letter is a step, and one letter stands for one call of `each`.
import { type CallStack, isSameCall, repeats, startsWith } from '../observe/call-stack';
import type { Finding } from './problems';

export interface Caller {
  readonly first: CallStack;
  last: CallStack;
  /** Nothing has looked into the pair of its first step. */
  ignoresPair?: boolean;
  /** The call that did so before the next step. */
  reader?: CallStack;
  /** It made two steps in a row, so it is a loop and not a priming read. */
  loops?: boolean;
  /** It stepped again after another caller had. */
  cameBack?: boolean;
}

/** As `repeats`, and nothing that waits for the two calls tells them apart. */
export function surelyRepeats(earlier: CallStack, later: CallStack): boolean {
  const hasAwaited = later.running.length < earlier.running.length;
  const waitAlike = startsWith(earlier.waiting, later.waiting) || startsWith(later.waiting, earlier.waiting);
  return repeats(earlier, later) && (hasAwaited || waitAlike);
}

/** Who is making the step after that of `previous`. A new caller is added to `callers`. */
export function nextCaller(callers: Caller[], previous: Caller, stack: CallStack): Caller {
  const caller = repeats(previous.last, stack) ? previous : callers.find(({ first }) => repeats(first, stack));
  if (caller === undefined) return callers[callers.push({ first: stack, last: stack }) - 1];
  caller[caller === previous ? 'loops' : 'cameBack'] = true;
  caller.last = stack;
  return caller;
}

/** The caller that joined the walk last, unless `stack` made all its steps. */
export function lastCallerBesides(stack: CallStack, callers: readonly Caller[]): Caller | undefined {
  return callers.length === 1 && isSameCall(callers[0].first, stack) ? undefined : callers.at(-1);
}

/** `ABBB` is a loop with a priming read, and `ABBCCB` one that steps in two branches. Neither is a clash. */
export function clashBetween([starter, ...others]: readonly Caller[]): Finding | undefined {
  const inner = others.find(({ loops }) => loops);
  // `ABBA`
  if (starter.cameBack) return inner && { kind: 'nested', loop: starter.first, culprit: inner.first };
  // `AAB`, or `ABB` where only B's pair is used, so that A is a stray call.
  const isStray = starter.ignoresPair && others[0].loops && !others[0].ignoresPair;
  if (starter.loops || isStray) return { kind: 'left-early', loop: others[0].first, culprit: starter.first };
  // `ABBCDD`: two loops, each with its priming read.
  const [left, primer, next] = others;
  const areTwoLoops = left.loops && next?.loops && !primer.loops && !others.some(({ cameBack }) => cameBack);
  return areTwoLoops ? { kind: 'left-early', loop: next.first, culprit: left.first } : undefined;
}
