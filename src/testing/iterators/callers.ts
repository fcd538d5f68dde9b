// Who makes the steps of one walk. Below, each letter is a step, and one letter stands for one call of `each`.
import type { CallStack } from '../observe/call-stack';
import type { Finding } from './problems';

export interface Caller {
  readonly first: CallStack;
  last: CallStack;
  /** It made two steps in a row, so it is a loop and not a priming read. */
  loops?: boolean;
  /** It stepped again after another caller had. */
  cameBack?: boolean;
}

const startsWith = (list: readonly string[], start: readonly string[]): boolean =>
  start.every((item, index) => item === list[index]);

/** Whether `later` can be the call `earlier`, made again. After an `await`, its callers are off the stack. */
const repeats = (earlier: CallStack, later: CallStack): boolean => startsWith(earlier.running, later.running);

export const isSameCall = (a: CallStack, b: CallStack): boolean => repeats(a, b) || repeats(b, a);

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
  // `AAB`
  if (starter.loops) return { kind: 'left-early', loop: others[0].first, culprit: starter.first };
  // `ABBCDD`: two loops, each with its priming read.
  const [left, primer, next] = others;
  const areTwoLoops = left.loops && next?.loops && !primer.loops && !others.some(({ cameBack }) => cameBack);
  return areTwoLoops ? { kind: 'left-early', loop: next.first, culprit: left.first } : undefined;
}
