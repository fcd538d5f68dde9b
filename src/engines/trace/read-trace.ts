// Reads the records that protocol.ts describes.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';

import { unescapeText } from './protocol';

/** A place that walks a hash, as reached from one caller. */
export interface Site {
  /** The same for all callers. */
  readonly id: string;
  readonly callId: string;
  /**
   * In Perl `keys`, `values`, `each` or `%h`; `sorted` for `keys` inside a plain `sort`; `module` for the call of
   * an XS function that walks hashes, and `suspect` for one that might; `destroy` where an object is destroyed. In Node, the name of the method.
   */
  readonly kind: string;
  readonly module: string;
  /** Whether the walk is of a tied hash, or within one of its methods. Its order may then be the same under every seed. */
  readonly isTied: boolean;
  readonly isUsers: boolean;
  readonly file: string;
  /** In Perl, the line on which the statement starts. */
  readonly line: number;
  /** In Perl, how many walks of this kind come earlier in the statement. */
  readonly earlierAlike: number | undefined;
  /** The nearest of the user's lines on the call stack. */
  readonly caller: { readonly file: string; readonly line: number } | undefined;
  /** What a relative path may be relative to. */
  readonly folders: readonly string[];
}

export interface PerlProcess {
  readonly state: 'traced' | 'taint' | 'uncompiled' | 'unloadable';
  readonly version: string;
  /** `$^X` */
  readonly path: string;
  /** `$0` */
  readonly script: string;
}

export interface Trace {
  readonly perls: PerlProcess[];
  usedPackage: boolean;
  /** By call id, in the order in which they were reached. */
  readonly sites: Map<string, Site>;
  /** The ids of the sites whose keys are addresses. */
  readonly addressSites: Set<string>;
}

/** Takes the records of a walk log, as their fields. */
export type LogReader = (record: string[]) => void;

export async function readTrace(path: string, readLog?: LogReader): Promise<Trace> {
  const trace: Trace = { perls: [], usedPackage: false, sites: new Map(), addressSites: new Set() };
  for await (const line of createInterface(createReadStream(path, 'latin1'))) {
    const record = line.split('\t');
    switch (record[0]) {
      case 'perl':
        trace.perls.push(parsePerl(record));
        break;
      case 'node':
        trace.usedPackage = true;
        break;
      case 'site':
        if (!trace.sites.has(record[2])) trace.sites.set(record[2], parseSite(record));
        break;
      case 'addresses':
        trace.addressSites.add(record[1]);
        break;
      default:
        readLog?.(record);
    }
  }
  return trace;
}

function parsePerl(record: string[]): PerlProcess {
  const [, state, version, path, script] = record.map(unescapeText);
  return { state: state as PerlProcess['state'], version, path, script };
}

function parseSite(record: string[]): Site {
  const [, id, callId, kind, module, isTied, isUsers, file, line, earlierAlike, callerFile, callerLine, ...folders] =
    record.map(unescapeText);
  return {
    id,
    callId,
    kind,
    module,
    isTied: isTied === '1',
    isUsers: isUsers === '1',
    file,
    line: Number(line),
    earlierAlike: earlierAlike === '' ? undefined : Number(earlierAlike),
    // Perl runs what `-M` asks for at line 0.
    caller: Number(callerLine) > 0 ? { file: callerFile, line: Number(callerLine) } : undefined,
    folders,
  };
}

/** Whether the site's own order could reach the output. */
export function canReorder({ kind }: Site): boolean {
  return !['sorted', 'suspect', 'reset', 'destroy'].includes(kind);
}
