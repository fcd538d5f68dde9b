// Jest is named only in types, and only by declarations that merge with its own if it is there.
// This lets the compiler find the module that is extended below. It is left out of the build.
import type {} from 'expect';

import { checkedCallback } from '../runtime/callbacks';
import { FUNCTION_TO_RUN } from './arguments';
import { attempt, perform, type Procedure } from './observe/attempt';
import { checkOrderIndependent, OrderDependenceError } from './order/check-order-independent';
import type { SweepOptions } from './order/sweep';

/** The matchers as `expect(received)` offers them. */
export interface OrderMatchers<Result = void, Received = unknown> {
  /** `checkOrderIndependent` on the function. Await it if the function is asynchronous. */
  toBeOrderIndependent(
    options?: SweepOptions,
  ): Received extends (...args: never[]) => PromiseLike<unknown> ? Promise<void> : Result;
}

/* eslint-disable @typescript-eslint/no-namespace, @typescript-eslint/no-empty-object-type -- how Jest is extended */
declare global {
  namespace jest {
    interface Matchers<R, T> extends OrderMatchers<R, T> {}
  }
}

declare module 'expect' {
  interface Matchers<R extends void | Promise<void>, T> extends OrderMatchers<R, T> {}
}
/* oxlint-enable */

interface Verdict {
  pass: boolean;
  message: () => string;
}

/** For `expect.extend(orderMatchers)`. */
export const orderMatchers = {
  toBeOrderIndependent(this: void, received: unknown, options?: SweepOptions): Verdict | Promise<Verdict> {
    checkedCallback(received, 'toBeOrderIndependent', FUNCTION_TO_RUN);
    return perform(judge(received as () => unknown, options));
  },
};

function* judge(fn: () => unknown, options: SweepOptions | undefined): Procedure<Verdict> {
  const outcome = yield* attempt(() => checkOrderIndependent(fn, options));
  if (!outcome.threw) {
    return { pass: true, message: () => 'Expected the result to depend on hash order, but every seed gave the same' };
  }
  const { error } = outcome;
  // Any other error must fail the test, with or without `.not`.
  if (!(error instanceof OrderDependenceError)) throw error;
  return { pass: false, message: () => error.message };
}
