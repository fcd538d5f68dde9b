// An order to search for: checks that it can be found, and tells whether a runtime gives it.
import { PerlHash } from '../hash/perl-hash';
import type { PerlRuntime } from '../runtime/perl-runtime';
import { displayKey } from '../scalar/quote';
import { type Scalar, toPerlString } from '../scalar/stringify';

export interface WantedOrder {
  /** The keys, in the order in which they are stored in a new hash. */
  readonly keys: readonly Scalar[];
  /**
   * They are stored as one list, as by `%h = (...)` or `{ ... }`, and not one by one. From 5.36 that can matter.
   * @defaultValue false
   */
  readonly assign?: boolean | undefined;
  /** The order in which `keys` is to give them. Those left out may come anywhere. */
  readonly order: readonly Scalar[];
}

/** A search is hopeless if there are this many times more orders than tries. */
const HOPELESS_ODDS = 10;

export function orderMatcher(wanted: WantedOrder, maxTries: number): (runtime: PerlRuntime) => boolean {
  if (!Array.isArray(wanted?.keys) || !Array.isArray(wanted.order)) {
    throw new TypeError("findSeed takes a predicate, or an order such as { keys: ['a', 'b'], order: ['b', 'a'] }");
  }
  const keys = Array.from(wanted.keys, (key: Scalar) => toPerlString(key));
  const ranks = rankKeys(wanted.order, new Set(keys));
  refuseHopeless(ranks.size, maxTries);
  const pairs = keys.map((key) => [key, ranks.get(key)] as const);

  return (runtime) => {
    const hash = new PerlHash<number | undefined>(undefined, { runtime });
    if (wanted.assign) hash.assign(pairs);
    else for (const [key, rank] of pairs) hash.set(key, rank);
    let nextRank = 0;
    return hash.values().every((rank) => rank === undefined || rank === nextRank++);
  };
}

/** The place of each key in `order`, which must name stored keys, and each only once. */
export function rankKeys(order: readonly Scalar[], stored: ReadonlySet<string>): Map<string, number> {
  if (order.length === 0) throw new RangeError('The order is empty. Name the keys as they are to come');
  const ranks = new Map<string, number>();
  for (const item of order) {
    const key = toPerlString(item);
    if (!stored.has(key)) throw new RangeError(`The order names ${displayKey(key)}, which is not among the keys`);
    if (ranks.has(key)) throw new RangeError(`The order names ${displayKey(key)} twice, but a hash gives a key once`);
    ranks.set(key, ranks.size);
  }
  return ranks;
}

function refuseHopeless(orderedKeys: number, maxTries: number): void {
  let mostKeys = 1;
  for (let orders = 2; orders <= HOPELESS_ODDS * maxTries; orders *= mostKeys + 1) mostKeys++;
  if (orderedKeys <= mostKeys) return;
  throw new RangeError(
    `Too many keys: ${orderedKeys} keys have ${orderedKeys}! orders, and ${maxTries.toLocaleString('en')} tries are ` +
      `enough for ${mostKeys} keys at most. Leave out of the order the keys whose place does not matter`,
  );
}
