// Who makes the steps of one walk. Below, each letter is a step, and the same letter is the same call of `each`.
import type { CallStack, StackReader } from '../observe/call-stack';
import type { Finding, Findings } from './problems';

interface Caller {
  readonly first: CallStack;
  last: CallStack;
  /** It made two steps in a row, so it is a loop and not a priming read. */
  loops: boolean;
  /** It stepped again after another caller had. */
  cameBack: boolean;
}

const startsWith = (list: readonly string[], start: readonly string[]): boolean =>
  start.every((item, index) => item === list[index]);

/** Whether `later` can be the call `earlier`, made again. After an `await`, its callers are off the stack. */
const repeats = (earlier: CallStack, later: CallStack): boolean =>
  earlier === later || startsWith(earlier.running, later.running);

export const isSameCall = (a: CallStack, b: CallStack): boolean => repeats(a, b) || repeats(b, a);

export class Callers {
  steps = 0;

  /** In the order of their first steps. */
  private readonly all: Caller[] = [];
  private latest: Caller | undefined;
  private isIgnoring = false;
  /** The inner loop that took the last walk from this one's starter, and ran to the end. */
  private readonly innerLoop: CallStack | undefined;

  /**
   * @param starter Who makes the first step. Without one, all steps are ignored.
   * @param before The callers of the last walk, if that reached the end.
   */
  constructor(
    starter: CallStack | undefined,
    before: Callers | undefined,
    private readonly findings: Findings,
  ) {
    if (starter === undefined) this.isIgnoring = true;
    else this.add(starter);
    const [earlier] = before?.all ?? [];
    const isBack = starter && earlier && earlier !== before?.latest && repeats(earlier.first, starter);
    this.innerLoop = isBack && before?.latest?.loops ? before.latest.first : undefined;
  }

  noteStep(stacks: StackReader): void {
    if (++this.steps === 1 || this.isIgnoring) return;
    const stack = stacks.read();
    const previous = this.latest!;
    const caller = repeats(previous.last, stack) ? previous : this.all.find(({ first }) => repeats(first, stack));
    if (caller === undefined) return this.add(stack);
    if (caller === previous) caller.loops = true;
    else caller.cameBack = true;
    caller.last = stack;
    this.latest = caller;
  }

  ignoreFurtherSteps(): void {
    this.isIgnoring = true;
  }

  /** The walk has reached the end. Returns the call that started it, if that is who was handed the end. */
  noteEnd(): CallStack | undefined {
    const [starter] = this.all;
    if (starter === undefined || starter !== this.latest) return undefined;
    // `ABB` to the end, and then `AAA` to the end.
    if (this.innerLoop && starter.loops)
      this.findings.add({ kind: 'nested', loop: starter.first, culprit: this.innerLoop });
    return starter.first;
  }

  /** Whether `stack` made the latest step, and nothing that waits for the two calls tells them apart. */
  isSurelyLast(stack: CallStack): boolean {
    const last = this.latest?.last;
    if (last === undefined || !repeats(last, stack)) return false;
    const hasAwaited = stack.running.length < last.running.length;
    return hasAwaited || startsWith(last.waiting, stack.waiting) || startsWith(stack.waiting, last.waiting);
  }

  /** The caller that joined last, unless `stack` made all the steps. */
  lastBesides(stack: CallStack): CallStack | undefined {
    const last = this.all.at(-1)?.first;
    return last && (this.all.length > 1 || !isSameCall(last, stack)) ? last : undefined;
  }

  private add(stack: CallStack): void {
    this.latest = { first: stack, last: stack, loops: false, cameBack: false };
    if (this.all.push(this.latest) === 2) this.findings.decideLater(() => this.clash());
  }

  /** `ABBB` is a loop with a priming read, and `ABBCCB` one that steps in two branches. Neither is a clash. */
  private clash(): Finding | undefined {
    const [starter, ...others] = this.all;
    // `ABBA`
    const inner = starter.cameBack && others.find(({ loops }) => loops);
    if (starter.cameBack) return inner ? { kind: 'nested', loop: starter.first, culprit: inner.first } : undefined;
    // `AAB`
    if (starter.loops) return { kind: 'left-early', loop: others[0].first, culprit: starter.first };
    // `ABBCDD`: two loops, each with its priming read.
    const [left, primer, next] = others;
    const areTwoLoops = left.loops && next?.loops && !primer.loops && !others.some(({ cameBack }) => cameBack);
    return areTwoLoops ? { kind: 'left-early', loop: next.first, culprit: left.first } : undefined;
  }
}
