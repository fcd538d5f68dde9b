import { type PerlHash, setBody } from '../../hash/perl-hash';
import type { TieHandler } from '../../hash/tie-handler';
import { TieStdHash } from '../../hash/tie-std-hash';
import { isTied, ownTable, TiedBody } from '../../hash/tied-body';
import { bodyOf } from '../../hash/xs';
import { perlSays } from '../../runtime/messages';

/**
 * `tie %h, ...`: hides the hash's contents, and sends every operation to `handler`, which it returns.
 * A hash that is already tied drops its old handler, without a call to `UNTIE`.
 */
export function tie<V, Handler extends TieHandler<V>>(hash: PerlHash<V>, handler: Handler & TieHandler<V>): Handler {
  const hidden = ownTable(bodyOf(hash, 'tie'));
  if (typeof handler !== 'object' || handler === null) {
    throw new TypeError('tie takes an object with methods such as FETCH and STORE. For a class, pass new Class()');
  }
  const owner: unknown = handler instanceof TieStdHash ? handler.storage : handler;
  if (owner === hash) throw new Error(perlSays.selfTie);
  if (hidden.restricted) throw new Error(perlSays.readOnly);

  // Rewinding an idle iterator could allocate it, which perl does not do here.
  if (hidden.riter !== -1) {
    if (hidden.runtime.release.tieRewinds) hidden.rewind();
    else hidden.leaveChain();
  }
  setBody(hash, new TiedBody(handler, hidden));
  return handler;
}

/** `untie %h`: calls `UNTIE` if there is one, and brings back the hash's own contents. An untied hash is left alone. */
export function untie<V>(hash: PerlHash<V>): void {
  const body = bodyOf(hash, 'untie');
  if (!isTied(body)) return;
  if (typeof body.handler.UNTIE === 'function') body.handler.UNTIE();
  setBody(hash, body.hidden);
}

/** `tied %h`: the handler, or `undefined` if the hash is not tied. */
export function tied<V>(hash: PerlHash<V>): TieHandler<V> | undefined {
  const body = bodyOf(hash, 'tied');
  return isTied(body) ? body.handler : undefined;
}
