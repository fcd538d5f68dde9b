// How a hash looks to JSON.stringify and console.log.

/** A plain object with these pairs that lists its keys in this order, where JavaScript would put integers first. */
export function orderedObject<V>(pairs: readonly [string, V][]): Record<string, V> {
  const object = Object.fromEntries(pairs);
  const keys = pairs.map(([key]) => key);
  if (!keys.some((key) => /^\d+$/.test(key))) return object;
  // The object may be changed later, so its keys are looked up afresh each time.
  const ownKeys = (): (string | symbol)[] => [
    ...new Set([...keys.filter((key) => Object.hasOwn(object, key)), ...Reflect.ownKeys(object)]),
  ];
  return new Proxy(object, { ownKeys });
}

/** Node finds cycles by identity, so it must be handed the same stand-in for an object each time. */
const standIns = new WeakMap<object, object>();

/** A `Map` or an `Array` under the class name of `owner`, for Node to print in its place. */
export function standInFor<StandIn extends object>(owner: object, Kind: new () => StandIn): StandIn {
  if (!standIns.has(owner)) {
    // An object may have a `constructor` of its own.
    const { name } = (Object.getPrototypeOf(owner) as object).constructor;
    const Named = Object.defineProperty(class extends (Kind as new () => object) {}, 'name', { value: name });
    Object.defineProperty(Named.prototype, Symbol.toStringTag, { value: name });
    standIns.set(owner, new Named());
    // Printing is synchronous. Forgetting the stand-in afterwards lets deleted values be collected.
    void Promise.resolve().then(() => standIns.delete(owner));
  }
  return standIns.get(owner) as StandIn;
}

/** What Node prints, in order, as `PerlHash(1) { 'a' => 1 }`. */
export function consoleStandIn(hash: object, pairs: readonly [string, unknown][]): Map<string, unknown> {
  const standIn = standInFor(hash, Map<string, unknown>);
  // On meeting a cycle Node asks again while it is walking the stand-in, which must then stay as it is.
  const keys = [...standIn.keys()];
  if (keys.length !== pairs.length || pairs.some(([key], index) => key !== keys[index])) standIn.clear();
  for (const [key, value] of pairs) standIn.set(key, value);
  return standIn;
}
