// Tells when the program looks into an array that a hash has handed it. That sets a loop apart from a stray call.

/** Gives the pair accessors. A `Proxy` would be simpler, but `structuredClone` refuses one. */
export function watchPair(pair: unknown[], onRead: () => void): void {
  const items = [...pair];
  for (const index of [0, 1]) {
    const get = (): unknown => (onRead(), items[index]);
    Object.defineProperty(pair, index, { get, set: (item: unknown) => (items[index] = item) });
  }
  // Otherwise `console.log` would print the accessors.
  Object.defineProperty(pair, Symbol.for('nodejs.util.inspect.custom'), { value: () => [...pair] });
}

/** Returns a stand-in for the list. Being asked for `then`, as whatever is awaited is, does not count. */
export function watchList(list: unknown[], onRead: () => void): unknown[] {
  return new Proxy(list, { get: (_, name): unknown => (name !== 'then' && onRead(), Reflect.get(list, name)) });
}
