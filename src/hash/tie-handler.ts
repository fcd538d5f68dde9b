import type { Scalar } from '../scalar/stringify';

/** The object that a hash is tied to. As in Perl, a method need only be there once something calls it. */
export interface TieHandler<V = unknown> {
  FETCH?(key: string): V | undefined;
  STORE?(key: string, value: V): unknown;
  /** The result is read by Perl's truth, so `'0'` is false. */
  EXISTS?(key: string): unknown;
  DELETE?(key: string): V | undefined | void;
  CLEAR?(): unknown;
  /** Starts a walk. `undefined` or `null` says that there are no keys. */
  FIRSTKEY?(): Scalar;
  /** `undefined` or `null` ends the walk. */
  NEXTKEY?(lastKey: string): Scalar;
  /** `scalar %h`. Without it, `FIRSTKEY` decides. */
  SCALAR?(): Scalar;
  /** Called by `untie`, while the hash is still tied. */
  UNTIE?(): unknown;
}

/** `handler`, once it is known to have `method`. */
export function having<V, Method extends keyof TieHandler<V>>(
  handler: TieHandler<V>,
  method: Method,
): Required<Pick<TieHandler<V>, Method>> {
  if (typeof handler[method] === 'function') return handler as Required<Pick<TieHandler<V>, Method>>;
  throw new TypeError(`Can't locate object method "${method}" via package "${handler.constructor?.name || 'Object'}"`);
}
