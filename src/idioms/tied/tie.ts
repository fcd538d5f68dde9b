import { BODY, PerlHash } from '../../hash/perl-hash';
import { bodyOf, controlsOf } from '../../hash/xs';
import { perlSays } from '../../runtime/messages';
import type { TieHandler } from './handler';
import { TiedBody } from './tied-body';

/**
 * `tie %h, ...`: hides the hash's contents, and sends every operation to `handler`, which it returns.
 * A hash that is already tied drops its old handler, without a call to `UNTIE`.
 */
export function tie<V, Handler extends TieHandler<V>>(hash: PerlHash<V>, handler: Handler & TieHandler<V>): Handler {
  const table = beneathTie(hash, 'tie');
  if (typeof handler !== 'object' || handler === null) {
    throw new TypeError('tie takes an object with methods such as FETCH and STORE. For a class, pass new Class()');
  }
  if (controlsOf(table, 'tie').restricted) throw new Error(perlSays.readOnly);

  const hidden = table[BODY];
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
export function beneathTie<V>(hash: PerlHash<V>, caller: string): PerlHash<V> {
  const body = tiedBodyOf(hash, caller);
  if (body === undefined) return hash;
  const table = new PerlHash<V>(undefined, { runtime: body.runtime });
  table[BODY] = body.hidden;
  return table;
}

function tiedBodyOf<V>(hash: PerlHash<V>, caller: string): TiedBody<V> | undefined {
  const body = bodyOf(hash, caller);
  return body instanceof TiedBody ? (body as TiedBody<V>) : undefined;
}
