// Variables that follow the async context, so that tasks which overlap each see their own value.
import { whenDone } from './promises';

/** The part of Node's `AsyncLocalStorage` that is used here. */
export interface TaskLocal<Value> {
  getStore(): Value | undefined;
  /** Runs `fn`, and all that it starts, with `value`. */
  run<Result>(value: Value, fn: () => Result): Result;
}

interface AsyncHooks {
  AsyncLocalStorage: new <Value>() => TaskLocal<Value>;
}

/** Only the CommonJS build has it. */
declare const module: { require(name: string): AsyncHooks };

/** Loaded without an `import`, which a bundler for browsers could not resolve. */
function asyncHooks(): AsyncHooks | undefined {
  const name = 'node:async_hooks';
  try {
    // Node has `getBuiltinModule` only from 20.16 and 22.3 on.
    return globalThis.process?.getBuiltinModule?.(name) ?? module.require(name);
  } catch {
    // A browser has neither way to load it.
    return undefined;
  }
}

/** Without an async context, as in a browser: the latest value whose function has not ended. */
export class LatestValue<Value> implements TaskLocal<Value> {
  /** The values whose functions have not ended, oldest first. */
  readonly open: Value[] = [];

  getStore(): Value | undefined {
    return this.open.at(-1);
  }

  run<Result>(value: Value, fn: () => Result): Result {
    this.open.push(value);
    return whenDone(fn, () => this.open.splice(this.open.lastIndexOf(value), 1));
  }
}

export function createTaskLocal<Value>(): TaskLocal<Value> {
  const Storage = asyncHooks()?.AsyncLocalStorage;
  return Storage ? new Storage<Value>() : new LatestValue<Value>();
}
