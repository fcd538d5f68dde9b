import { getBody, PerlHash, setBody } from '../hash/perl-hash';
import { ownTable } from '../hash/tied-body';
import { checkedHash } from '../hash/xs';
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

/** A variable's last hash at each depth of recursion. */
interface Pad<V> {
  depth: number;
  readonly hashes: (PerlHash<V> | undefined)[];
}

/** Declares a `my %h` that is run more than once. Call it once, outside the sub or loop. */
export function lexicalHash<V = unknown>(): LexicalHash<V> {
  const pads = new WeakMap<PerlRuntime, Pad<V>>();

  function padOf(runtime: PerlRuntime): Pad<V> {
    const pad = pads.get(checkedRuntime(runtime)) ?? { depth: 0, hashes: [] };
    pads.set(runtime, pad);
    return pad;
  }

  function my(runtime: PerlRuntime = currentRuntime()): PerlHash<V> {
    const { hashes, depth } = padOf(runtime);
    return (hashes[depth] = successor(hashes[depth], runtime));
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
    // Only the buckets need to last, so let go of the contents.
    if (last !== undefined) pad.hashes[pad.depth] = successor(last, runtime);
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

/** Perl clears the old hash. A new one in the same state is as exact, and spares a caller who still holds the old. */
function successor<V>(last: PerlHash<V> | undefined, runtime: PerlRuntime): PerlHash<V> {
  const hash = new PerlHash<V>(undefined, { runtime });
  if (last !== undefined) setBody(hash, ownTable(getBody(last)).emptied());
  return hash;
}
