// For `compare`: logs every walk, and shows those that the plan asks for. perl/tracer/walk-log.c does so in a perl.
import type { HashObserver, ObservedHash, Reset, Walk } from '../../../hash/observer';
import { keyBytes } from '../../../hashing/key-bytes';
import { escapeBytes, escapeText, LOG_LIMITS, type Request } from '../protocol';
import { digestKeys } from './digests';
import type { Sites } from './sites';
import type { TraceFile } from './trace-file';

const SHOWN_BYTES_PER_KEY = 16;
/** Finding the line is slow, so the log has none. Only the walks that are shown get theirs. */
const NO_SITE = 0;

/** A loop of `each` that has not come to its end. */
interface Loop {
  readonly contents: number;
  steps: number;
  /** The index of the request for one of its steps, or -1. */
  readonly request: number;
  /** The loop before it, if a reset cut that short. */
  readonly cutShort: Loop | undefined;
  resetAt?: string;
}

export function loggingObserver(requests: readonly Request[], sites: Sites, trace: TraceFile): HashObserver {
  const left: Record<keyof typeof LOG_LIMITS, number> = { ...LOG_LIMITS };
  const skips = requests.map(({ skip }) => skip);
  const loops = new WeakMap<ObservedHash, Loop>();
  const bucketsAtFirstKey = new WeakMap<ObservedHash, number>();

  /** Counts this walk against each request for a table, or each request for a step. Returns the one that is for it. */
  function dueRequest(contents: number, forStep: boolean): number {
    let due = -1;
    for (const [index, request] of requests.entries()) {
      if (request.contents === contents && request.step > 0 === forStep && skips[index]-- === 0) due = index;
    }
    return due;
  }

  function hasRoomFor({ size }: ObservedHash): boolean {
    if (left.walks < 0) return false;
    if (--left.walks >= 0 && (left.keys -= size) >= 0) return true;
    left.walks = -1;
    trace.write('full');
    return false;
  }

  function showTable(request: number, site: string, hash: ObservedHash, keys: readonly string[]): void {
    const { bucketCount, runtime } = hash;
    const { version, seed, perturbKeys, keyEncoding } = runtime;
    const settings = escapeText(JSON.stringify({ version, seed, perturbKeys, keyEncoding }));
    const fields = [
      'table',
      request,
      site,
      bucketCount,
      bucketsAtFirstKey.get(hash) ?? 0,
      NO_SITE,
      0,
      NO_SITE,
      settings,
    ];
    const bytes = keys.reduce((sum, key) => sum + key.length + SHOWN_BYTES_PER_KEY, 0);
    if (bytes > left.shownBytes || keys.length === 0) return trace.write(...fields);

    left.shownBytes -= bytes;
    const buckets = new Map<string, number>();
    for (const [bucket, chain] of hash.inspect().chains.entries()) for (const key of chain) buckets.set(key, bucket);
    trace.write(...fields, keys.map((key) => `${buckets.get(key)}\t${keyField(hash, key)}`).join('\t'));
  }

  function walk(hash: ObservedHash, call: Walk): undefined {
    if (call === 'scalar' || call === 'inspect' || !hasRoomFor(hash)) return;
    const keys = hash.peekKeys();
    const { contents, order } = digestKeys(keys);
    const request = dueRequest(contents, false);
    if (request >= 0) showTable(request, sites.here(call, walk).callId, hash, keys);
    if (requests.length === 0)
      trace.write('walk', call === 'each' ? call : 'list', keys.length, contents, order, NO_SITE);
    if (call !== 'each') return;

    const before = loops.get(hash);
    const cutShort = before?.resetAt === undefined ? undefined : { ...before, cutShort: undefined };
    loops.set(hash, { contents, steps: 0, request: dueRequest(contents, true), cutShort });
  }

  function step(hash: ObservedHash, key: string | undefined): void {
    const loop = loops.get(hash);
    if (loop === undefined) return;
    const siteAndKey = (): string[] => [
      sites.here('each', step).callId,
      ...(key === undefined ? [] : [keyField(hash, key)]),
    ];
    const { cutShort, request } = loop;
    if (++loop.steps === 1 && cutShort !== undefined && left.restarts-- > 0) {
      trace.write('restart', cutShort.contents, cutShort.steps, cutShort.resetAt!, ...siteAndKey());
    }
    if (request >= 0 && requests[request].step === loop.steps) trace.write('step', request, ...siteAndKey());
    if (key === undefined) loops.delete(hash);
  }

  function reset(hash: ObservedHash, by: Reset): void {
    const loop = loops.get(hash);
    // A hash that is emptied starts a new life on both sides, whether the port clears it or makes another.
    if (by === 'assign' || by === 'undef' || left.restarts <= 0) loops.delete(hash);
    else if (loop !== undefined) loop.resetAt ??= sites.here('reset', reset).callId;
  }

  function insert(hash: ObservedHash): void {
    if (hash.size === 1) bucketsAtFirstKey.set(hash, hash.bucketCount);
  }

  return requests.length > 0 ? { walk, step, reset, insert } : { walk, step, reset };
}

function keyField({ runtime }: ObservedHash, key: string): string {
  const isAscii = !/[^\0-\x7f]/.test(key);
  return escapeBytes(isAscii ? key : Buffer.from(keyBytes(key, runtime.keyEncoding)).toString('latin1'));
}
