// Checks that a captured hash is one that perl could have held, and says how to rebuild it.
import type { EntryLayout, IteratorLayout, TableLayout } from '../../hash/rebuild';
import type { PerlRuntime } from '../../runtime/perl-runtime';
import { displayKey } from '../../scalar/quote';
import type { CapturedHash, CapturedIterator } from './format';

/** Stands for a deleted EITER, whose key Perl code cannot read. */
const DELETED_KEY = '(deleted)';

/** Even the releases that wait for a collision split before this. */
const MOST_KEYS_PER_BUCKET = 2;

const LONGEST_QUOTED_KEY = 40;

/** Why the keys or the seed of a capture may not fit its release. */
export const OTHER_BUILD =
  'It was edited, or its perl is a big-endian build, has 32-bit integers, or was built with another hash function';

export function inconsistent(fault: string): Error {
  return new Error(`The capture is inconsistent: ${fault}. Use it as PerlHash::Capture wrote it`);
}

function quoted(key: string): string {
  return displayKey(key.length > LONGEST_QUOTED_KEY ? `${key.slice(0, LONGEST_QUOTED_KEY)}...` : key);
}

/** @param decode Turns a key as perl held it into the key that it is here. */
export function layoutOf(hash: CapturedHash, runtime: PerlRuntime, decode: (key: string) => string): TableLayout {
  const { buckets, mask, restricted } = hash;
  const entries: EntryLayout[] = [];
  const keys = new Set<string>();
  for (const [bucket, chain] of Object.entries(hash.chains)) {
    for (const [capturedKey, value] of chain) {
      const key = decode(capturedKey);
      if (keys.has(key)) throw inconsistent(`the key ${quoted(key)} occurs twice`);
      if (runtime.hashValue(key) % buckets !== Number(bucket)) {
        throw new Error(
          `The capture is inconsistent: under its seed, Perl ${runtime.version} does not put the key ${quoted(key)} ` +
            `in bucket ${bucket}. ${OTHER_BUILD}`,
        );
      }
      keys.add(key);
      entries.push({ key, placeholder: value === undefined });
    }
  }

  const held = entries.filter(({ placeholder }) => !placeholder).length;
  if (held !== hash.keys) throw inconsistent(`a hash of ${hash.keys} keys has ${held} in its chains`);
  if (keys.size > MOST_KEYS_PER_BUCKET * buckets) throw inconsistent(`${keys.size} keys share ${buckets} buckets`);
  const iterator = hash.iterator === null ? undefined : iteratorLayout(hash.iterator, keys, decode);
  return { buckets, mask, restricted, entries, iterator };
}

function iteratorLayout(
  { riter, eiter, lazyDelete, successor, warns }: CapturedIterator,
  keys: ReadonlySet<string>,
  decode: (key: string) => string,
): IteratorLayout {
  if ((lazyDelete ? eiter : successor) !== null) {
    throw inconsistent('an iterator has a successor only after a lazy delete, and an eiter only without one');
  }
  const existing = (capturedKey: string | null): string | undefined => {
    if (capturedKey === null) return undefined;
    const key = decode(capturedKey);
    if (!keys.has(key)) throw inconsistent(`an iterator names the key ${quoted(key)}, which its hash lacks`);
    return key;
  };
  return {
    riter,
    eiter: lazyDelete ? DELETED_KEY : existing(eiter),
    lazyDelete,
    successor: existing(successor),
    warns,
  };
}
