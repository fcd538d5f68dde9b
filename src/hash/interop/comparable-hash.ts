import { currentRuntime } from '../../runtime/ambient';
import type { HashBody } from '../body';
import { type Pair, readPairs } from '../keys';
import { PlainBody } from '../plain-body';
import { consoleStandIn, orderedObject } from './display';
import { IS_MAP, IS_SET, isComparing, listsKey, passesForMap, readMarker } from './immutable-markers';
import { copiedEntries, Hidden, INTERNALS, showEntries, stableEntries } from './visible-contents';

/**
 * The base class of `PerlHash`: all that lets assertion libraries compare a hash, and consoles print it.
 * None of it moves an iterator or draws from the rand bits.
 */
export abstract class ComparableHash<V> {
  /** @internal */
  [INTERNALS]: Hidden<HashBody<V>>;

  /** @internal */
  constructor(body: HashBody<V>) {
    this[INTERNALS] = new Hidden(body);
    showEntries(this, sortedPairs);
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return consoleStandIn(this, getBody(this).snapshot('glance'));
  }

  /** @internal */
  get [IS_MAP](): boolean {
    return passesForMap(this, () => getBody(this).size === glance(this).length);
  }

  /** @internal */
  get [IS_SET](): boolean {
    return readMarker(this, IS_SET);
  }
}

/** @internal */
export function getBody<V>(hash: ComparableHash<V>): HashBody<V> {
  return hash[INTERNALS].reveal() ?? rebuildCopy(hash);
}

/** @internal */
export function setBody<V>(hash: ComparableHash<V>, body: HashBody<V>): void {
  hash[INTERNALS] = new Hidden(body);
}

/** @internal What `has` must tell a test runner that is comparing a tied hash. `undefined` for any other caller. */
export function hasForRunner<V>(hash: ComparableHash<V>, key: unknown): boolean | undefined {
  if (!isComparing() || getBody(hash) instanceof PlainBody) return undefined;
  return listsKey(getBody(hash), key, () => glance(hash));
}

/** @internal What `toJSON` gives a test runner that prints a hash, or its own copy of one. */
export function jsonForRunner<V>(hash: ComparableHash<V>): Record<string, V> {
  return orderedObject(glance(hash));
}

/** The pairs of a hash, or of a copy that was made property by property. */
function glance<V>(hash: ComparableHash<V>): Pair<V>[] {
  return hash[INTERNALS].reveal()?.snapshot('glance') ?? (copiedEntries(hash) as Pair<V>[]);
}

/**
 * What assertion libraries compare. An object would not do, as some ignore its undefined values, nor a `Map`, inside
 * which lodash ignores the order of arrays.
 */
function sortedPairs(this: ComparableHash<unknown>): Pair<unknown>[] {
  const pairs = glance(this).sort(([a], [b]) => (a < b ? -1 : 1));
  return stableEntries(this, pairs, (a, b) => a[0] === b[0] && Object.is(a[1], b[1]));
}

/** A copy such as lodash's `cloneDeep` makes has the pairs but no table. This gives it one, in the ambient runtime. */
function rebuildCopy<V>(copy: ComparableHash<V>): HashBody<V> {
  const body = new PlainBody<V>(currentRuntime());
  body.assign(readPairs(copiedEntries(copy) as Pair<V>[], body.runtime));
  setBody(copy, body);
  showEntries(copy, sortedPairs);
  return body;
}
