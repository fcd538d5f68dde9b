// Follows the iterator of one hash, from walk to walk.
import type { ObservedHash, Reset } from '../../hash/observer';
import type { CallStack, StackReader } from '../observe/call-stack';
import { Callers, isSameCall } from './callers';
import type { Finding, Findings } from './problems';
import { BENEFIT_OF_DOUBT, RestartCounter } from './restart-counter';

/** A loop that inserts may go on this many times for each key that it began with. */
const STEPS_PER_KEY_WHILE_GROWING = 10;

/** Something that was done to the hash: a reset, or the insertion of a key. */
interface Act<Detail extends string> {
  readonly detail: Detail;
  readonly stack: CallStack;
}

/** The steps of `each` from the start of the hash to its end, or to a reset. */
interface Walk {
  readonly callers: Callers;
  /** The reset that made the same loop give up its last walk and start this one, and how many have so far. */
  readonly restart: { readonly reset: Act<Reset>; readonly count: number } | undefined;
  /** The keys that the loop has met, in the walks that it gave up too. */
  readonly seenKeys: Set<string>;
  metKeyAgain: boolean;
  readonly sizeAtStart: number;
  knownInsertion: Act<string> | undefined;
  stepsAfterInsertion: number;
}

/** All that a saved iterator takes along. */
interface Position {
  readonly latest: Walk | undefined;
  readonly state: 'under way' | 'at the end' | 'reset unseen' | Act<Reset>;
}

export class HashWatch {
  private position: Position = { latest: undefined, state: 'at the end' };
  private readonly work = { walks: 0, steps: 0 };
  private insertion: (Act<string> & { readonly afterSteps: number }) | undefined;
  /** These do not stand inside a loop: they prepare for one, or tidy up after it. */
  private readonly resetsBetweenWalks = new Set<CallStack>();
  /** The resets that made a loop meet a key twice, when that loop was last used. */
  private harmfulResets: Finding[] = [];
  private readonly counters = new Map<CallStack, RestartCounter>();
  /** What to report if a loop has to be stopped. */
  private lastDisturbance: Finding | undefined;
  /** While a loop goes round and round, reading every stack would take too long to stop it. */
  private walksToSkip = 0;

  constructor(
    private readonly hash: ObservedHash,
    private readonly stacks: StackReader,
    private readonly findings: Findings,
    private readonly maxRestarts: number,
  ) {}

  noteStep(key: string | undefined): void {
    const { latest, state } = this.position;
    const walk = latest && state === 'under way' ? latest : this.start(key);
    this.work.steps++;
    walk.callers.noteStep(this.stacks);
    this.checkInsertion(walk);
    if (key === undefined) return this.finish(walk);
    if (walk.seenKeys.size === walk.seenKeys.add(key).size) walk.metKeyAgain = true;
  }

  noteReset(by: Reset): void {
    const { latest, state } = this.position;
    if (by === 'keys' || by === 'values' || by === 'entries') this.work.steps += this.hash.size;
    if (this.walksToSkip > 0) this.noteIdle();
    else if (state === 'under way') this.position = { latest, state: { detail: by, stack: this.stacks.read() } };
    else this.resetsBetweenWalks.add(this.stacks.read());
  }

  /** The iterator is at the start. If a walk was under way, something out of sight has reset it, such as another task. */
  noteIdle(): void {
    const { latest, state } = this.position;
    if (state === 'under way') this.position = { latest, state: 'reset unseen' };
  }

  /** Of several insertions between two steps, the first is named. */
  noteInsertion(key: string): void {
    const afterSteps = this.work.steps;
    if (afterSteps === (this.insertion?.afterSteps ?? 0)) return;
    this.insertion = { detail: key, stack: this.stacks.read(), afterSteps };
  }

  /** Returns what to do when the iterator is put back. */
  noteSave(how: 'briefly' | 'stored'): () => void {
    const { position } = this;
    return () => {
      this.position = position;
      // Any code may go on from a stored position.
      if (how === 'stored' && position.state === 'under way') position.latest?.callers.ignoreFurtherSteps();
    };
  }

  private start(key: string | undefined): Walk {
    const { latest, state } = this.position;
    this.work.walks++;
    const stack = this.walksToSkip > 0 ? void this.walksToSkip-- : this.stacks.read();
    const callers = new Callers(stack, state === 'at the end' ? latest?.callers : undefined, this.findings);

    const isRestart = typeof state === 'object' && stack !== undefined && latest?.callers.isSurelyLast(stack);
    const restart = isRestart ? { reset: state, count: (latest!.restart?.count ?? 0) + 1 } : undefined;
    if (stack !== undefined) {
      this.harmfulResets = this.harmfulResets.filter(({ loop }) => !isSameCall(loop, stack));
      if (key !== undefined) this.countRestart(stack, key, restart?.reset);
    }
    const walk: Walk = {
      callers,
      restart,
      seenKeys: restart ? latest!.seenKeys : new Set(),
      metKeyAgain: false,
      sizeAtStart: this.hash.size,
      knownInsertion: this.insertion,
      stepsAfterInsertion: 0,
    };
    this.position = { latest: walk, state: 'under way' };
    return walk;
  }

  private finish(walk: Walk): void {
    const { callers, restart, metKeyAgain } = walk;
    this.position = { latest: walk, state: 'at the end' };
    const loop = callers.noteEnd();
    if (loop === undefined) return;
    this.counters.delete(loop);

    // A search that resets as it leaves, and is made several times, does so with `count`.
    if (restart === undefined || !metKeyAgain || (isBare(restart.reset) && restart.count > 1)) return;
    const finding: Finding = { kind: 'reset', loop, culprit: restart.reset.stack, detail: restart.reset.detail };
    this.harmfulResets.push(finding);
    this.findings.decideLater(() =>
      this.harmfulResets.includes(finding) && this.standsInLoop(restart.reset) ? finding : undefined,
    );
  }

  private standsInLoop({ stack }: Act<Reset>): boolean {
    return ![...this.resetsBetweenWalks].some((other) => isSameCall(other, stack));
  }

  /** @param reset What made this same loop give up the last walk. */
  private countRestart(loop: CallStack, key: string, reset: Act<Reset> | undefined): void {
    const counter = this.counters.get(loop) ?? new RestartCounter({ ...this.work }, this.maxRestarts);
    this.counters.set(loop, counter);
    // A loop that keeps finding new keys is emptying the hash, unless it assigns them itself.
    if (counter.isNewFirstKey(key) && reset?.detail !== 'assign') return;

    const wasResetAtOnce =
      reset !== undefined && !isBare(reset) && this.position.latest?.callers.steps === 1 && this.standsInLoop(reset);
    const verdict = counter.noteRestart(this.work, wasResetAtOnce);
    this.lastDisturbance = this.disturbanceOf(loop) ?? this.lastDisturbance;
    if (verdict === 'doubtful') this.walksToSkip = BENEFIT_OF_DOUBT - 1;
    if (verdict === 'endless')
      this.stop(this.lastDisturbance ?? { kind: 'reset', loop, culprit: loop, detail: 'a task outside the check' });
  }

  /** Why `loop` finds the iterator at the start. */
  private disturbanceOf(loop: CallStack): Finding | undefined {
    const { latest, state } = this.position;
    const other = latest?.callers.lastBesides(loop);
    if (other !== undefined) return { kind: 'nested', loop, culprit: other };
    return typeof state === 'object' ? { kind: 'reset', loop, culprit: state.stack, detail: state.detail } : undefined;
  }

  private checkInsertion(walk: Walk): void {
    const { insertion } = this;
    if (insertion === undefined || insertion === walk.knownInsertion) return;
    walk.knownInsertion = insertion;
    const finding: Finding = {
      kind: 'insertion',
      loop: this.stacks.read(),
      culprit: insertion.stack,
      detail: insertion.detail,
    };
    this.findings.add(finding);
    if (++walk.stepsAfterInsertion > this.maxRestarts + STEPS_PER_KEY_WHILE_GROWING * walk.sizeAtStart)
      this.stop(finding);
  }

  private stop(finding: Finding): never {
    this.hash.rewind();
    return this.findings.stopEndlessLoop(finding);
  }
}

/** Whether the reset may well be made for its own sake. */
function isBare({ detail }: Act<Reset>): boolean {
  return detail === 'count' || detail === 'rewind';
}
