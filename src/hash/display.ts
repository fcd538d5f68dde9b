// How a hash looks to JSON.stringify and console.log.

/** A plain object with these pairs that lists its keys in this order, where JavaScript would put integers first. */
export function orderedObject<V>(pairs: readonly [string, V][]): Record<string, V> {
  const object = Object.fromEntries(pairs);
  const rank = new Map<string | symbol, number>(pairs.map(([key], index) => [key, index]));
  const rankOf = (key: string | symbol): number => rank.get(key) ?? rank.size;
  return new Proxy(object, { ownKeys: (target) => Reflect.ownKeys(target).sort((a, b) => rankOf(a) - rankOf(b)) });
}

/** Node finds cycles by identity, so it must be handed the same object for a hash each time. */
const standIns = new WeakMap<object, Map<string, unknown>>();

/** A `Map` under the hash's class name, which Node prints in order, as `PerlHash(1) { 'a' => 1 }`. */
export function consoleStandIn(hash: object, pairs: readonly [string, unknown][]): Map<string, unknown> {
  const standIn = standIns.get(hash) ?? namedMap(hash.constructor.name);
  standIns.set(hash, standIn);
  standIn.clear();
  for (const [key, value] of pairs) standIn.set(key, value);
  // Printing is synchronous. Forgetting the stand-in afterwards lets deleted values be collected.
  void Promise.resolve().then(() => standIns.delete(hash));
  return standIn;
}

function namedMap(name: string): Map<string, unknown> {
  const Named = Object.defineProperty(class extends Map<string, unknown> {}, 'name', { value: name });
  Object.defineProperty(Named.prototype, Symbol.toStringTag, { value: name });
  return new Named();
}
