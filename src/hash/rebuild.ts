// Builds a hash from a description of its table, which no series of stores could be relied on to reach.
import type { PerlRuntime } from '../runtime/perl-runtime';
import { RandBits } from '../runtime/rand-bits';
import { NO_ENTRY, PLACEHOLDER } from './entry-store';
import { BODY, PerlHash } from './perl-hash';
import type { PlainBody } from './plain-body';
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

const UNPERTURBED = new RandBits(0n);

/** The hash that `layout` describes, with every value undefined. Draws nothing from the runtime's rand bits. */
export function rebuildHash(layout: TableLayout, runtime: PerlRuntime): PerlHash<unknown> {
  const hash = new PerlHash(undefined, { runtime });
  const body = hash[BODY] as PlainBody<unknown>;
  const table = body['table'];
  table.split(layout.buckets, UNPERTURBED);
  for (const { key, placeholder } of layout.entries.toReversed()) {
    table.add(key, body['hashOf'](key), placeholder ? PLACEHOLDER : undefined, UNPERTURBED);
    if (placeholder) body['placeholders']++;
  }
  body.restricted = layout.restricted;

  const walker = (body['walker'] = new Walker(table, layout.mask | 0));
  if (layout.iterator !== undefined) {
    const { riter, eiter, lazyDelete, successor, warns } = layout.iterator;
    const find = (key: string): number => body['find'](key);
    const followers = successor === undefined ? [] : [successor];
    walker.restore({ riter, key: eiter, entry: NO_ENTRY, time: 0, followers }, find);
    if (eiter !== undefined && !lazyDelete) walker.moveTo(find(eiter));
    if (warns) walker.lastMask = ~walker.mask;
  }
  return hash;
}
