// `keys %h` where Perl does not want the keys. A tied hash is then spared the walk that `keys()` and `count()` make.
import type { PerlHash } from '../hash/perl-hash';
import { isTied } from '../hash/tied-body';
import { bodyOf } from '../hash/xs';

/** `keys %h;` as a statement. */
export function resetIterator(hash: PerlHash): void {
  bodyOf(hash, 'resetIterator').rewind();
}

/** `if (keys %h)`. Resets the iterator. */
export function hasKeys(hash: PerlHash): boolean {
  const body = bodyOf(hash, 'hasKeys');
  if (!isTied(body) || !body.runtime.release.testsKeysByScalar) return body.count() > 0;
  body.rewind();
  return body.size > 0;
}
