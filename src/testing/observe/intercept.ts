// Stands between a program and its hashes while a check runs. At any other time no wrapper exists.
import type { HashBody } from '../../hash/body';
import { PlainBody } from '../../hash/plain-body';
import { TiedBody } from '../../hash/tied-body';
import { whenDone } from '../../runtime/promises';

const OPERATIONS = [
  'store',
  'update',
  'delete',
  'assign',
  'undef',
  'presize',
  'rewind',
  'eachKey',
  'each',
  'saveIterator',
  'count',
  'keys',
  'values',
  'entries',
  'snapshot',
  'scalar',
] as const;

type Operation = (typeof OPERATIONS)[number];

export type Body = HashBody<unknown>;

/** What to do in place of some operations. `proceed` does what would have been done. */
export type Interceptor = {
  readonly [Name in Operation]?: (
    body: Body,
    proceed: () => ReturnType<Body[Name]>,
    ...args: Parameters<Body[Name]>
  ) => ReturnType<Body[Name]>;
};

type Method = (this: Body, ...args: unknown[]) => unknown;
type Handler = (body: Body, proceed: () => unknown, ...args: unknown[]) => unknown;

/** Every idiom and module ends up in these methods, so none needs a wrapper of its own. */
const PROTOTYPES = [PlainBody.prototype, TiedBody.prototype] as unknown as Record<Operation, Method>[];
let unwrappers: (() => void)[] = [];

/** The latest comes last, and sees a call first. Asynchronous checks may end in any order. */
const interceptors: Interceptor[] = [];
const hiddenBodies = new WeakSet<Body>();

/** The body that is at work. Its calls to itself, as from `assign` to `store`, are not the program's. */
let busyBody: Body | undefined;

/** Runs `fn` with `interceptor` in place, until it returns or throws or its promise settles. */
export function intercepting<Result>(interceptor: Interceptor, fn: () => Result): Result {
  if (interceptors.push(interceptor) === 1) {
    unwrappers = PROTOTYPES.flatMap((methods) => OPERATIONS.map((name) => wrap(methods, name)));
  }
  return whenDone(fn, () => {
    interceptors.splice(interceptors.indexOf(interceptor), 1);
    if (interceptors.length === 0) unwrappers.forEach((unwrap) => unwrap());
  });
}

/** Marks a body that a check keeps for its own use. */
export function hideFromInterceptors(body: Body): void {
  hiddenBodies.add(body);
}

export { isTied } from '../../hash/tied-body';

/** Returns the way to undo it. */
function wrap(methods: Record<Operation, Method>, name: Operation): () => void {
  const original = methods[name];

  function dispatch(body: Body, args: unknown[], level: number): unknown {
    if (level >= 0) {
      const handler = interceptors[level]?.[name] as Handler | undefined;
      const proceed = (): unknown => dispatch(body, args, level - 1);
      return handler ? handler(body, proceed, ...args) : proceed();
    }
    const outer = busyBody;
    busyBody = body;
    try {
      return original.apply(body, args);
    } finally {
      busyBody = outer;
    }
  }

  methods[name] = function (...args) {
    if (this === busyBody || hiddenBodies.has(this)) return original.apply(this, args);
    return dispatch(this, args, interceptors.length - 1);
  };
  return () => (methods[name] = original);
}
