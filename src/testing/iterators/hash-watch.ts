// Follows who is using the iterator of one hash.
import type { CallStack } from '../observe/call-stack';
import { type Insertion, Loop } from './loop';
import { areSiblings, canBeInside } from './nesting';
import { type Accident, hasGrownTooLong, Patience } from './patience';
import type { Finding, Findings } from './problems';

export type Reset = 'keys' | 'values' | 'entries' | 'count' | 'a rewind' | 'an assignment' | 'undef';

/** A reset, or another loop's taking the iterator. */
interface Interruption {
  readonly by: Reset | Loop;
  readonly call: CallStack;
}

/** A loop that lost the iterator, with what has happened since. Only one that comes back was harmed. */
interface Waiting {
  readonly loop: Loop;
  readonly interruptions: readonly Interruption[];
}

/** What a saved iterator takes along. */
interface Users {
  /** The loop that the iterator is in the middle of. */
  readonly current: Loop | undefined;
  /** The latest comes first. */
  readonly waiting: readonly Waiting[];
  /** A stored position was put back, so whoever calls `each` next means to go on from it. */
  readonly handedOver?: boolean;
}

/** A call of `each`. */
export interface Step {
  readonly call: CallStack;
  readonly key: string | undefined;
  /** The number of keys in the hash. */
  readonly size: number;
}

/** Unwinds a loop that would not end. */
export class EndlessLoop extends Error {}

export class HashWatch {
  /** An endless loop over this hash has been stopped. */
  stopped = false;

  private users: Users = { current: undefined, waiting: [] };
  private hasSavedLoop = false;
  private lastInsertion: Insertion | undefined;
  /** What to report of a loop that was reset, should it meet a key again. */
  private readonly ifRepeating = new WeakMap<Loop, Finding>();
  private readonly starts = new Map<CallStack, number>();
  /** The loops that have taken the iterator back from another in mid-walk. */
  private readonly takingTurns = new Set<CallStack>();
  private readonly patience = new Map<CallStack, Patience>();

  constructor(
    private readonly findings: Findings,
    private readonly maxRestarts: number,
  ) {}

  /** Whether anything that is done to the hash now could harm a loop. */
  get hasLoops(): boolean {
    return this.users.current !== undefined || this.users.waiting.length > 0 || this.hasSavedLoop;
  }

  noteInsertion(insertion: Insertion): void {
    this.lastInsertion = insertion;
  }

  noteReset(by: Reset, call: CallStack): void {
    this.interrupt({ by, call });
  }

  /** Returns the loop that the step belongs to. */
  noteStep(step: Step): Loop {
    const { call, key } = step;
    const loop = this.continuedLoop(call) ?? this.changeLoop(step);
    this.checkInsertion(loop, call);
    const repetition = key !== undefined && loop.seenKeys.has(key) && this.ifRepeating.get(loop);
    if (repetition) this.findings.add(repetition);

    loop.step(call, key);
    if (key === undefined) this.patience.delete(loop.first);
    this.users = { current: key === undefined ? undefined : loop, waiting: this.users.waiting };
    return loop;
  }

  /** Returns what to do when the iterator is put back. */
  noteSave(saver: CallStack): (restorer: CallStack) => void {
    const { users } = this;
    this.hasSavedLoop ||= users.current !== undefined;
    // One call that both saves and restores, such as safekeys, leaves everything as it was.
    return (restorer) => (this.users = restorer === saver ? users : { ...users, handedOver: true });
  }

  private continuedLoop(call: CallStack): Loop | undefined {
    const { current, handedOver } = this.users;
    if (current?.makes(call)) return current;
    if (!handedOver) return undefined;
    current?.moveTo(call);
    return current;
  }

  /** The step is not the current loop's: either a waiting loop comes back, or a new one starts. */
  private changeLoop(step: Step): Loop {
    const { call, key } = step;
    const earlier = this.users.waiting.find(({ loop }) => loop.makes(call));
    let loop: Loop | undefined;
    if (earlier) {
      const { accident, hasEnded } = judgeReturn(earlier, call);
      if (this.users.current) this.takingTurns.add(earlier.loop.first);
      if (key !== undefined && this.hasMissedTheEnd(earlier)) this.countRestart(earlier, 'certain');
      else if (key !== undefined && earlier.loop.seenKeys.has(key)) this.countRestart(earlier, accident);
      if (!hasEnded) loop = this.resume(earlier);
    }
    loop ??= this.start(step);
    this.interrupt({ by: loop, call }, earlier);
    return loop;
  }

  /** Unlike a priming read, a loop that shares its walk with another is not meant to begin a new one. */
  private hasMissedTheEnd({ loop, interruptions }: Waiting): boolean {
    const wasNeverReset = interruptions.every(({ by }) => by instanceof Loop);
    return this.users.current === undefined && wasNeverReset && this.takingTurns.has(loop.first);
  }

  private resume({ loop, interruptions }: Waiting): Loop {
    loop.lap = 0;
    loop.knownInsertion = this.lastInsertion;
    this.reportInterruption(loop, interruptions, () => true);
    return loop;
  }

  private start({ call, size }: Step): Loop {
    const { current, waiting } = this.users;
    const primer = waiting.find(({ loop }) => loop.steps === 1 && !loop.makes(call) && areSiblings(loop.first, call));
    const loop = new Loop(call, size, this.lastInsertion, current ?? primer?.loop);
    this.starts.set(call, (this.starts.get(call) ?? 0) + 1);

    if (current) {
      const isOneLoop = (): boolean => current.isContinuedBy(loop);
      this.findings.add({ kind: 'left-early', loop: call, culprit: current.first, holds: () => !isOneLoop() });
      const insertion = this.insertionUnknownTo(current, call);
      if (insertion) this.findings.add({ ...insertion, holds: isOneLoop });
    } else if (primer && !judgeReturn(primer, call).hasEnded) {
      primer.loop.seenKeys.forEach((key) => loop.seenKeys.add(key));
      this.reportInterruption(loop, primer.interruptions, () => primer.loop.isSurelyContinuedBy(loop));
    }
    return loop;
  }

  /** Takes the iterator from the current loop, and tells all that wait for it except `returned`. */
  private interrupt(interruption: Interruption, returned?: Waiting): void {
    const { current, waiting } = this.users;
    const others = waiting.filter((entry) => entry !== returned && entry.loop.first !== current?.first);
    const told = (current ? [{ loop: current, interruptions: [] }, ...others] : others).map((entry: Waiting) =>
      entry.interruptions.some(({ call }) => call === interruption.call)
        ? entry
        : { loop: entry.loop, interruptions: [...entry.interruptions, interruption] },
    );
    this.users = { current: undefined, waiting: told };
  }

  private reportInterruption(loop: Loop, interruptions: readonly Interruption[], holds: () => boolean): void {
    const finding = findingFor({ loop, interruptions });
    if (finding.kind === 'nested') return this.findings.add({ ...finding, holds });
    // A tidy search gives itself away by starting afresh after it has reached the end, or by never getting there.
    const isAccident = (): boolean =>
      !mayBeTidy(interruptions) || (loop.reachedEnd && this.starts.get(loop.first) === 1);
    this.ifRepeating.set(loop, { ...finding, holds: () => holds() && isAccident() });
  }

  private countRestart(earlier: Waiting, accident: Accident): void {
    const patience = this.patience.get(earlier.loop.first) ?? new Patience(this.maxRestarts);
    this.patience.set(earlier.loop.first, patience);
    if (patience.endsWithRestart(earlier.loop, accident)) this.stop(findingFor(earlier));
  }

  private checkInsertion(loop: Loop, call: CallStack): void {
    const finding = this.insertionUnknownTo(loop, call);
    if (!finding) return;
    this.findings.add(finding);
    loop.knownInsertion = this.lastInsertion;
    loop.stepsAfterInsertion++;
    if (hasGrownTooLong(loop, this.maxRestarts)) this.stop(finding);
  }

  private insertionUnknownTo(loop: Loop, call: CallStack): Finding | undefined {
    const insertion = this.lastInsertion;
    if (insertion === undefined || insertion === loop.knownInsertion) return undefined;
    return { kind: 'insertion', loop: call, culprit: insertion.call, detail: insertion.key };
  }

  private stop(finding: Finding): never {
    this.stopped = true;
    this.findings.add({ ...finding, endless: true });
    throw new EndlessLoop('watchIterators stopped an each loop that showed no sign of ending');
  }
}

/** Whether a loop that calls `each` again was still running all the while, or had ended and is being used anew. */
function judgeReturn({ loop, interruptions }: Waiting, call: CallStack): { hasEnded: boolean; accident: Accident } {
  const [{ by }] = interruptions;
  if (by instanceof Loop && loop.isContinuedBy(by)) {
    return { hasEnded: true, accident: loop.isSurelyContinuedBy(by) ? 'unlikely' : 'possible' };
  }
  if (interruptions.some((interruption) => !canBeInside(loop.top, interruption.call, call))) {
    return { hasEnded: true, accident: 'unlikely' };
  }
  return { hasEnded: false, accident: mayBeTidy(interruptions) ? 'possible' : 'certain' };
}

/** A bare reset is also how a tidy search leaves its loop, before it is called again. */
function mayBeTidy(interruptions: readonly Interruption[]): boolean {
  return interruptions.every(({ by }) => by === 'count' || by === 'a rewind');
}

function findingFor({ loop, interruptions }: Waiting): Finding {
  const { by, call } = interruptions.find(({ by }) => by instanceof Loop) ?? interruptions[0];
  const parties = { loop: loop.first, culprit: call };
  return by instanceof Loop ? { kind: 'nested', ...parties } : { kind: 'reset', ...parties, detail: by };
}
