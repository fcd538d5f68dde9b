import type { CalledLine } from '../trace/source-lines';
import type { Table } from './close-ups';
import type { BySide } from './sides';

export type CauseKind =
  // The two tables started with other numbers of buckets
  | 'lexical'
  | 'clear'
  | 'list-assignment'
  | 'more-buckets-in-perl'
  | 'more-buckets-in-port'
  // Keys in other buckets
  | 'runtime'
  | 'key-encoding'
  | 'hash-function'
  // The rest
  | 'insertion-order'
  | 'other-keys'
  | 'address-keys'
  | 'iterator'
  | 'not-a-perlhash'
  | 'too-large'
  | 'not-repeated';

export interface Explanation {
  readonly kind: CauseKind;
  /** What is different, and why. */
  readonly cause: string;
  /** The line that `cause` speaks of, if that is not one of the walks. */
  readonly origin?: CalledLine;
  readonly mend: string;
}

export interface Cause extends Explanation {
  readonly perl: CalledLine;
  readonly port?: CalledLine;
  /** The two sides do differ so, but nothing ties that to the first line that differs. */
  readonly isUnproved?: true;
  readonly tables?: BySide<Table>;
}

/** The causes that read the same for every pair of programs. */
const STANDARD_TEXTS = {
  'too-large': {
    cause: 'The tables have equally many buckets, but are too large to look into.',
    mend: 'Compare again on a smaller input.',
  },
  'hash-function': {
    cause: 'The keys are in other buckets, though the port has the release and the seed that Perl was started with.',
    mend: 'See whether the script restarts itself with a seed of its own, and run `perlhash verify` on this perl.',
  },
  'insertion-order': {
    cause: 'The buckets are the same, but the chains are not: the keys were stored in another order.',
    mend:
      'Store them in the order that the script does, and copy the hash where it does. A JavaScript object puts integer ' +
      'keys first. Perl stores the key of `||=` or `//=` before it works out the right side, so pass that as a function.',
  },
  'address-keys': {
    cause: "The script's keys are addresses, which no port can have.",
    mend: 'Key the hash by a name or an id on both sides, or sort what comes out of it.',
  },
  'not-repeated': {
    cause:
      'The port walks these keys in another order, but a second run had other keys, so the tables cannot be shown.',
    mend: 'Keep times, process ids and random numbers out of the keys, and compare again.',
  },
} satisfies Partial<Record<CauseKind, Omit<Explanation, 'kind'>>>;

export function standardExplanation(kind: keyof typeof STANDARD_TEXTS): Explanation {
  return { kind, ...STANDARD_TEXTS[kind] };
}
