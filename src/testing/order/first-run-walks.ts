import { type CallSite, type CallStack, StackReader, startsWith } from '../observe/call-stack';

/** Reading a stack is slow, so only this many walks of a run are looked at. */
const MOST_WALKS = 10_000;
/** A call and its caller. Deeper frames may be the check's own, and differ from run to run. */
const FRAMES = 2;

/** Finds a call that walks a hash in the first run and never again, as one does that fills a cache. */
export class FirstRunWalks {
  private readonly stacks = new StackReader();
  private readonly unrepeated = new Set<CallStack>();
  private runs = 0;
  private walksLeft = 0;

  get unrepeatedSite(): CallSite | undefined {
    return [...this.unrepeated].at(0)?.sites[0];
  }

  /** The runs with other seeds share one allowance. Should it run out, repeating the first seed settles the rest. */
  noteRun(hasFirstSeed: boolean): void {
    if (++this.runs === 2 || hasFirstSeed) this.walksLeft = MOST_WALKS;
  }

  /** To be called from an observer. */
  noteWalk(): void {
    const { unrepeated, runs } = this;
    if ((runs > 1 && unrepeated.size === 0) || this.walksLeft-- <= 0) return;
    const stack = this.stacks.read();
    if (runs === 1) unrepeated.add(stack);
    else for (const first of unrepeated) if (beginAlike(first, stack)) unrepeated.delete(first);
  }
}

/** After an `await`, the caller is off the stack. */
function beginAlike(...stacks: [CallStack, CallStack]): boolean {
  const [a, b] = stacks.map(({ running }) => running.slice(0, FRAMES));
  return startsWith(a, b) || startsWith(b, a);
}
