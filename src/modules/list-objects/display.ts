/** Node finds cycles by identity, so it must be handed the same object for an array each time. */
const standIns = new WeakMap<object, unknown[]>();

/** An `Array` under the object's class name, which Node prints as `ArrayObject(2) [ 1, 2 ]`. */
export function arrayStandIn(array: object, items: readonly unknown[]): unknown[] {
  const standIn = standIns.get(array) ?? namedArray(array.constructor.name);
  standIns.set(array, standIn);
  standIn.length = 0;
  for (const item of items) standIn.push(item);
  // Printing is synchronous, and the copy need not outlive it.
  void Promise.resolve().then(() => standIns.delete(array));
  return standIn;
}

function namedArray(name: string): unknown[] {
  return new (Object.defineProperty(class extends Array<unknown> {}, 'name', { value: name }))();
}
