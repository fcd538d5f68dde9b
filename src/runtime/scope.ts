// Where the ambient runtime is kept. Reading it from here does not bring `PerlRuntime` into a bundle.
import type { PerlRuntime } from './perl-runtime';
import { createTaskLocal, type TaskLocal } from './task-local';

/** The whole program, or one call of `withRuntime`. */
interface Scope {
  runtime: PerlRuntime | undefined;
}

const outermost: Scope = { runtime: undefined };
/** Made on first need, since an async context slows down every promise. */
let scopes: TaskLocal<Scope> | undefined;

export function currentScope(): Scope {
  return scopes?.getStore() ?? outermost;
}

export function inNewScope<Result>(runtime: PerlRuntime, fn: () => Result): Result {
  return (scopes ??= createTaskLocal()).run({ runtime }, fn);
}
