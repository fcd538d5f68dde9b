// The tables and steps that a second traced run shows, for the few walks that the logs point to.
import { isUtf8 } from 'node:buffer';

import type { PerlRuntime } from '../../runtime/perl-runtime';
import { type Bytes, type Request, unescapeBytes, unescapeText } from '../trace/protocol';

export type Settings = Pick<PerlRuntime, 'version' | 'seed' | 'perturbKeys' | 'keyEncoding'>;

/** A hash at the start of one walk. */
export interface Table {
  readonly callId: string;
  readonly bucketCount: number;
  /** In the order of the walk. Empty if the hash was too large to show. */
  readonly keys: readonly Bytes[];
  /** The bucket of each of `keys`. */
  readonly buckets: readonly number[];
  /** In Perl, the buckets that it kept when it was last emptied. In the port, those it had at its first key. */
  readonly firstBuckets: number;
  /** In Perl, the `my` or the assignment that emptied it. */
  readonly emptiedCallId: string;
  /** In Perl, the long list that filled it. */
  readonly listPairs: number;
  readonly listCallId: string;
  /** In the port, those of the hash's runtime. */
  readonly settings: Settings | undefined;
}

/** One call of `each`. */
export interface Step {
  readonly callId: string;
  readonly key: Bytes | undefined;
}

/** Collects requests, and then reads the answers to them. */
export class CloseUps {
  readonly requests: Request[] = [];
  private readonly tables = new Map<number, Table>();
  private readonly steps = new Map<number, Step>();

  /** Returns the way to get the table after the run. A run that goes another way than the first may not show it. */
  askForTable(request: Request): () => Table | undefined {
    const index = this.indexOf(request);
    return () => this.tables.get(index);
  }

  askForStep(request: Request): () => Step | undefined {
    const index = this.indexOf(request);
    return () => this.steps.get(index);
  }

  read(record: string[]): void {
    const [name, request, callId, key] = record;
    const index = Number(request);
    if (name === 'table' && !this.tables.has(index)) this.tables.set(index, parseTable(record));
    if (name === 'step' && !this.steps.has(index)) {
      this.steps.set(index, { callId, key: record.length > 3 ? unescapeBytes(key) : undefined });
    }
  }

  private indexOf(request: Request): number {
    const known = this.requests.findIndex((other) => JSON.stringify(other) === JSON.stringify(request));
    return known >= 0 ? known : this.requests.push(request) - 1;
  }
}

function parseTable(record: string[]): Table {
  const [, , callId, bucketCount, firstBuckets, emptiedCallId, listPairs, listCallId, settings, ...entries] = record;
  return {
    callId,
    bucketCount: Number(bucketCount),
    keys: entries.filter((_, index) => index % 2 === 1).map(unescapeBytes),
    buckets: entries.filter((_, index) => index % 2 === 0).map(Number),
    firstBuckets: Number(firstBuckets),
    emptiedCallId,
    listPairs: Number(listPairs),
    listCallId,
    settings: settings === '' ? undefined : (JSON.parse(unescapeText(settings)) as Settings),
  };
}

/** The text that a key stands for, however often it has been encoded as UTF-8. */
export function keyText(key: Bytes): string {
  if (!/[\x80-\xff]/.test(key) || /[^\0-\xff]/.test(key)) return key;
  const bytes = Buffer.from(key, 'latin1');
  return isUtf8(bytes) ? keyText(bytes.toString()) : key;
}
