// All the walks of one run, as digests. A walk is known by its number, from 0.
import { type Bytes, LOG_LIMITS, type Request, unescapeBytes } from '../trace/protocol';

/** A loop of `each` that began afresh, because a reset had cut the one before it short. */
export interface Restart {
  /** The contents of the hash when the loop that was cut short began. */
  readonly contents: number;
  /** How far that loop had come. */
  readonly steps: number;
  readonly resetCallId: string;
  readonly callId: string;
  /** What the first `each` of the new loop returned. */
  readonly key: Bytes | undefined;
  /** The number of the new loop. */
  readonly walk: number;
}

/** A call of `each` that went on with a loop that had been left, as by `last`. Only Perl reports these. */
export interface Resumption {
  readonly contents: number;
  /** How far the loop had come. */
  readonly steps: number;
  readonly callId: string;
  readonly key: Bytes | undefined;
  /** The number of the last walk before it. */
  readonly walk: number;
}

interface Lists {
  readonly walks: readonly number[];
  readonly loops: readonly number[];
}

const NONE = -1;
/** A list of so many walks is worth keeping once it has been made. */
const LONG_LIST = 100;

/** Kept in columns, since a few million objects would take several times the memory. */
export class WalkLog {
  readonly contents: number[] = [];
  readonly orders: number[] = [];
  readonly sizes: number[] = [];
  readonly isLoop: boolean[] = [];
  /** Only Perl's walks have one. */
  readonly callIds: string[] = [];
  readonly restarts: Restart[] = [];
  readonly resumptions: Resumption[] = [];

  /** With `earlierAlike`, a linked list of the walks of each contents. */
  private readonly lastAlike = new Map<number, number>();
  private readonly earlierAlike: number[] = [];
  private readonly longLists = new Map<number, Lists>();
  private readonly sharedCallIds = new Map<string, string>();
  private isFull = false;
  private unflushedProcesses = 0;

  get length(): number {
    return this.contents.length;
  }

  /** Whether walks are missing: beyond a limit, or from a process that ended abruptly. */
  get isPartial(): boolean {
    return this.isFull || this.unflushedProcesses > 0;
  }

  read([name, ...fields]: string[]): void {
    if (name === 'walk') this.addWalk(fields);
    else if (name === 'restart') this.addRestart(fields);
    else if (name === 'resume') this.addResumption(fields);
    else if (name === 'full') this.isFull = true;
    else if (name === 'buffering') this.unflushedProcesses++;
    else if (name === 'flushed') this.unflushedProcesses--;
  }

  has(contents: number): boolean {
    return this.lastAlike.has(contents);
  }

  allContents(): Iterable<number> {
    return this.lastAlike.keys();
  }

  /** The walks over these keys, earliest first. */
  walksOf(contents: number): readonly number[] {
    return this.listsOf(contents).walks;
  }

  /** Those of them that are loops of `each`. */
  loopsOf(contents: number): readonly number[] {
    return this.listsOf(contents).loops;
  }

  /** Asks another run for the table of this walk, or for one step of it if it is a loop. */
  requestFor(walk: number, step = 0): Request {
    const contents = this.contents[walk];
    return { contents, skip: (step > 0 ? this.loopsOf(contents) : this.walksOf(contents)).indexOf(walk), step };
  }

  private listsOf(contents: number): Lists {
    const known = this.longLists.get(contents);
    if (known !== undefined) return known;
    const walks: number[] = [];
    for (let walk = this.lastAlike.get(contents) ?? NONE; walk !== NONE; walk = this.earlierAlike[walk])
      walks.push(walk);
    const lists = { walks: walks.reverse(), loops: walks.filter((walk) => this.isLoop[walk]) };
    if (walks.length >= LONG_LIST) this.longLists.set(contents, lists);
    return lists;
  }

  private addWalk([manner, size, digest, order, callId]: string[]): void {
    // Each process keeps to the limit, but there may be many.
    this.isFull ||= this.length === LOG_LIMITS.walks;
    if (this.length === LOG_LIMITS.walks) return;
    const contents = Number(digest);
    if (!this.sharedCallIds.has(callId)) this.sharedCallIds.set(callId, callId);
    this.earlierAlike.push(this.lastAlike.get(contents) ?? NONE);
    this.lastAlike.set(contents, this.length);
    this.contents.push(contents);
    this.orders.push(Number(order));
    this.sizes.push(Number(size));
    this.isLoop.push(manner === 'each');
    this.callIds.push(this.sharedCallIds.get(callId)!);
  }

  private addResumption([contents, steps, callId, key]: string[]): void {
    this.resumptions.push({
      contents: Number(contents),
      steps: Number(steps),
      callId,
      key: key === undefined ? undefined : unescapeBytes(key),
      walk: this.length - 1,
    });
  }

  private addRestart([contents, steps, resetCallId, callId, key]: string[]): void {
    this.restarts.push({
      contents: Number(contents),
      steps: Number(steps),
      resetCallId,
      callId,
      key: key === undefined ? undefined : unescapeBytes(key),
      walk: this.length - 1,
    });
  }
}
