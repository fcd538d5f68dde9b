import { getBody, type PerlHash } from '../hash/perl-hash';
import { PlainBody } from '../hash/plain-body';
import { ownTable } from '../hash/tied-body';
import { checkedHash, newHash } from '../hash/xs';
import { checkedRuntime, currentRuntime } from '../runtime/ambient';
import type { PerlRuntime } from '../runtime/perl-runtime';
import { whenDone } from '../runtime/promises';

/** One `my %h` of a Perl program. Each time round it is empty, but has the buckets that it had the last time. */
export interface LexicalHash<V> {
  /** Runs the declaration, in a loop or in a sub that does not recurse. */
  my(runtime?: PerlRuntime): PerlHash<V>;
  /** Runs the declaration and `body` as its scope. As in perl, each depth of recursion has a hash of its own. */
  scope<Result>(body: (hash: PerlHash<V>) => Result, runtime?: PerlRuntime): Result;
  /** The two halves of `scope`, for a block that `break` or `return` may leave. Call `leave` in a `finally`. */
  enter(runtime?: PerlRuntime): PerlHash<V>;
  leave(runtime?: PerlRuntime): void;
  /** Says that a reference to `hash` outlives the scope, as in `return \%h`. The next one then starts afresh. */
  escape(hash: PerlHash<V>): PerlHash<V>;
}

/** A variable's last hash at each depth of recursion. Of one whose scope has ended, only its buckets are left. */
interface Pad<V> {
  depth: number;
  readonly hashes: (PerlHash<V> | PlainBody<V> | undefined)[];
}

/** Declares a `my %h` that is run more than once. Call it once, outside the sub or loop. */
export function lexicalHash<V = unknown>(): LexicalHash<V> {
  const pads = new WeakMap<PerlRuntime, Pad<V>>();

  function padOf(runtime: PerlRuntime): Pad<V> {
    let pad = pads.get(runtime);
    if (pad === undefined) pads.set(checkedRuntime(runtime), (pad = { depth: 0, hashes: [] }));
    return pad;
  }

  function my(runtime: PerlRuntime = currentRuntime()): PerlHash<V> {
    const { hashes, depth } = padOf(runtime);
    const last = hashes[depth];
    // Perl clears the old hash. A new one in the same state is as exact, and spares a caller who still holds the old.
    const hash = newHash<V>(runtime);
    if (last !== undefined) tableOf(hash).startLike(tableOf(last));
    return (hashes[depth] = hash);
  }

  function enter(runtime: PerlRuntime = currentRuntime()): PerlHash<V> {
    const hash = my(runtime);
    padOf(runtime).depth++;
    return hash;
  }

  function leave(runtime: PerlRuntime = currentRuntime()): void {
    const pad = padOf(runtime);
    if (pad.depth === 0) throw new Error('leave was called more often than enter');
    const last = pad.hashes[--pad.depth];
    if (last === undefined) return;
    const emptied = new PlainBody<V>(runtime);
    emptied.startLike(tableOf(last));
    pad.hashes[pad.depth] = emptied;
  }

  function scope<Result>(body: (hash: PerlHash<V>) => Result, runtime: PerlRuntime = currentRuntime()): Result {
    if (typeof body !== 'function') throw new TypeError('scope takes a function, such as (hash) => { ... }');
    const hash = enter(runtime);
    return whenDone(
      () => body(hash),
      () => leave(runtime),
    );
  }

  function escape(hash: PerlHash<V>): PerlHash<V> {
    const { hashes } = padOf(checkedHash(hash, 'escape').runtime);
    if (hashes.includes(hash)) hashes[hashes.indexOf(hash)] = undefined;
    return hash;
  }

  return { my, scope, enter, leave, escape };
}

function tableOf<V>(hash: PerlHash<V> | PlainBody<V>): PlainBody<V> {
  return hash instanceof PlainBody ? hash : ownTable(getBody(hash));
}
