import { inheritEarlyAddresses } from './addresses';
import { PerlRuntime } from './perl-runtime';
import { currentScope, inNewScope } from './scope';

/** Tells a hash that took the runtime of its day from one that was given its own. */
const ambientRuntimes = new WeakSet<PerlRuntime>();

/** The runtime that new hashes belong to. The first one comes from the environment. */
export function currentRuntime(): PerlRuntime {
  return (currentScope().runtime ??= firstRuntime());
}

/** Makes `runtime` the ambient one: for good, or for the rest of the `withRuntime` around this call. */
export function setRuntime(runtime: PerlRuntime): void {
  currentScope().runtime = markAmbient(runtime);
}

/**
 * Runs `fn`, and the asynchronous work that it starts, with `runtime` as the ambient one. Other tasks keep theirs.
 * A browser has no async context: there it lasts until `fn` ends or its promise settles, and all tasks see the latest.
 */
export function withRuntime<Result>(runtime: PerlRuntime, fn: () => Result): Result {
  return inNewScope(markAmbient(runtime), fn);
}

export function hasBeenAmbient(runtime: PerlRuntime): boolean {
  return ambientRuntimes.has(runtime);
}

export function checkedRuntime(runtime: PerlRuntime): PerlRuntime {
  if (runtime instanceof PerlRuntime) return runtime;
  throw new TypeError("Expected a PerlRuntime, such as new PerlRuntime({ version: '5.36' })");
}

function firstRuntime(): PerlRuntime {
  const runtime = PerlRuntime.fromEnv();
  inheritEarlyAddresses(runtime);
  return markAmbient(runtime);
}

function markAmbient(runtime: PerlRuntime): PerlRuntime {
  ambientRuntimes.add(checkedRuntime(runtime));
  return runtime;
}
