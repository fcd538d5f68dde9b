import type { Key } from '../../hashing/key-bytes';
import { checkCallback, checkCount, checkOptionNames } from '../arguments';
import { attempt, perform, type Procedure } from '../observe/attempt';
import { StackReader } from '../observe/call-stack';
import { type Body, intercepting, type Interceptor, isTied } from '../observe/intercept';
import { EndlessLoop, HashWatch, type Reset } from './hash-watch';
import type { Loop } from './loop';
import { Findings, IteratorError } from './problems';

export interface WatchOptions {
  /**
   * How often a loop may start again in vain before it is stopped as endless.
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
  checkCallback('watchIterators', fn);
  checkOptionNames('watchIterators', options, ['maxRestarts']);
  const { maxRestarts = 1000 } = options;
  checkCount('maxRestarts', maxRestarts, 1);
  return perform(watch(fn, maxRestarts));
}

function* watch(fn: () => unknown, maxRestarts: number): Procedure<unknown> {
  const findings = new Findings();
  const outcome = yield* attempt(() => intercepting(watcher(findings, maxRestarts), fn));
  const { problems } = findings;
  if (problems.length > 0) {
    const hasCause = outcome.threw && !(outcome.error instanceof EndlessLoop);
    throw new IteratorError(problems, hasCause ? { cause: outcome.error } : {});
  }
  if (outcome.threw) throw outcome.error;
  return outcome.value;
}

/** Tells the watch on each hash what is done to it, and by whom. */
function watcher(findings: Findings, maxRestarts: number): Interceptor {
  const stacks = new StackReader();
  const watches = new WeakMap<Body, HashWatch>();
  /** The tied hash whose handler is running. The hashes behind it are the handler's business. */
  let tieAtWork: Body | undefined;

  function watchOn(body: Body): HashWatch {
    if (!watches.has(body)) watches.set(body, new HashWatch(findings, maxRestarts));
    return watches.get(body)!;
  }

  function run<Result>(body: Body, proceed: () => Result): Result {
    if (tieAtWork || !isTied(body)) return proceed();
    tieAtWork = body;
    try {
      return proceed();
    } finally {
      tieAtWork = undefined;
    }
  }

  function reset(by: Reset): <Result>(body: Body, proceed: () => Result) => Result {
    return (body, proceed) => {
      const result = run(body, proceed);
      if (!tieAtWork && watches.get(body)?.hasLoops) watchOn(body).noteReset(by, stacks.read());
      return result;
    };
  }

  /** Asking a handler whether a key is new would be a call that the program never made, so its storage is asked. */
  function store<Result>(body: Body, proceed: () => Result, key: Key): Result {
    const watched = watches.get(tieAtWork ?? body);
    if (isTied(body) || !watched?.hasLoops) return run(body, proceed);
    const { size } = body;
    const result = proceed();
    if (body.size > size) watched.noteInsertion({ key: String(key), call: stacks.read() });
    return result;
  }

  function noteStep(body: Body, key: string | undefined): Loop {
    return watchOn(body).noteStep({ call: stacks.read(), key, size: isTied(body) ? 0 : body.size });
  }

  /** A loop that catches the error which stopped it finds the hash at its end. */
  const isStopped = (body: Body): boolean => watches.get(body)?.stopped ?? false;

  return {
    store,
    update: store,
    delete: run,
    snapshot: run,
    scalar: run,

    keys: reset('keys'),
    values: reset('values'),
    entries: reset('entries'),
    count: reset('count'),
    rewind: reset('a rewind'),
    assign: reset('an assignment'),
    undef: reset('undef'),

    eachKey(body, proceed) {
      if (isStopped(body)) return undefined;
      const key = run(body, proceed);
      if (!tieAtWork) noteStep(body, key);
      return key;
    },

    each(body, proceed) {
      if (isStopped(body)) return undefined;
      const pair = run(body, proceed);
      if (tieAtWork) return pair;
      const loop = noteStep(body, pair?.[0]);
      return pair && loop.traceFirstPair(pair, stacks);
    },

    saveIterator(body, proceed) {
      const restore = proceed();
      const noteRestore = watchOn(body).noteSave(stacks.read());
      return () => {
        restore();
        noteRestore(stacks.read());
      };
    },
  };
}
