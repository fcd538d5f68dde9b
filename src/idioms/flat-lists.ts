// Between Perl's flat key/value lists and pairs.
import { type Pair, toKey } from '../hash/keys';
import { getBody, PerlHash, type PerlHashOptions } from '../hash/perl-hash';
import { bodyOf } from '../hash/xs';
import { checkedRuntime, currentRuntime } from '../runtime/ambient';
import type { PerlRuntime } from '../runtime/perl-runtime';
import { type List, readList } from '../scalar/list';
import type { Scalar } from '../scalar/stringify';
import { perlComplains } from './messages';

/**
 * The pairs of `%h = @list`. The last key of an odd list gets `undef`, with perl's warning.
 * @param runtime The runtime that warns. By default the ambient one.
 */
export function toPairs<T>(list: List<T>, runtime: PerlRuntime = currentRuntime()): Pair<T>[] {
  checkedRuntime(runtime);
  const items = readList(list, 'toPairs');
  if (items.length % 2 === 1) {
    const loneReference = items.length === 1 && (items[0] instanceof PerlHash || Array.isArray(items[0]));
    runtime.warnIfEnabled(
      loneReference ? perlComplains.referenceForList : perlComplains.oddElements('hash assignment'),
    );
  }
  const pairs: Pair<T>[] = [];
  for (let i = 0; i < items.length; i += 2) {
    pairs.push([toKey(items[i] as Scalar, runtime, 'list assignment'), items[i + 1]]);
  }
  return pairs;
}

/** `{ @list }`. It differs from `my %h = @list` in its warnings and, if the list is odd, in how it presizes. */
export function anonHash<T>(list: List<T>, options?: PerlHashOptions): PerlHash<T> {
  const items = readList(list, 'anonHash');
  const hash = new PerlHash<T>(undefined, options);
  const { runtime } = hash;
  const { presizesForLoneKey, presizesListsFrom } = runtime.release;
  const pairs = presizesForLoneKey ? Math.ceil(items.length / 2) : Math.floor(items.length / 2);
  if (pairs >= presizesListsFrom) getBody(hash).presize(pairs);
  for (let i = 0; i < items.length; i += 2) {
    if (i + 1 === items.length) runtime.warnIfEnabled(perlComplains.oddElements('anonymous hash'));
    hash.set(toKey(items[i] as Scalar, runtime, 'anonymous hash ({})'), items[i + 1]);
  }
  return hash;
}

/** `%h` as one flat list. Resets the iterator. */
export function flatten<V>(hash: PerlHash<V>): (string | V)[] {
  const list: (string | V)[] = [];
  // `flat` takes several times as long.
  for (const pair of bodyOf(hash, 'flatten').entries()) list.push(pair[0], pair[1]);
  return list;
}

/** The pairs of `reverse %h`: value and key, last first. Resets the iterator. */
export function reversePairs<V>(hash: PerlHash<V>): Pair<string>[] {
  const body = bodyOf(hash, 'reversePairs');
  const lastFirst = body.keys().reverse();
  return lastFirst.map((key) => [toKey(body.fetch(key) as Scalar, body.runtime, 'list assignment'), key]);
}
