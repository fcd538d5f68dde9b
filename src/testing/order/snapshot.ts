// A copy of a result that later runs cannot change. Primitives stand for themselves, so a large hash is cheap.
import { isReference } from '../../scalar/references';
import { contentsOf, type Part } from './contents';
import { flatCopy } from './flat';
import { labelOf, quote } from './labels';

export interface ResultSnapshot {
  /** A primitive, a flat copy (flat.ts), or an `ObjectSnapshot`. */
  readonly root: unknown;
  /** Taking the snapshot read an iterator, which may be used up now. */
  readonly iterated: boolean;
}

export class ObjectSnapshot {
  /** Their values are primitives, flat copies and `ObjectSnapshot`s. */
  parts: readonly Part[] = [];

  /** @param gettersPassed How many getters lie on the way from the result to here. */
  constructor(
    readonly label: string,
    readonly gettersPassed = 0,
  ) {}
}

/** A getter may make a new object each time, as `matrix.inverse` would, so a chain of them has to end somewhere. */
const MOST_GETTERS_PASSED = 3;

/** How far into the members of a set to look for something to sort them by. */
const SORTING_DEPTH = 5;

/** Works from a queue, so that neither a cycle nor a long chain of objects overflows the stack. */
export function snapshotOfResult(result: unknown): ResultSnapshot {
  const snapshots = new Map<object, ObjectSnapshot>();

  function visit(value: unknown, gettersPassed: number): unknown {
    if (!isReference(value)) return value;
    const snapshot = snapshots.get(value) ?? flatCopy(value);
    if (snapshot === undefined) snapshots.set(value, new ObjectSnapshot(labelOf(value), gettersPassed));
    return snapshot ?? snapshots.get(value);
  }

  const root = visit(result, 0);
  const sets: unknown[][] = [];
  let iterated = false;
  for (const [object, snapshot] of snapshots) {
    const contents = contentsOf(object, snapshot.gettersPassed < MOST_GETTERS_PASSED);
    iterated ||= contents.iterated ?? false;
    snapshot.parts = contents.parts;
    for (const { kind, values } of contents.parts) {
      const gettersPassed = snapshot.gettersPassed + Number(kind === 'getters');
      for (let i = 0; i < values.length; i++) values[i] = visit(values[i], gettersPassed);
      if (kind === 'members') sets.push(values);
    }
  }
  sets.forEach(sortMembers);
  return { root, iterated };
}

export function snapshotOfThrow(message: string): ResultSnapshot {
  return { root: new ObjectSnapshot(`throws ${quote(message)}`), iterated: false };
}

/** A value of a snapshot, as a primitive or an `ObjectSnapshot`. */
export function expand(value: unknown): unknown {
  if (!isReference(value) || value instanceof ObjectSnapshot) return value;
  return Object.assign(new ObjectSnapshot(labelOf(value)), { parts: contentsOf(value, false).parts });
}

/** What to call a value of a snapshot, without its parts. */
export function labelIn(value: unknown): string {
  return value instanceof ObjectSnapshot ? value.label : labelOf(value);
}

/** Equal sets then have their members in one order. */
function sortMembers(members: unknown[]): void {
  const keyed = members.map((member) => ({ key: sortKey(member, SORTING_DEPTH), member }));
  keyed.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
  keyed.forEach(({ member }, index) => (members[index] = member));
}

function sortKey(member: unknown, depth: number): string {
  const value = expand(member);
  if (!(value instanceof ObjectSnapshot) || depth === 0) return labelIn(value);
  const parts = value.parts.map(({ kind, names, values }) => {
    const keys = values.map((part, index) => `${names?.[index] ?? ''}:${sortKey(part, depth - 1)}`);
    return (kind === 'items' ? keys : keys.sort()).join();
  });
  return `${value.label}(${parts.join(';')})`;
}
