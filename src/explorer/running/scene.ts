import type { HashInspection } from '../..';
import { displayName } from '../narrating/wording';
import type { Journal } from './events';
import type { Locations } from './locations';
import type { Container, Hash, Value } from './values';

/** What only a walk can tell of a hash. */
export interface Walk {
  /** The keys in the order that `keys` would give if it came next. */
  readonly order: readonly string[];
  /** The mask of that walk. It is known even when perl has yet to draw it, and absent only before 5.18. */
  readonly walkMask: number | undefined;
  /** While LAZYDEL is set, the key that `each` would return next. */
  readonly afterDeleted: string | undefined;
  /** The bucket that the deleted entry was in, if its key tells. After a split it is not the iterator's. */
  readonly deletedBucket?: number | undefined;
}

/** A hash as a step leaves it. */
export interface HashState extends Omit<Walk, 'order'> {
  /** With its sigil, as in `%h` or `%{$h{a}}`. */
  readonly name: string;
  readonly inspection: HashInspection;
  /** The hash before the step, if the step worked on it. */
  readonly previous: HashInspection | undefined;
  /** The pairs in the order of the walk. */
  readonly entries: readonly (readonly [key: string, value: Value])[];
  /** What `scalar %h` would give. */
  readonly scalar: string | number;
  /** The one key that the step stored, looked up or reached, if any. */
  readonly touchedKey: string | undefined;
}

/** All the data as a step leaves it. */
export interface Scene {
  /** Those in scope, by their names with sigils. A hash or array variable has a reference as its value. */
  readonly variables: ReadonlyMap<string, Value>;
  readonly locations: Locations;
  /** The hashes and arrays that the step worked on, the latest last. */
  readonly visits: readonly Container[];
  stateOf(hash: Hash): HashState;
}

export function hashState(hash: Hash, locations: Locations, { order, ...walk }: Walk, journal?: Journal): HashState {
  const touch = journal?.touches.get(hash);
  return {
    ...walk,
    name: displayName(hash, locations),
    inspection: hash.inspect(),
    previous: touch?.before,
    entries: order.map((key) => [key, hash.get(key)]),
    scalar: hash.scalar(),
    touchedKey: touch?.key,
  };
}
