import type { RestoreIterator } from '../hash/body';
import type { PerlHash } from '../hash/perl-hash';
import { checkedHash, saveIterator } from '../hash/xs';

/** Where one hash's iterator stood. The hash knows nothing of its handles, so an abandoned one is just garbage. */
export class IteratorHandle {
  readonly #hash: PerlHash<unknown>;
  /** @internal */
  readonly restore: RestoreIterator;

  /** @internal */
  constructor(hash: PerlHash<unknown>, caller: string) {
    this.restore = saveIterator(hash, caller);
    this.#hash = hash;
  }

  /** @internal In perl, another hash's handle sends the iterator into that hash's entries. */
  checkOwner(hash: PerlHash<unknown>, caller: string): void {
    if (checkedHash(hash, caller) === this.#hash) return;
    throw new Error(`${caller} got the iterator of another hash. Pass the hash that it was saved from`);
  }
}
