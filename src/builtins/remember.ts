/** A program has a few dozen formats or patterns. One that builds them from its input must not fill the memory. */
const MOST_ENTRIES = 1000;

/** Stores `value` in a cache of bounded size, and returns it. */
export function remember<V>(cache: Map<string, V>, key: string, value: V): V {
  if (cache.size >= MOST_ENTRIES) cache.clear();
  cache.set(key, value);
  return value;
}
