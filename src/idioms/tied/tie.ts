import { BODY, type PerlHash } from '../../hash/perl-hash';
import type { PlainBody } from '../../hash/plain-body';
import { bodyOf } from '../../hash/xs';
import { perlSays } from '../../runtime/messages';
import type { TieHandler } from './handler';
import { TiedBody } from './tied-body';

/**
 * `tie %h, ...`: hides the hash's contents, and sends every operation to `handler`, which it returns.
 * A hash that is already tied drops its old handler, without a call to `UNTIE`.
 */
export function tie<V, Handler extends TieHandler<V>>(hash: PerlHash<V>, handler: Handler & TieHandler<V>): Handler {
  const hidden = beneathTie(hash, 'tie');
  if (typeof handler !== 'object' || handler === null) {
    throw new TypeError('tie takes an object with methods such as FETCH and STORE. For a class, pass new Class()');
  }
  if (hidden.restricted) throw new Error(perlSays.readOnly);

  // Rewinding an idle iterator could allocate it, which perl does not do here.
  if (hidden.riter !== -1) hidden.rewind();
  hash[BODY] = new TiedBody(handler, hidden);
  return handler;
}

/** `untie %h`: calls `UNTIE` if there is one, and brings back the hash's own contents. An untied hash is left alone. */
export function untie<V>(hash: PerlHash<V>): void {
  const body = tiedBodyOf(hash, 'untie');
  if (body === undefined) return;
  if (typeof body.handler.UNTIE === 'function') body.handler.UNTIE();
  hash[BODY] = body.hidden;
}

/** `tied %h`: the handler, or `undefined` if the hash is not tied. */
export function tied<V>(hash: PerlHash<V>): TieHandler<V> | undefined {
  return tiedBodyOf(hash, 'tied')?.handler;
}

/** The hash's own table, which is where C code that ignores a tie ends up. */
export function beneathTie<V>(hash: PerlHash<V>, caller: string): PlainBody<V> {
  return tiedBodyOf(hash, caller)?.hidden ?? (hash[BODY] as PlainBody<V>);
}

export function isTied(hash: PerlHash<unknown>, caller: string): boolean {
  return tiedBodyOf(hash, caller) !== undefined;
}

function tiedBodyOf<V>(hash: PerlHash<V>, caller: string): TiedBody<V> | undefined {
  const body = bodyOf(hash, caller);
  return body instanceof TiedBody ? (body as TiedBody<V>) : undefined;
}
