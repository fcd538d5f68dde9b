// Who makes the steps of one walk. A caller is one call of `each` in the source. In patterns such as `ABBA`, each letter
// is a step, and names its caller. A priming read is the first `each` of `for (pair = each(); pair; pair = each())`.
import { type CallStack, isSameCall, repeats, startsWith } from '../observe/call-stack';
import type { Finding } from './problems';

export interface Caller {
  readonly first: CallStack;
  last: CallStack;
  /** Nothing has looked into the pair of its first step. */
  ignoresPair?: boolean;
  /** The call that looked into that pair before the next step. */
  reader?: CallStack;
  /** It made two steps in a row, so it is a loop and not a priming read. */
  loops?: boolean;
  /** It stepped again after another caller had. */
  cameBack?: boolean;
}

/** As `repeats`, but two generators or tasks that run the same line for different callers do not count. */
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
  // `ABBA`: loop B runs inside loop A.
  if (starter.cameBack) return inner && { kind: 'nested', loop: starter.first, culprit: inner.first };
  // `AAB`: loop A was left early, and B goes on from there. So does B in `ABB`, if the pair that A got was never used.
  const isStray = starter.ignoresPair && others[0].loops && !others[0].ignoresPair;
  if (starter.loops || isStray) return { kind: 'left-early', loop: others[0].first, culprit: starter.first };
  // `ABBCDD`: loop B, primed by A, was left early. Loop D, primed by C, goes on from where B stopped.
  const [firstLoop, primingRead, secondLoop] = others;
  const areTwoLoops =
    firstLoop.loops && secondLoop?.loops && !primingRead.loops && !others.some(({ cameBack }) => cameBack);
  return areTwoLoops ? { kind: 'left-early', loop: secondLoop.first, culprit: firstLoop.first } : undefined;
}
