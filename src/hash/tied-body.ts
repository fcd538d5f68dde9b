import type { Key } from '../hashing/key-bytes';
import type { PerlRuntime } from '../runtime/perl-runtime';
import { toPerlString } from '../scalar/stringify';
import { isTrue } from '../scalar/truth';
import type { HashBody, HashInspection, RestoreIterator } from './body';
import { reportReset, reportResult, reportStep, unobserved } from './observer';
import type { PlainBody } from './plain-body';
import { callHandler, type TieHandler } from './tie-handler';
import { TieStdHash } from './tie-std-hash';
import { TiedWalker } from './tied-walker';

/** A tied hash: the calls that perl's `PERL_MAGIC_tied` makes, and the little that still reaches the table. */
export class TiedBody<V> implements HashBody<V> {
  readonly runtime: PerlRuntime;

  private readonly walker: TiedWalker;

  /** @param hidden The hash's own table. */
  constructor(
    readonly handler: TieHandler<V>,
    readonly hidden: PlainBody<V>,
  ) {
    this.runtime = hidden.runtime;
    this.walker = new TiedWalker(this);
  }

  /** `if (%h)` asks for `scalar %h` and no more. Where that is true but not a count, the size is given as 1. */
  get size(): number {
    const answer = this.scalar();
    if (!isTrue(answer)) return 0;
    if (/^[1-9]\d*$/.test(String(answer))) return Number(answer);
    // Up to 5.24, the standard handler answers with a bucket ratio.
    return this.handler instanceof TieStdHash ? Math.max(1, this.handler.storage.size) : 1;
  }

  /** A tied walk visits no buckets, so this is what the table was left with. */
  get riter(): number {
    return this.hidden.riter;
  }

  get eiter(): string | undefined {
    return this.walker.eiter;
  }

  fetch(key: Key): V | undefined {
    return callHandler(this, 'FETCH', String(key));
  }

  store(key: Key, value: V): void {
    callHandler(this, 'STORE', String(key), value);
  }

  update(key: Key, change: (value: V | undefined) => V): V | undefined {
    const old = this.fetch(key);
    this.store(key, change(old));
    return old;
  }

  exists(key: Key): boolean {
    return isTrue(callHandler(this, 'EXISTS', String(key)));
  }

  delete(key: Key): V | undefined {
    return callHandler(this, 'DELETE', String(key)) as V | undefined;
  }

  // As in perl, what is done to the whole hash is also done to the hidden table.

  assign(pairs: readonly Readonly<[string, V]>[]): void {
    // The handler might change the caller's list.
    const list = pairs.map(([key, value]) => [key, value] as const);
    // `hv_clear` makes placeholders of a restricted table's keys instead of calling the handler.
    if (!this.hidden.restricted || !this.hasKeysToHide()) callHandler(this, 'CLEAR');
    this.abandonWalk();
    this.hidden.assign([]);
    if (list.length >= this.runtime.release.presizesListsFrom) this.hidden.presize(list.length);
    for (const [key, value] of list) this.store(key, value);
  }

  undef(): void {
    if (!this.hidden.restricted) {
      callHandler(this, 'CLEAR');
      this.abandonWalk();
    }
    this.hidden.undef();
  }

  presize(keys: number): void {
    this.hidden.presize(keys);
  }

  rewind(): void {
    this.hidden.rewind();
    this.walker.rewind();
  }

  eachKey(): string | undefined {
    // Perl keeps a tied hash's position in the table's iterator.
    this.hidden.allocateIterator();
    const key = this.walker.advance();
    reportStep(this.hidden, key);
    return key;
  }

  each(): [string, V] | undefined {
    const key = this.eachKey();
    return key === undefined ? undefined : reportResult(this.hidden, this.pair(key));
  }

  saveIterator(): RestoreIterator {
    return this.walker.save();
  }

  count(): number {
    return this.allKeys('count').length;
  }

  keys(): string[] {
    return reportResult(this.hidden, this.allKeys('keys'));
  }

  values(): V[] {
    const values = this.allKeys('values').map((key) => this.fetch(key) as V);
    return reportResult(this.hidden, values);
  }

  entries(): [string, V][] {
    const pairs = this.allKeys('entries').map((key) => this.pair(key));
    return reportResult(this.hidden, pairs);
  }

  snapshot(how: 'walk' | 'glance'): [string, V][] {
    if (how === 'walk') this.hidden.allocateIterator();
    const restore = this.walker.save();
    try {
      return this.walker.allKeys().map((key) => this.pair(key));
    } finally {
      restore();
    }
  }

  /** `magic_scalarpack` */
  scalar(): string | number {
    const { handler, walker } = this;
    if (typeof handler.SCALAR === 'function') {
      const answer = callHandler(this, 'SCALAR');
      return typeof answer === 'number' ? answer : toPerlString(answer);
    }
    if (walker.eiter !== undefined) return 1;
    const firstKey = walker.advance();
    walker.rewind();
    return firstKey === undefined ? '' : 1;
  }

  inspect(): HashInspection {
    return { ...this.hidden.inspect(), eiter: this.eiter };
  }

  private allKeys(call: 'count' | 'keys' | 'values' | 'entries'): string[] {
    unobserved(() => this.hidden.rewind());
    reportReset(this.hidden, call);
    return this.walker.allKeys();
  }

  private hasKeysToHide(): boolean {
    return this.runtime.release.restrictionNeedsEntries ? this.hidden.inspect().fill > 0 : this.hidden.hasBuckets;
  }

  /** Clearing resets the iterator, RITER included, only if it has an EITER. */
  private abandonWalk(): void {
    if (this.walker.eiter !== undefined) unobserved(() => this.rewind());
  }

  private pair(key: string): [string, V] {
    return [key, this.fetch(key) as V];
  }
}

/** `SvTIED_mg`: whether the hash is tied. */
export function isTied<V>(body: HashBody<V>): body is TiedBody<V> {
  return body instanceof TiedBody;
}

/** The hash's own table, which is where C code that ignores a tie ends up. */
export function ownTable<V>(body: HashBody<V>): PlainBody<V> {
  return isTied(body) ? body.hidden : (body as PlainBody<V>);
}
