/**
 * Returns `callback`, if it is a function. JavaScript callers have no compiler to tell them that it is not.
 * @param wanted Goes on from "CALLER takes" in the error.
 */
export function checkedCallback<Callback>(callback: Callback, caller: string, wanted = 'a function'): Callback {
  if (typeof callback === 'function') return callback;
  throw new TypeError(`${caller} takes ${wanted}; got ${callback === null ? 'null' : typeof callback}`);
}
