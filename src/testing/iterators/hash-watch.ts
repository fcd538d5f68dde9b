// Follows the iterator of one hash. A walk is the steps of `each` from the start to the end, or to a reset.
import type { ObservedHash, Reset } from '../../hash/observer';
import type { CallStack, StackReader } from '../observe/call-stack';
import { type Caller, clashBetween, isSameCall, nextCaller, surelyRepeats } from './callers';
import type { Finding, Findings } from './problems';

/** A walk counts as one restart for every so many steps, or a large hash would take too long to stop. */
const STEPS_PER_RESTART = 100;
/** However long its walks are, a loop may start again this often. */
const FEWEST_RESTARTS = 10;
/** How many times `maxRestarts` a loop gets if it may be a search, or a priming read, that is made again and again. */
const BENEFIT_OF_DOUBT = 100;
/** A loop that inserts may go on this many times for each key that it began with. */
const GROWTH = 10;

/** A reset or an insertion, as the second party to a finding. */
type Act = Required<Pick<Finding, 'culprit' | 'detail'>>;

interface Walk {
  /** In the order of their first steps. Empty if the walk goes by without a look at the stack. */
  readonly callers: Caller[];
  /** Who made the latest step, unless the walk went on from a stored position, as any code may. */
  current?: Caller | undefined;
  steps: number;
  /** What made the same loop give up its last walk, how many it has given up in a row, and how many after one step. */
  restart?: { readonly cause: Finding; readonly times: number; readonly timesAtOnce: number };
  /** The keys that the loop has met, in the walks that it gave up too. */
  seenKeys: Set<string>;
  metKeyAgain?: boolean;
  knownInsertion: Act | undefined;
  insertionsLeft: number;
}

export class HashWatch {
  /** All that a saved iterator takes along: the latest walk, and whether it has ended or been reset. */
  private position: { walk?: Walk | undefined; isUnderWay?: boolean; reset?: Act } = {};
  private insertion: Act | undefined;
  private hasSteppedSinceInsertion = false;
  /** These do not stand inside a loop: they prepare for one, or tidy up after it. */
  private readonly resetsBetweenWalks = new Set<CallStack>();
  /** What made a loop meet a key twice, the last time that the loop was used. */
  private repetitions: Finding[] = [];
  /** The calls that have started walks and never been handed an end. */
  private readonly unfinished = new Map<
    CallStack,
    { starts: number; readonly since: number; cause?: Finding | undefined }
  >();
  /** All walks so far, counted as restarts. */
  private work = 0;
  /** While a loop goes round and round, reading every stack would take too long to stop it. */
  private walksToSkip = 0;

  constructor(
    private readonly hash: ObservedHash,
    private readonly stacks: StackReader,
    private readonly findings: Findings,
    private readonly maxRestarts: number,
  ) {}

  noteStep(key: string | undefined): void {
    const walk = this.position.isUnderWay ? this.position.walk! : this.start(key);
    const { callers, seenKeys } = walk;
    if (++walk.steps > 1 && walk.current !== undefined) {
      const wasAlone = callers.length === 1;
      walk.current = nextCaller(callers, walk.current, this.stacks.read());
      // A closure would keep the walk's keys alive until the function ends.
      if (wasAlone && callers.length > 1) this.findings.add(clashBetween.bind(null, callers));
    }
    this.checkInsertion(walk);
    if (key === undefined) this.finish(walk);
    else if (seenKeys.size === seenKeys.add(key).size) walk.metKeyAgain = true;
  }

  /** @param by Absent if something out of sight has reset the iterator, such as another task. */
  noteReset(by?: Reset): void {
    const { walk, isUnderWay } = this.position;
    const reset = by && this.walksToSkip === 0 && { culprit: this.stacks.read(), detail: by };
    if (isUnderWay) this.position = reset ? { walk, reset } : { walk };
    else if (reset) this.resetsBetweenWalks.add(reset.culprit);
    if (by === 'keys' || by === 'values' || by === 'entries')
      this.work += Math.floor(this.hash.size / STEPS_PER_RESTART);
  }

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
    this.work += Math.max(1, (last?.steps ?? 0) / STEPS_PER_RESTART);
    const walk: Walk = {
      callers: [],
      steps: 0,
      seenKeys: new Set(),
      knownInsertion: this.insertion,
      insertionsLeft: this.maxRestarts + GROWTH * this.hash.size,
    };
    this.position = { walk, isUnderWay: true };
    if (this.walksToSkip > 0) {
      this.walksToSkip--;
      return walk;
    }

    const loop = this.stacks.read();
    walk.callers.push((walk.current = { first: loop, last: loop }));
    this.repetitions = this.repetitions.filter((finding) => !isSameCall(finding.loop, loop));
    const { cause, isSameLoop } = last ? whyAtStart(loop, last, reset) : {};
    if (last && cause && isSameLoop) {
      const { times = 0, timesAtOnce = 0 } = last.restart ?? {};
      const atOnce = last.steps === 1 && !isBareReset(cause) && this.isInLoop(cause);
      walk.restart = { cause, times: times + 1, timesAtOnce: atOnce ? timesAtOnce + 1 : 0 };
      walk.seenKeys = last.seenKeys;
    }
    // A loop that keeps finding new keys is emptying the hash, unless it assigns them itself.
    const getsOn = key === undefined || (walk.restart && !walk.seenKeys.has(key) && cause?.detail !== 'assign');
    if (!getsOn) this.countStart(loop, cause, walk.restart?.timesAtOnce ?? 0);
    return walk;
  }

  private countStart(loop: CallStack, cause: Finding | undefined, timesAtOnce: number): void {
    const tally = this.unfinished.get(loop) ?? { starts: 0, since: this.work };
    this.unfinished.set(loop, tally);
    tally.cause = cause ?? tally.cause;
    const fewest = Math.min(FEWEST_RESTARTS, this.maxRestarts);
    const restarts = this.work - tally.since;
    if (tally.starts++ <= fewest || restarts <= this.maxRestarts) return;
    if (timesAtOnce <= fewest && restarts <= BENEFIT_OF_DOUBT * this.maxRestarts)
      this.walksToSkip = BENEFIT_OF_DOUBT - 1;
    else this.stop(tally.cause ?? { kind: 'reset', loop, culprit: loop, detail: 'a task outside the check' });
  }

  private finish(walk: Walk): void {
    this.position = { walk };
    const { callers, current = callers[0], restart, metKeyAgain } = walk;
    if (current === undefined || current !== callers[0]) return;
    this.unfinished.delete(current.first);

    // A search that resets as it leaves, and is made several times, looks just the same.
    if (!restart || !metKeyAgain || (isBareReset(restart.cause) && restart.times > 1)) return;
    const { cause } = restart;
    this.repetitions.push(cause);
    this.findings.add(() => (this.repetitions.includes(cause) && this.isInLoop(cause) ? cause : undefined));
  }

  private checkInsertion(walk: Walk): void {
    this.hasSteppedSinceInsertion = true;
    if (this.insertion === undefined || this.insertion === walk.knownInsertion) return;
    const finding: Finding = { kind: 'insertion', loop: this.stacks.read(), ...(walk.knownInsertion = this.insertion) };
    this.findings.add(() => finding);
    if (walk.insertionsLeft-- === 0) this.stop(finding);
  }

  private isInLoop({ culprit }: Finding): boolean {
    return ![...this.resetsBetweenWalks].some((reset) => isSameCall(reset, culprit));
  }

  private stop(finding: Finding): never {
    this.hash.rewind();
    return this.findings.stopEndlessLoop(finding);
  }
}

/** Why `loop` finds the iterator at the start, and whether it is the loop that had to give up the `last` walk. */
function whyAtStart(
  loop: CallStack,
  { callers, current }: Walk,
  reset?: Act,
): { cause?: Finding; isSameLoop?: boolean } {
  if (reset && current && surelyRepeats(current.last, loop))
    return { cause: { kind: 'reset', loop, ...reset }, isSameLoop: true };
  const other = callers.at(-1);
  if (other === undefined || (callers.length === 1 && isSameCall(other.first, loop)))
    return reset ? { cause: { kind: 'reset', loop, ...reset } } : {};
  const isSameLoop = !reset && other === current && other.loops === true && surelyRepeats(callers[0].first, loop);
  return { cause: { kind: 'nested', loop, culprit: other.first }, isSameLoop };
}

/** Whether the reset may well be made for its own sake. */
const isBareReset = ({ detail }: Finding): boolean => detail === 'count' || detail === 'rewind';
