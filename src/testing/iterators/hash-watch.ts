// Follows the iterator of one hash. A walk is the steps of `each` from the start to the end, or to a reset.
import { type ObservedHash, type Reset, unobserved } from '../../hash/observer';
import { type CallStack, isSameCall, type StackReader } from '../observe/call-stack';
import { type Caller, clashBetween, lastCallerBesides, nextCaller, surelyRepeats } from './callers';
import type { Finding, Findings } from './problems';
import { watchList, watchPair } from './reads';
import { RestartCounter } from './restart-counter';

/** A loop that inserts may go on this many times for each key that it began with. */
const GROWTH = 10;
/** Most hashes never see an `each`. After so many stacks, their resets are noted without one. */
const STACKS_FOR_UNWALKED_HASHES = 10_000;

/** A reset or an insertion, as the second party to a finding. */
type Act = Required<Pick<Finding, 'culprit' | 'detail'>>;

interface Stuck {
  latest: Walk;
  /** A peek looks the same as such a loop, but it resets after its last step too, and has no use for the list. */
  isResetLast?: boolean;
  isListRead?: boolean;
}

interface Walk {
  /** In the order of their first steps. Empty if the walk goes by without a look at the stack. */
  readonly callers: Caller[];
  /** Who made the latest step, unless the walk went on from a stored position, as any code may. */
  current?: Caller | undefined;
  steps: number;
  /** What made the same loop give up its last walk, how many it has given up in a row, and how many after one step. */
  restart?: { readonly cause: Finding; readonly times: number; readonly timesAtOnce: number };
  /** The reset that ended the walk before this one. */
  readonly resetBefore: Act | undefined;
  /** The loop has only ever met the first key, as `keys`, `values` or `entries` has followed each step. */
  stuck?: Stuck;
  readonly sizeAtStart: number;
  /** The keys that the loop has met, in the walks that it gave up too. */
  seenKeys: Set<string>;
  metKeyAgain?: boolean;
  knownInsertion: Act | undefined;
  insertionsLeft: number;
}

export class HashWatch {
  /** All that a saved iterator takes along: the latest walk, and whether it has ended or been reset. */
  private position: { walk?: Walk | undefined; isUnderWay?: boolean; reset?: Act | undefined } = {};
  /** Who made the latest step, if that was its first. */
  private newcomer: Caller | undefined;
  /** The stuck loop whose walk the latest reset ended. */
  private justReset: Stuck | undefined;
  private insertion: Act | undefined;
  private hasSteppedSinceInsertion = false;
  /** These do not stand inside a loop: they prepare for one, or tidy up after it. */
  private readonly resetsBetweenWalks = new Set<CallStack>();
  /** The kinds of those that were noted without a stack. */
  private readonly unplacedResets = new Set<string | undefined>();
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
    const isWorthAStack = walk ? this.restarts.walksToSkip === 0 : this.stacks.reads < STACKS_FOR_UNWALKED_HASHES;
    const reset = by && isWorthAStack ? { culprit: this.stacks.read(), detail: by } : undefined;
    if (isUnderWay && walk?.stuck) walk.stuck.isResetLast = true;
    this.justReset = isUnderWay ? walk?.stuck : undefined;
    if (isUnderWay) this.position = { walk, reset };
    else if (reset) this.resetsBetweenWalks.add(reset.culprit);
    else if (walk === undefined) this.unplacedResets.add(by);
  }

  /** The pair of a step, or else the list of a reset. */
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
      insertionsLeft: this.maxRestarts + GROWTH * this.hash.size,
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
  private noteRestart(walk: Walk, key: string, last: Walk, reset: Act | undefined): void {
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
      const { times = 0, timesAtOnce = 0 } = last.restart ?? {};
      // A loop that keeps finding new keys is at work on them, unless it assigns them itself.
      const isAtWork = !last.seenKeys.has(key) && cause.detail !== 'assign';
      const atOnce = last.steps === 1 && !isAtWork && !isBareReset(cause) && this.isInLoop(cause);
      walk.restart = { cause, times: times + 1, timesAtOnce: atOnce ? timesAtOnce + 1 : 0 };
      walk.seenKeys = last.seenKeys;
      if (atOnce && times === timesAtOnce && cause.detail !== 'assign') this.noteStuck(walk, last, cause);
      if (isAtWork && walk.sizeAtStart < last.sizeAtStart) return;
    }
    this.lastCause = cause ?? this.lastCause;
    const steps = last.steps + (cause?.kind === 'reset' && !isBareReset(cause) ? this.hash.size : 0);
    if (!this.restarts.isOneStartTooMany(loop, steps, walk.restart?.timesAtOnce ?? 0)) return;
    this.stop(this.lastCause ?? { kind: 'reset', loop, culprit: loop, detail: 'a task outside the check' });
  }

  private noteStuck(walk: Walk, last: Walk, cause: Finding): void {
    // A reset that also came ahead of the first step prepares for each step, and disturbs none.
    if (!last.stuck && last.resetBefore && isSameCall(last.resetBefore.culprit, cause.culprit)) return;
    const stuck: Stuck = (walk.stuck = last.stuck ?? { latest: walk });
    stuck.latest = walk;
    stuck.isResetLast = false;
    if (walk.restart?.times !== 2) return;
    const isLoop = (): boolean => !stuck.latest.callers[0].loops && (!stuck.isResetLast || stuck.isListRead === true);
    this.findings.add(() => (isLoop() && this.isInLoop(cause) ? cause : undefined));
  }

  private finish(walk: Walk): void {
    this.position = { walk };
    const { callers, current = callers[0], restart, metKeyAgain } = walk;
    if (current === undefined || current !== callers[0]) return;
    this.restarts.noteEnd(current.first);

    // A search that resets as it leaves, and is made several times, looks just the same.
    if (!restart || !metKeyAgain || (isBareReset(restart.cause) && restart.times > 1)) return;
    const { cause } = restart;
    this.repetitions.push(cause);
    this.findings.add(() => (this.repetitions.includes(cause) && this.isInLoop(cause) ? cause : undefined));
  }

  private checkInsertion(walk: Walk): void {
    this.hasSteppedSinceInsertion = true;
    if (this.insertion === undefined || this.insertion === walk.knownInsertion) return;
    walk.knownInsertion = this.insertion;
    const finding: Finding = { kind: 'insertion', loop: this.stacks.read(), ...this.insertion };
    this.findings.add(() => finding);
    if (walk.insertionsLeft-- === 0) this.stop(finding);
  }

  private isInLoop({ culprit, detail }: Finding): boolean {
    if (detail !== undefined && this.unplacedResets.has(detail)) return false;
    return ![...this.resetsBetweenWalks].some((reset) => isSameCall(reset, culprit));
  }

  private stop(finding: Finding): never {
    this.hash.rewind();
    return this.findings.stopEndlessLoop(finding);
  }
}

/** `A`, a reset, and `B` at the same key. If one call reads both pairs, it is the body of a loop that `A` primes. */
function resetAfterPrimingRead(a: Caller, b: Caller, reset: Act): Finding | undefined {
  const isOneLoop = a.reader && b.reader && isSameCall(a.reader, b.reader);
  return isOneLoop ? { kind: 'reset', loop: b.first, ...reset } : undefined;
}

/** Whether the reset may well be made for its own sake. */
const isBareReset = ({ detail }: Finding): boolean => detail === 'count' || detail === 'rewind';
