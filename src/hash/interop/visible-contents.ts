// node:assert, chai, lodash, bun:test and `structuredClone` go by an object's own enumerable properties. Two hashes with
// the same pairs may have different tables, so a hash or a list object has just two such properties:
//
//   { '[[Entries]]': a getter for its contents, [INTERNALS]: what looks like an empty object, and holds the table }

/** The own property that shows the contents. Browsers' consoles use this name for a `Map`'s, and no subclass will. */
export const ENTRIES = '[[Entries]]';

/** The same for an array object. With one name for both, a comparison that ignores classes would confuse them. */
export const ITEMS = '[[Items]]';

/** The own property that holds a `Hidden`. */
export const INTERNALS = Symbol('internals');

/**
 * Keeps state where no comparison sees it. Making a property non-enumerable would double the cost of a new hash, and a
 * `#private` field of the hash itself would be out of reach through a `Proxy`.
 */
export class Hidden<State> {
  readonly #state: State;

  constructor(state: State) {
    this.#state = state;
  }

  /** `undefined` in a copy that was made property by property, as by lodash's `cloneDeep` or for a runner's diff. */
  reveal(): State | undefined {
    return #state in this ? this.#state : undefined;
  }

  /** `checkOrderIndependent` refuses an object with private state, unless its JSON says what to compare. */
  toJSON(): object {
    return {};
  }
}

const IN_BUN = 'Bun' in globalThis;

/** Gives `owner` its `ENTRIES`. Pass the same `read` for all objects of a class, or each gets a shape of its own. */
export function showEntries<Owner extends object>(
  owner: Owner,
  read: (this: Owner) => unknown[],
  name = ENTRIES,
): void {
  // Bun's `toMatchObject` reads private fields too.
  if (IN_BUN) Object.defineProperty(owner, INTERNALS, { enumerable: false });
  // This is a sixth faster than `Object.defineProperty`.
  (owner as Owner & { __defineGetter__(name: string, get: () => unknown): void }).__defineGetter__(name, read);
}

/** What each object has shown since the last microtask. Forgetting it then lets deleted values be collected. */
let shown: WeakMap<object, unknown[]> | undefined;

/**
 * `entries`, or the array that `owner` last showed if that has the same items. Some libraries notice a cycle only on
 * meeting the very same array again, and would never finish with a hash that contains itself.
 */
export function stableEntries<Entry>(
  owner: object,
  entries: Entry[],
  isSame: (a: Entry, b: Entry) => boolean,
): Entry[] {
  if (shown === undefined) {
    shown = new WeakMap();
    void Promise.resolve().then(() => (shown = undefined));
  }
  const last = shown.get(owner) as Entry[] | undefined;
  if (last?.length === entries.length && entries.every((entry, i) => isSame(entry, last[i]))) return last;
  shown.set(owner, entries);
  return entries;
}

/** The contents of a copy that was made property by property: there, `ENTRIES` is a plain array and no getter. */
export function copiedEntries(copy: object, name = ENTRIES): unknown[] {
  const entries: unknown = Object.getOwnPropertyDescriptor(copy, name)?.value;
  if (Array.isArray(entries)) return entries;
  throw new TypeError('This copy or deep proxy of a hash cannot reach its contents. Use the hash itself, or dclone');
}
