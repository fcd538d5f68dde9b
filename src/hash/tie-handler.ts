import type { Scalar } from '../scalar/stringify';
import { behindTie, type ObservedHash } from './observer';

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

/** A handler, and the table of the hash that is tied to it. */
export interface Tie<V> {
  readonly handler: TieHandler<V>;
  readonly hidden: ObservedHash;
}

/** `magic_methcall` */
export function callHandler<V, Method extends keyof TieHandler<V>>(
  { handler, hidden }: Tie<V>,
  method: Method,
  ...args: Parameters<Required<TieHandler<V>>[Method]>
): ReturnType<Required<TieHandler<V>>[Method]> {
  const fn = handler[method];
  if (typeof fn === 'function') return behindTie(hidden, () => Reflect.apply(fn, handler, args) as never);
  throw new TypeError(`Can't locate object method "${method}" via package "${handler.constructor?.name || 'Object'}"`);
}
