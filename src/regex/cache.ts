/** A program has a few dozen patterns. One that builds them from its input must not fill the memory. */
const MOST_SOURCES = 2000;

interface Entry<V> {
  readonly flags: string;
  readonly value: V;
  /** The same source under other flags. */
  readonly sibling: Entry<V> | undefined;
}

/** `make`, remembering its results. Finding one builds no string, so it can stand in a hot loop. */
export function cached<V>(make: (source: string, flags: string) => V): (source: string, flags: string) => V {
  const entries = new Map<string, Entry<V>>();
  return (source, flags) => {
    for (let entry = entries.get(source); entry !== undefined; entry = entry.sibling) {
      if (entry.flags === flags) return entry.value;
    }
    const value = make(source, flags);
    if (entries.size >= MOST_SOURCES) entries.clear();
    entries.set(source, { flags, value, sibling: entries.get(source) });
    return value;
  };
}
