// Gives chosen calls the order of another seed, and leaves the rest of a run as it is.
import { PerlHash } from '../../hash/perl-hash';
import { bodyOf } from '../../hash/xs';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { type Body, hideFromInterceptors, type Interceptor, isTied } from '../observe/intercept';

/** The calls whose result shows a hash's order. `iteration` is `for...of`, a spread or `JSON.stringify`. */
export type OrderedCall = 'keys' | 'values' | 'entries' | 'each' | 'iteration' | 'scalar';

interface Loan {
  /** The runtime whose order is borrowed. */
  readonly lender: PerlRuntime;
  /** Whether a hash takes part. */
  covers(body: Body): boolean;
  /** Whether the call that is being made borrows. A walk with `each` is asked about once, at its start. */
  borrows(call: OrderedCall, body: Body): boolean;
}

/** A hash under the lender's seed to which all is done that is done to the original. It keeps no values. */
class Twin {
  readonly body: Body;
  /** Whose iterator `each` is following, if a walk is under way. */
  walker: 'twin' | 'original' | undefined;

  constructor(original: Body, runtime: PerlRuntime) {
    this.body = bodyOf(new PerlHash(undefined, { runtime }), 'A check');
    hideFromInterceptors(this.body);
    this.walker = original.riter === -1 ? undefined : 'original';

    const { chains, placeholders } = original.inspect();
    // Every release takes just over half the buckets to mean all of them.
    if (chains.length > this.body.inspect().chains.length) this.body.presize(chains.length / 2 + 1);
    // The order of insertion is lost. Sorting keeps the original's seed out of the twin.
    for (const key of chains.flat().sort()) this.body.store(key, undefined);
    for (const key of placeholders) this.body.delete(key);
  }

  /** The body, for an operation that ends any walk. */
  reset(): Body {
    this.walker = undefined;
    return this.body;
  }
}

type Read<Item> = (key: string, body: Body) => Item;
type Handler<Result> = (body: Body, proceed: () => Result) => Result;

const readKey: Read<string> = (key) => key;
const readValue: Read<unknown> = (key, body) => body.fetch(key);
const readPair: Read<[string, unknown]> = (key, body) => [key, body.fetch(key)];

/**
 * A twin is a real hash. So a run in which every call borrows is the lender's run, down to the keys that a loop
 * meets after an insertion.
 */
export function borrowOrder(loan: Loan): Interceptor {
  const twins = new WeakMap<Body, Twin>();

  function twinOf(body: Body): Twin | undefined {
    // A tied hash has no order but that of the hashes behind it.
    if (!twins.has(body) && !isTied(body) && loan.covers(body)) twins.set(body, new Twin(body, loan.lender));
    return twins.get(body);
  }

  /** The original goes first, so that what it refuses is not done to the twin. */
  function onBoth<Result>(body: Body, proceed: () => Result, repeat: (twin: Twin) => unknown): Result {
    const twin = twinOf(body);
    const result = proceed();
    if (twin) repeat(twin);
    return result;
  }

  function list<Item>(call: OrderedCall, read: Read<Item>, keysOf: (twin: Twin) => string[]): Handler<Item[]> {
    return (body, proceed) => {
      const twin = twinOf(body);
      const items = proceed();
      const keys = twin && keysOf(twin);
      return keys && loan.borrows(call, body) ? keys.map((key) => read(key, body)) : items;
    };
  }

  function step<Item>(read: Read<Item>): Handler<Item | undefined> {
    return (body, proceed) => {
      const twin = twinOf(body);
      if (!twin) return proceed();
      twin.walker ??= loan.borrows('each', body) ? 'twin' : 'original';
      const readNext = (key?: string): Item | undefined => (key === undefined ? undefined : read(key, body));
      const item = twin.walker === 'twin' ? readNext(twin.body.eachKey()) : proceed();
      if (item === undefined) twin.reset();
      return item;
    };
  }

  const allKeys = (twin: Twin): string[] => twin.reset().keys();
  const iterate = list('iteration', readPair, (twin) => twin.body.snapshot('walk').map(([key]) => key));

  return {
    store: (body, proceed, key) => onBoth(body, proceed, (twin) => twin.body.store(key, undefined)),
    update: (body, proceed, key) => onBoth(body, proceed, (twin) => twin.body.store(key, undefined)),
    delete: (body, proceed, key) => onBoth(body, proceed, (twin) => twin.body.delete(key)),
    presize: (body, proceed, keys) => onBoth(body, proceed, (twin) => twin.body.presize(keys)),
    assign: (body, proceed, keys) => onBoth(body, proceed, (twin) => twin.reset().assign(keys, keys)),
    undef: (body, proceed) => onBoth(body, proceed, (twin) => twin.reset().undef()),
    rewind: (body, proceed) => onBoth(body, proceed, (twin) => twin.reset().rewind()),
    count: (body, proceed) => onBoth(body, proceed, (twin) => twin.reset().rewind()),

    keys: list('keys', readKey, allKeys),
    values: list('values', readValue, allKeys),
    entries: list('entries', readPair, allKeys),
    snapshot: (body, proceed, how) => (how === 'walk' ? iterate(body, proceed) : proceed()),
    eachKey: step(readKey),
    each: step(readPair),

    scalar(body, proceed) {
      const twin = twinOf(body);
      return twin && loan.borrows('scalar', body) ? twin.body.scalar() : proceed();
    },

    saveIterator(body, proceed) {
      const twin = twinOf(body);
      const restoreOriginal = proceed();
      if (!twin) return restoreOriginal;
      const { walker } = twin;
      const restoreTwin = twin.body.saveIterator();
      return () => {
        restoreOriginal();
        restoreTwin();
        twin.walker = walker;
      };
    },
  };
}
