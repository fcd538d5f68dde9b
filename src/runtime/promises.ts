/** A `try`/`finally` that also waits for a promise which `fn` returns. */
export function whenDone<Result>(fn: () => Result, cleanUp: () => unknown): Result {
  let pending = false;
  try {
    const result = fn();
    if (!isThenable(result)) return result;
    pending = true;
    return Promise.resolve(result).finally(cleanUp) as Result;
  } finally {
    if (!pending) cleanUp();
  }
}

/** Promises from another realm, such as Jest's sandbox, fail `instanceof`. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && 'then' in value && typeof value.then === 'function';
}
