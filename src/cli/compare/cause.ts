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
