/** An object whose method is about to be called. It dies as perl does if there is none. */
export function invocant<T extends object>(object: T | undefined, method: string): T {
  if (object === undefined) throw new Error(`Can't call method "${method}" on an undefined value`);
  return object;
}
