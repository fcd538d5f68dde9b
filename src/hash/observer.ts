// The one place where a hash can be watched. A hash reports its walks, steps, resets and insertions to the observers
// of the task at work, and an observer may give a walk another order. With no observer, a report is one comparison.
import type { PerlRuntime } from '../runtime/perl-runtime';
import { whenDone } from '../runtime/promises';
import { createTaskLocal, LatestValue, type TaskLocal } from '../runtime/task-local';
import type { HashInspection } from './body';

/** A hash's own table. It is one object for the life of the hash, so it can be the key of a `WeakMap`. */
export interface ObservedHash {
  readonly runtime: PerlRuntime;
  readonly size: number;
  readonly bucketCount: number;
  readonly riter: number;
  readonly eiter: string | undefined;
  /** The keys in the hash's own order. Like `inspect`, it changes nothing. */
  peekKeys(): string[];
  inspect(): HashInspection;
  rewind(): void;
}

/**
 * A call that shows a hash's order. `iteration` is `for...of`, a spread, `JSON.stringify` or `console.log`, and
 * `inspect` is any look at the buckets.
 */
export type Walk = 'keys' | 'values' | 'entries' | 'each' | 'iteration' | 'scalar' | 'inspect';

/** A call that sends the iterator back to the start. */
export type Reset = 'keys' | 'values' | 'entries' | 'count' | 'rewind' | 'assign' | 'undef';

/**
 * Stands in for a hash's own order, for one walk. Keys that the hash does not hold are passed over. Its functions are
 * called like any other code, so one that reads a hash must do so `unobserved`.
 */
export interface Order {
  keys(): readonly string[];
  /** For `each`: the key that follows `key`, or the first one. */
  after(key: string | undefined): string | undefined;
  /** What `scalar %h` is to give. */
  readonly scalar?: number;
  /** What a look at the buckets is to show. */
  buckets?(): Pick<HashInspection, 'chains' | 'max' | 'fill' | 'mask'>;
}

/**
 * What an observer does to a hash is not reported. A tied hash reports its steps, resets and saves as those of its own
 * table. What its handler does to other hashes meanwhile is reported too, with that table as `tie`.
 */
export interface HashObserver {
  /** A walk is about to begin. If several observers return an order, the innermost one wins. */
  walk?(hash: ObservedHash, call: Walk): Order | undefined;
  /** A task that has no observer begins a walk, as a server would that was started earlier. */
  walkElsewhere?(hash: ObservedHash, call: Walk): void;
  /** `each` has reached `key`, or the end. */
  step?(hash: ObservedHash, key: string | undefined, tie: ObservedHash | undefined): void;
  reset?(hash: ObservedHash, by: Reset, tie: ObservedHash | undefined): void;
  /** The pair of that step, or the list of that reset, is handed out. Returns an equal one to hand out instead. */
  result?(hash: ObservedHash, items: unknown[], tie: ObservedHash | undefined): unknown[] | undefined;
  insert?(hash: ObservedHash, key: string, tie: ObservedHash | undefined): void;
  /**
   * The iterator's position has been saved: `briefly`, as by `safekeys`, or `stored` for any code to go on from.
   * Returns what to do each time that it is put back.
   */
  save?(hash: ObservedHash, how: 'briefly' | 'stored'): () => void;
}

/**
 * An observer at `globalThis[Symbol.for(PROCESS_OBSERVER)]` sees every task, and every copy of this package, even one
 * in a bundle. The slot is read once, so fill it before the program starts.
 */
export const PROCESS_OBSERVER = 'perlhash.observer';

/** Empty, or the one in the slot. */
let processObservers: readonly HashObserver[] | undefined;
/** Innermost first. A task may outlive an observer, so only those that are also `open` count. */
let taskObservers: TaskLocal<readonly HashObserver[]> | undefined;
const open = new Set<HashObserver>();
/** Whether any task has an observer. It starts as true, so that the first report reads the slot. */
let anyObserver = true;
let muted = false;
let tieAtWork: ObservedHash | undefined;

/** Runs `fn`, and the asynchronous work that it starts, under `observer`, until it ends or its promise settles. */
export function observing<Result>(observer: HashObserver, fn: () => Result): Result {
  const observers = [observer, ...(taskObservers?.getStore() ?? [])];
  open.add(observer);
  anyObserver = true;
  return whenDone(
    () => (taskObservers ??= createTaskLocal()).run(observers, fn),
    () => open.delete(observer),
  );
}

/** Whether there is no async context, as in a browser, so that an observer sees every task until it ends. */
export function observersSeeAllTasks(): boolean {
  return (taskObservers ??= createTaskLocal()) instanceof LatestValue;
}

/** The observers of the task at work, innermost first. */
export function currentObservers(): HashObserver[] {
  if (processObservers === undefined) {
    const observer = (globalThis as Record<symbol, HashObserver | undefined>)[Symbol.for(PROCESS_OBSERVER)];
    processObservers = observer ? [observer] : [];
  }
  anyObserver = open.size + processObservers.length > 0;
  return [...(taskObservers?.getStore() ?? []).filter((observer) => open.has(observer)), ...processObservers];
}

export function unobserved<Result>(fn: () => Result): Result {
  const wasMuted = muted;
  muted = true;
  try {
    return fn();
  } finally {
    muted = wasMuted;
  }
}

/** Runs a method of the handler that `table` is tied to. */
export function behindTie<Result>(table: ObservedHash, fn: () => Result): Result {
  if (!anyObserver || tieAtWork !== undefined) return fn();
  tieAtWork = table;
  try {
    return fn();
  } finally {
    tieAtWork = undefined;
  }
}

/** The order that takes in `keys` one after another, and no key that is inserted later. */
export function orderOf(keys: readonly string[]): Order {
  let places: Map<string, number> | undefined;
  return {
    keys: () => keys,
    after: (key) => keys[key === undefined ? 0 : (places ??= new Map(keys.map((key, i) => [key, i]))).get(key)! + 1],
  };
}

// What a hash calls.

export function reportWalk(hash: ObservedHash, call: Walk): Order | undefined {
  if (!anyObserver || muted) return undefined;
  if (!taskObservers?.getStore()?.some((observer) => open.has(observer))) {
    unobserved(() => open.forEach((observer) => observer.walkElsewhere?.(hash, call)));
  }
  return tell('walk', hash, call).find(Boolean);
}

export function reportStep(hash: ObservedHash, key: string | undefined): void {
  if (anyObserver) tell('step', hash, key, tieAtWork);
}

export function reportReset(hash: ObservedHash, by: Reset): void {
  if (anyObserver) tell('reset', hash, by, tieAtWork);
}

export function reportResult<Items extends unknown[]>(hash: ObservedHash, items: Items): Items {
  return anyObserver ? ((tell('result', hash, items, tieAtWork).find(Boolean) as Items | undefined) ?? items) : items;
}

export function reportInsert(hash: ObservedHash, key: string | number): void {
  if (anyObserver) tell('insert', hash, String(key), tieAtWork);
}

/** Returns `restore`, made to tell the observers too. */
export function reportSave(hash: ObservedHash, how: 'briefly' | 'stored', restore: () => void): () => void {
  if (!anyObserver) return restore;
  const followUps = tell('save', hash, how);
  return () => {
    restore();
    for (const followUp of followUps) followUp?.();
  };
}

type Listeners = Required<HashObserver>;

function tell<Event extends keyof Listeners>(
  event: Event,
  ...details: Parameters<Listeners[Event]>
): (ReturnType<Listeners[Event]> | undefined)[] {
  if (muted) return [];
  type Listener = (...args: typeof details) => ReturnType<Listeners[Event]>;
  return unobserved(() =>
    currentObservers().map((observer) => (observer[event] as Listener | undefined)?.apply(observer, details)),
  );
}
