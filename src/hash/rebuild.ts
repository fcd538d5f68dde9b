// Builds a hash from a description of its table, which no series of stores could be relied on to reach.
import type { PerlRuntime } from '../runtime/perl-runtime';
import { NO_ENTRY } from './entry-store';
import { PerlHash, setBody } from './perl-hash';
import { PlainBody } from './plain-body';
import { Walker } from './walker';

export interface EntryLayout {
  readonly key: string;
  readonly placeholder: boolean;
}

export interface IteratorLayout {
  readonly riter: number;
  readonly eiter: string | undefined;
  readonly lazyDelete: boolean;
  /** The key that a lazily deleted EITER links to. */
  readonly successor: string | undefined;
  /** The mask has changed since the last step, so the next one warns. */
  readonly warns: boolean;
}

export interface TableLayout {
  readonly buckets: number;
  readonly mask: number;
  readonly restricted: boolean;
  /** Distinct keys. Those of one bucket stand in the order of their chain. */
  readonly entries: readonly EntryLayout[];
  /** Absent when it is idle. */
  readonly iterator: IteratorLayout | undefined;
}

class RebuiltBody extends PlainBody<unknown> {
  constructor({ buckets, entries, restricted, mask, iterator }: TableLayout, runtime: PerlRuntime) {
    super(runtime);
    this.table.allocate(buckets);
    for (const { key, placeholder } of entries.toReversed()) {
      const entry = this.table.add(key, this.hashOf(key), undefined, false);
      if (placeholder) this.hide(entry);
    }
    this.restricted = restricted;
    this.walker = new Walker(this.table, mask | 0);
    if (iterator !== undefined) this.position(this.walker, iterator);
  }

  private position(walker: Walker, { riter, eiter, lazyDelete, successor, warns }: IteratorLayout): void {
    const followers = successor === undefined ? [] : [successor];
    walker.restore({ riter, key: eiter, entry: NO_ENTRY, time: 0, followers }, (key) => this.find(key));
    if (eiter !== undefined && !lazyDelete) walker.moveTo(this.find(eiter));
    if (warns) walker.lastMask = ~walker.mask;
  }
}

/** The hash that `layout` describes, with every value undefined. Draws nothing from the runtime's rand bits. */
export function rebuildHash(layout: TableLayout, runtime: PerlRuntime): PerlHash<unknown> {
  const hash = new PerlHash(undefined, { runtime });
  setBody(hash, new RebuiltBody(layout, runtime));
  return hash;
}
