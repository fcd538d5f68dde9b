// Lets one piece of code serve synchronous and asynchronous callbacks alike.
import { isThenable } from '../../runtime/promises';

export type Outcome<Value = unknown> =
  { readonly threw: false; readonly value: Value } | { readonly threw: true; readonly error: unknown };

/** A procedure that yields each call it wants made, and is sent how that ended. */
export type Procedure<Result> = Generator<() => unknown, Result, Outcome>;

/** Within a procedure, `yield* attempt(fn)` is `fn()`, awaited if need be, and caught. */
export function* attempt<Value>(fn: () => Value): Procedure<Outcome<Awaited<Value>>> {
  return (yield fn) as Outcome<Awaited<Value>>;
}

/** Runs a procedure synchronously until one of its calls returns a promise, and from there on asynchronously. */
export function perform<Result>(procedure: Procedure<Result>): Result | Promise<Result> {
  let step = procedure.next();
  while (!step.done) {
    const outcome = settle(step.value);
    if (isThenable(outcome)) return finish(procedure, outcome);
    step = procedure.next(outcome);
  }
  return step.value;
}

async function finish<Result>(procedure: Procedure<Result>, pending: Promise<Outcome>): Promise<Result> {
  let step = procedure.next(await pending);
  while (!step.done) step = procedure.next(await settle(step.value));
  return step.value;
}

function settle(fn: () => unknown): Outcome | Promise<Outcome> {
  const returned = (value: unknown): Outcome => ({ threw: false, value });
  const threw = (error: unknown): Outcome => ({ threw: true, error });
  try {
    const value = fn();
    return isThenable(value) ? Promise.resolve(value).then(returned, threw) : returned(value);
  } catch (error) {
    return threw(error);
  }
}

/** The text of whatever was thrown. Errors from another realm fail `instanceof`. */
export function messageOf(error: unknown): string {
  if (typeof error !== 'object' || error === null) return String(error);
  return 'message' in error ? String(error.message) : Object.prototype.toString.call(error);
}
