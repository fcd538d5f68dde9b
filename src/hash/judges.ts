// How assertion libraries, test runners and `structuredClone` see a hash or a list object.
// They go by an object's own enumerable properties, so those must show the contents and nothing of the table.

/** The own property that shows the contents. Browsers' consoles give a `Map`'s this name, and no subclass will. */
export const ENTRIES = '[[Entries]]';

/** The same for an array object. Under one name, a judge that ignores classes would take it for a hash. */
export const ITEMS = '[[Items]]';

/** The own property that holds a `Hidden`. */
export const INTERNALS = Symbol('internals');

/**
 * State that judges take for an empty object. A second call to make a property non-enumerable would double the cost of
 * a new hash, and a `#private` field of the hash itself would be out of reach through a `Proxy`.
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

  /** Tells the order checks, which refuse private state, that nothing here is to be compared. */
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

/** `entries`, or the array that `owner` last showed if that still holds. Some judges find cycles by its identity. */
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

/** The `ENTRIES` that a copy took from its original. */
export function copiedEntries(copy: object, name = ENTRIES): unknown[] {
  const entries: unknown = Object.getOwnPropertyDescriptor(copy, name)?.value;
  if (Array.isArray(entries)) return entries;
  throw new TypeError('This copy or deep proxy of a hash cannot reach its contents. Use the hash itself, or dclone');
}
