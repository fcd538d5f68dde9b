import type { CallStack, StackReader } from '../observe/call-stack';
import { areSiblings, frameOfLoop, isSameCall, isSameLine } from './nesting';

/** An insertion into the hash. */
export interface Insertion {
  readonly key: string;
  readonly call: CallStack;
}

/** The calls of `each` that one place in the program makes on one hash, until it reaches the end. */
export class Loop {
  steps = 0;
  /** The steps since the loop last started or restarted. */
  lap = 0;
  stepsAfterInsertion = 0;
  reachedEnd = false;
  readonly seenKeys = new Set<string>();

  private last: CallStack;
  private givesPairs = false;
  private firstReader: CallStack | undefined;
  private readonly topOfPrimer: CallStack | undefined;

  /**
   * @param knownInsertion The hash's latest insertion as of this loop's last step.
   * @param primer The call before this one, which may turn out to be part of this loop.
   */
  constructor(
    public first: CallStack,
    readonly sizeAtStart: number,
    public knownInsertion: Insertion | undefined,
    private readonly primer?: Loop,
  ) {
    this.last = first;
    this.topOfPrimer = primer?.top;
  }

  /** The call at which the loop begins in the source. */
  get top(): CallStack {
    return this.primer?.isContinuedBy(this) ? this.topOfPrimer! : this.first;
  }

  makes(call: CallStack): boolean {
    return isSameCall(this.first, call) && isSameCall(this.last, call);
  }

  /** From now on the loop is whoever makes this call. */
  moveTo(call: CallStack): void {
    this.first = this.last = call;
  }

  step(call: CallStack, key: string | undefined): void {
    this.last = call;
    this.steps++;
    this.lap++;
    if (key === undefined) this.reachedEnd = true;
    else this.seenKeys.add(key);
  }

  /** Notes who reads the first pair, as nothing else tells a priming read from a loop that was left at once. */
  traceFirstPair<Pair extends object>(pair: Pair, stacks: StackReader): Pair {
    if (this.steps > 1) return pair;
    this.givesPairs = true;
    return new Proxy(pair, {
      get: (target, property, receiver): unknown => {
        this.firstReader ??= stacks.read();
        return Reflect.get(target, property, receiver);
      },
    });
  }

  /** Whether this and `next` are two calls of one loop, as in `for (p = h.each(); p; p = h.each())`. */
  isSurelyContinuedBy(next: Loop): boolean {
    if (!areSiblings(this.first, next.first)) return false;
    if (this.firstReader && next.firstReader && isSameCall(this.firstReader, next.firstReader)) return true;
    if (this.steps > 1) return false;
    return isSameLine(this.first.frames[0], next.first.frames[0]) || this.isReadAsPrimerOf(next);
  }

  /** The same, with the benefit of the doubt where there are no two readers to compare. */
  isContinuedBy(next: Loop): boolean {
    return this.leavesDoubtAbout(next) ? areSiblings(this.first, next.first) : this.isSurelyContinuedBy(next);
  }

  /** A primed loop has its body above its `each`, or else unpacks the pair in the same way at both calls. */
  private isReadAsPrimerOf(next: Loop): boolean {
    const [mine, theirs] = [this.readerOffset, next.readerOffset];
    if (theirs === undefined) return false;
    if (theirs.lines < 0) return true;
    if (mine?.lines !== 0 || theirs.lines !== 0) return false;
    return mine.columns === theirs.columns || (mine.columns < 0 && theirs.columns < 0);
  }

  /** How far from the call of `each` its function reads the first pair. */
  private get readerOffset(): { lines: number; columns: number } | undefined {
    const reader = this.firstReader && frameOfLoop(this.first, this.firstReader);
    const [call] = this.first.frames;
    return reader && { lines: reader.line - call.line, columns: reader.column - call.column };
  }

  private leavesDoubtAbout(next: Loop): boolean {
    if (this.steps === 1) return next.steps === 1 || !(this.givesPairs || next.givesPairs);
    // A loop that is known to call `each` on several lines may well make its last call on yet another.
    return next.steps === 1 && next.reachedEnd && !isSameLine(this.top.frames[0], this.first.frames[0]);
  }
}
