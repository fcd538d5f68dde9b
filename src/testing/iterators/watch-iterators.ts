// watchIterators runs a function once under an observer, and hands the steps, resets and insertions of each hash to a
// watch of its own (hash-watch.ts). That groups the steps into walks, and judges each walk by who stepped (callers.ts).
// Where that leaves a doubt, it sees whether the program uses what it gets (reads.ts). Stacks serve only to tell one
// caller from another, and to name them (problems.ts).
import { type HashObserver, type ObservedHash, orderOf } from '../../hash/observer';
import { checkedCallback } from '../../runtime/callbacks';
import { checkCount, checkOptionNames, FUNCTION_TO_RUN, refuseGenerator } from '../arguments';
import { perform, type Procedure } from '../observe/attempt';
import { attemptObserved } from '../observe/attempt-observed';
import { StackReader } from '../observe/call-stack';
import { HashWatch } from './hash-watch';
import { EndlessLoop, Findings, IteratorError } from './problems';

export interface WatchOptions {
  /**
   * How often a loop that is reset on every turn may start again before it is stopped as endless. Any other loop that
   * never gets to its end may start 100 times as often, since it could be a search that is made again and again.
   * @defaultValue 1000
   */
  readonly maxRestarts?: number | undefined;
}

/**
 * Runs `fn` once, and returns its result if no `each` loop in it was disturbed.
 * @throws {IteratorError} With the lines of both parties to each disturbance. An endless loop is stopped.
 */
export function watchIterators<Result>(fn: () => PromiseLike<Result>, options?: WatchOptions): Promise<Result>;
export function watchIterators<Result>(fn: () => Result, options?: WatchOptions): Result;
export function watchIterators(fn: () => unknown, options: WatchOptions = {}): unknown {
  checkedCallback(fn, 'watchIterators', FUNCTION_TO_RUN);
  refuseGenerator('watchIterators', fn);
  checkOptionNames('watchIterators', options, ['maxRestarts']);
  const { maxRestarts = 1000 } = options;
  checkCount('maxRestarts', maxRestarts, 1);
  return perform(watch(fn, maxRestarts));
}

function* watch(fn: () => unknown, maxRestarts: number): Procedure<unknown> {
  const findings = new Findings();
  const outcome = yield* attemptObserved(watcher(findings, maxRestarts), fn);
  const problems = findings.problems();
  if (problems.length > 0) {
    const hasCause = outcome.threw && !(outcome.error instanceof EndlessLoop);
    throw new IteratorError(problems, hasCause ? { cause: outcome.error } : {});
  }
  if (outcome.threw) throw outcome.error;
  return outcome.value;
}

function watcher(findings: Findings, maxRestarts: number): HashObserver {
  const stacks = new StackReader();
  const watches = new WeakMap<ObservedHash, HashWatch>();

  function watchOn(hash: ObservedHash): HashWatch {
    if (!watches.has(hash)) watches.set(hash, new HashWatch(hash, stacks, findings, maxRestarts));
    return watches.get(hash)!;
  }

  // A tie's handler may walk the hashes behind it as it likes. A key that it adds there counts as added to the tied hash.
  return {
    step(hash, key, tie) {
      if (tie !== undefined) return;
      if (!findings.anyEndless) watchOn(hash).noteStep(key);
      else if (key !== undefined) throw new EndlessLoop();
    },
    reset(hash, by, tie) {
      if (tie === undefined) watchOn(hash).noteReset(by);
    },
    result: (hash, items, tie) => (tie === undefined ? watches.get(hash)?.noteResult(items) : undefined),
    insert: (hash, key, tie) => watches.get(tie ?? hash)?.noteInsertion(key),
    save: (hash, how) => watchOn(hash).noteSave(how),
    walk(hash, call) {
      if (call !== 'each') return undefined;
      // Only an iterator that stands at the start begins a walk.
      watches.get(hash)?.noteReset();
      // A loop that catches the error which stopped it finds the hash at its end.
      return findings.anyEndless ? orderOf([]) : undefined;
    },
  };
}
