import { PerlHash, type PerlHashOptions } from './perl-hash';
import type { TieHandler } from './tie-handler';

/** Tie::StdHash: a handler that behaves as an ordinary hash. Extend it, and override what is to differ. */
export class TieStdHash<V = unknown> implements TieHandler<V> {
  /** Where the pairs are kept: `%$self`. */
  readonly storage: PerlHash<V>;

  constructor(options?: PerlHashOptions) {
    this.storage = new PerlHash<V>(undefined, options);
  }

  FETCH(key: string): V | undefined {
    return this.storage.get(key);
  }

  STORE(key: string, value: V): void {
    this.storage.set(key, value);
  }

  EXISTS(key: string): boolean {
    return this.storage.exists(key);
  }

  DELETE(key: string): V | undefined {
    return this.storage.delete(key);
  }

  CLEAR(): void {
    this.storage.clear();
  }

  FIRSTKEY(): string | undefined {
    this.storage.count();
    return this.storage.eachKey();
  }

  NEXTKEY(_lastKey: string): string | undefined {
    return this.storage.eachKey();
  }

  SCALAR(): string | number {
    return this.storage.scalar();
  }
}
