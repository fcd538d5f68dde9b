import { PerlRuntime } from './perl-runtime';

interface Scope {
  runtime: PerlRuntime | undefined;
}

/** The outermost scope, then one for each `withRuntime` that has not ended. They may end in any order. */
const scopes: Scope[] = [{ runtime: undefined }];

/** The runtime that new hashes belong to. The first one comes from the environment. */
export function currentRuntime(): PerlRuntime {
  return (scopes[scopes.length - 1].runtime ??= PerlRuntime.fromEnv());
}

/** Makes `runtime` the ambient one: for good, or until the `withRuntime` around this call ends. */
export function setRuntime(runtime: PerlRuntime): void {
  scopes[scopes.length - 1].runtime = checkedRuntime(runtime);
}

/**
 * Runs `fn` with `runtime` as the ambient one, until it returns or throws or, if it returns a promise, until that
 * settles. There is one ambient runtime, so asynchronous calls that overlap all see the latest.
 */
export function withRuntime<Result>(runtime: PerlRuntime, fn: () => Result): Result {
  const scope: Scope = { runtime: checkedRuntime(runtime) };
  scopes.push(scope);
  return whenDone(fn, () => scopes.splice(scopes.indexOf(scope), 1));
}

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

export function checkedRuntime(runtime: PerlRuntime): PerlRuntime {
  if (runtime instanceof PerlRuntime) return runtime;
  throw new TypeError("Expected a PerlRuntime, such as new PerlRuntime({ version: '5.36' })");
}
