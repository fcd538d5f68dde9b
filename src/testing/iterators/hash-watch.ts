// Follows the iterator of one hash. A walk is the steps of `each` from the start to the end, or to a reset.
import { type ObservedHash, type Reset, unobserved } from '../../hash/observer';
import { type CallStack, isSameCall, type StackReader } from '../observe/call-stack';
import { type Caller, clashBetween, lastCallerBesides, nextCaller, surelyRepeats } from './callers';
import type { Finding, Findings } from './problems';
import { watchList, watchPair } from './reads';
import { RestartCounter } from './restart-counter';

/** A loop that inserts keys is stopped as endless after this many insertions for each key that it began with. */
const INSERTIONS_PER_KEY = 10;
/** Reading a stack is slow, and most hashes never see an `each`. After so many reads, their resets get no stack. */
const STACKS_FOR_UNWALKED_HASHES = 10_000;

/** A reset or an insertion: who made it, and with which operation or key. */
type Disturbance = Required<Pick<Finding, 'culprit' | 'detail'>>;

/**
 * A loop that only ever meets the first key, since `keys`, `values` or `entries` follows each of its steps. Sound code
 * looks much the same: `each %h; keys %h` peeks at one pair and resets. But a peek is followed by its reset every time,
 * the last included, and throws the list away.
 */
interface StuckLoop {
  latest: Walk;
  /** The latest step was followed by a reset too. */
  endsWithReset?: boolean;
  /** The program looked into a list that one of the resets returned. */
  isListRead?: boolean;
}

interface Walk {
  /** In the order of their first steps. Empty if the walk goes by without a look at the stack. */
  readonly callers: Caller[];
  /** Who made the latest step, unless the walk went on from a stored position, as any code may. */
  current?: Caller | undefined;
  steps: number;
  /** What made the same loop give up its last walk, how many it has given up in a row, and how many after one step. */
  restart?: { readonly cause: Finding; readonly times: number; readonly timesAfterOneStep: number };
  /** The reset that ended the walk before this one. */
  readonly resetBefore: Disturbance | undefined;
  stuck?: StuckLoop;
  readonly sizeAtStart: number;
  /** The keys that the loop has met, in the walks that it gave up too. */
  seenKeys: Set<string>;
  metKeyAgain?: boolean;
  knownInsertion: Disturbance | undefined;
  insertionsLeft: number;
}

export class HashWatch {
  /** All that a saved iterator takes along: the latest walk, and whether it has ended or been reset. */
  private position: { walk?: Walk | undefined; isUnderWay?: boolean; reset?: Disturbance | undefined } = {};
  /** The caller that made the latest step, if it had made none before in this walk. */
  private newcomer: Caller | undefined;
  /** The stuck loop whose walk the latest reset ended. */
  private justReset: StuckLoop | undefined;
  private insertion: Disturbance | undefined;
  private hasSteppedSinceInsertion = false;
  /** Calls that reset while no walk was under way. They prepare for a loop or tidy up after one, and are not blamed. */
  private readonly resetsBetweenWalks = new Set<CallStack>();
  /** The operations, such as `keys`, of such resets whose stack was not read. */
  private readonly resetsWithoutStack = new Set<string | undefined>();
  /** What made a loop meet a key twice, the last time that the loop was used. */
  private repetitions: Finding[] = [];
  /** What to report if a loop has to be stopped. */
  private lastCause: Finding | undefined;
  private readonly restarts: RestartCounter;

  constructor(
    private readonly hash: ObservedHash,
    private readonly stacks: StackReader,
    private readonly findings: Findings,
    private readonly maxRestarts: number,
  ) {
    this.restarts = new RestartCounter(maxRestarts);
  }

  noteStep(key: string | undefined): void {
    const walk = this.position.isUnderWay ? this.position.walk! : this.start(key);
    const { callers, seenKeys } = walk;
    const known = walk.steps === 0 ? 0 : callers.length;
    if (++walk.steps > 1 && walk.current !== undefined) {
      walk.current = nextCaller(callers, walk.current, this.stacks.read());
      // A closure would keep the walk's keys alive until the function ends.
      if (known === 1 && callers.length > 1) this.findings.add(clashBetween.bind(null, callers));
    }
    this.newcomer = callers.at(known);
    this.checkInsertion(walk);
    if (key === undefined) this.finish(walk);
    else if (seenKeys.size === seenKeys.add(key).size) walk.metKeyAgain = true;
  }

  /** @param by Absent if something out of sight has reset the iterator, such as another task. */
  noteReset(by?: Reset): void {
    const { walk, isUnderWay } = this.position;
    // Stacks are slow to read. They are left out while walks go unexamined, and for hashes that no `each` has touched.
    const readsStack = walk ? this.restarts.walksToSkip === 0 : this.stacks.reads < STACKS_FOR_UNWALKED_HASHES;
    const reset = by && readsStack ? { culprit: this.stacks.read(), detail: by } : undefined;
    if (isUnderWay && walk?.stuck) walk.stuck.endsWithReset = true;
    this.justReset = isUnderWay ? walk?.stuck : undefined;
    if (isUnderWay) this.position = { walk, reset };
    else if (reset) this.resetsBetweenWalks.add(reset.culprit);
    else if (walk === undefined) this.resetsWithoutStack.add(by);
  }

  /** Watches whether the program uses the pair that `each` returns, or the list of the `keys` that reset a loop. */
  noteResult(items: unknown[]): unknown[] | undefined {
    const { newcomer, justReset } = this;
    if (!this.position.isUnderWay) return justReset && watchList(items, () => (justReset.isListRead = true));
    if (newcomer === undefined) return undefined;
    newcomer.ignoresPair = true;
    watchPair(items, () => {
      newcomer.ignoresPair = false;
      if (newcomer === this.newcomer) newcomer.reader ??= unobserved(() => this.stacks.read());
    });
    return undefined;
  }

  /** Of several insertions between two steps, the first is named. */
  noteInsertion(key: string): void {
    if (this.hasSteppedSinceInsertion) this.insertion = { culprit: this.stacks.read(), detail: key };
    this.hasSteppedSinceInsertion = false;
  }

  /** Returns what to do when the iterator is put back. */
  noteSave(how: 'briefly' | 'stored'): () => void {
    const { position } = this;
    return () => {
      this.position = position;
      if (how === 'stored' && position.isUnderWay) position.walk!.current = undefined;
    };
  }

  private start(key: string | undefined): Walk {
    const { walk: last, reset } = this.position;
    const walk: Walk = {
      callers: [],
      steps: 0,
      resetBefore: reset,
      sizeAtStart: this.hash.size,
      seenKeys: new Set(),
      knownInsertion: this.insertion,
      insertionsLeft: this.maxRestarts + INSERTIONS_PER_KEY * this.hash.size,
    };
    this.position = { walk, isUnderWay: true };
    if (this.restarts.walksToSkip > 0) {
      this.restarts.walksToSkip--;
      return walk;
    }

    const loop = this.stacks.read();
    walk.callers.push((walk.current = { first: loop, last: loop }));
    this.repetitions = this.repetitions.filter((finding) => !isSameCall(finding.loop, loop));
    if (last !== undefined && key !== undefined) this.noteRestart(walk, key, last, reset);
    return walk;
  }

  /** Finds out why the iterator is at the start again, and stops a loop that it happens to without end. */
  private noteRestart(walk: Walk, key: string, last: Walk, reset: Disturbance | undefined): void {
    const loop = walk.callers[0].first;
    const other = lastCallerBesides(loop, last.callers);
    const wasReset = reset && last.current && surelyRepeats(last.current.last, loop);
    const wasTakenOver = !reset && other?.loops && other === last.current && surelyRepeats(last.callers[0].first, loop);
    const cause: Finding | undefined =
      other && !wasReset ? { kind: 'nested', loop, culprit: other.first } : reset && { kind: 'reset', loop, ...reset };

    if (reset && other && last.steps === 1 && last.seenKeys.has(key)) {
      this.findings.add(resetAfterPrimingRead.bind(null, other, walk.callers[0], reset));
    }
    if (cause && (wasReset || wasTakenOver)) {
      const { times = 0, timesAfterOneStep = 0 } = last.restart ?? {};
      // A loop that deletes the first key and starts again meets a new one each time, and will end. One that refills the
      // hash by assignment meets new keys too, but need not end.
      const makesProgress = !last.seenKeys.has(key) && cause.detail !== 'assign';
      const isResetAfterOneStep =
        last.steps === 1 && !makesProgress && !returnsNoList(cause) && this.happensOnlyInLoops(cause);
      walk.restart = { cause, times: times + 1, timesAfterOneStep: isResetAfterOneStep ? timesAfterOneStep + 1 : 0 };
      walk.seenKeys = last.seenKeys;
      if (isResetAfterOneStep && times === timesAfterOneStep && cause.detail !== 'assign')
        this.noteStuck(walk, last, cause);
      if (makesProgress && walk.sizeAtStart < last.sizeAtStart) return;
    }
    this.lastCause = cause ?? this.lastCause;
    const steps = last.steps + (cause?.kind === 'reset' && !returnsNoList(cause) ? this.hash.size : 0);
    if (!this.restarts.isOneStartTooMany(loop, steps, walk.restart?.timesAfterOneStep ?? 0)) return;
    this.stop(this.lastCause ?? { kind: 'reset', loop, culprit: loop, detail: 'a task outside the check' });
  }

  private noteStuck(walk: Walk, last: Walk, cause: Finding): void {
    // `keys %h; each %h`, repeated, resets before its first step too. It asks for the first pair, and is no bug.
    if (!last.stuck && last.resetBefore && isSameCall(last.resetBefore.culprit, cause.culprit)) return;
    const stuck: StuckLoop = (walk.stuck = last.stuck ?? { latest: walk });
    stuck.latest = walk;
    stuck.endsWithReset = false;
    if (walk.restart?.times !== 2) return;
    const isLoop = (): boolean => !stuck.latest.callers[0].loops && (!stuck.endsWithReset || stuck.isListRead === true);
    this.findings.add(() => (isLoop() && this.happensOnlyInLoops(cause) ? cause : undefined));
  }

  private finish(walk: Walk): void {
    this.position = { walk };
    const { callers, current = callers[0], restart, metKeyAgain } = walk;
    if (current === undefined || current !== callers[0]) return;
    this.restarts.noteEnd(current.first);

    // Several searches that each call `count()` as they leave also meet keys again, and are no bug.
    if (!restart || !metKeyAgain || (returnsNoList(restart.cause) && restart.times > 1)) return;
    const { cause } = restart;
    this.repetitions.push(cause);
    this.findings.add(() => (this.repetitions.includes(cause) && this.happensOnlyInLoops(cause) ? cause : undefined));
  }

  private checkInsertion(walk: Walk): void {
    this.hasSteppedSinceInsertion = true;
    if (this.insertion === undefined || this.insertion === walk.knownInsertion) return;
    walk.knownInsertion = this.insertion;
    const finding: Finding = { kind: 'insertion', loop: this.stacks.read(), ...this.insertion };
    this.findings.add(() => finding);
    if (walk.insertionsLeft-- === 0) this.stop(finding);
  }

  private happensOnlyInLoops({ culprit, detail }: Finding): boolean {
    if (detail !== undefined && this.resetsWithoutStack.has(detail)) return false;
    return ![...this.resetsBetweenWalks].some((reset) => isSameCall(reset, culprit));
  }

  private stop(finding: Finding): never {
    this.hash.rewind();
    return this.findings.stopEndlessLoop(finding);
  }
}

/**
 * `a` read one pair, the iterator was reset, and `b` read that pair again. If the same line used both pairs, the two
 * are one loop, `for (pair = each(); pair; pair = each())`, whose body made the reset.
 */
function resetAfterPrimingRead(a: Caller, b: Caller, reset: Disturbance): Finding | undefined {
  const isOneLoop = a.reader && b.reader && isSameCall(a.reader, b.reader);
  return isOneLoop ? { kind: 'reset', loop: b.first, ...reset } : undefined;
}

/** `count` and `rewind` are what a program calls when it means to reset. */
const returnsNoList = ({ detail }: Finding): boolean => detail === 'count' || detail === 'rewind';
