// The digests by which `compare` matches a walk of the port with one of Perl's. perl/tracer/walk-log.c has the same.
import { isUtf8 } from 'node:buffer';

import type { Bytes } from '../protocol';

export interface Digests {
  /** Of the keys, in whatever order. */
  readonly contents: number;
  readonly order: number;
}

const START = 0x811c9dc5;

/** The key as UTF-8, whether it is text or UTF-8 that was never decoded, so that it matches under any encoding. */
export function asUtf8(key: string): Bytes {
  if (!/[^\0-\x7f]/.test(key)) return key;
  const isUndecoded = !/[^\0-\xff]/.test(key) && isUtf8(Buffer.from(key, 'latin1'));
  return isUndecoded ? key : Buffer.from(key).toString('latin1');
}

function mix(bits: number): number {
  const spread = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  return spread ^ (spread >>> 13);
}

export function digestKeys(keys: readonly string[]): Digests {
  let [low, high, order] = [0, 0, 0];
  for (const key of keys) {
    const bytes = asUtf8(key);
    let first = START;
    let second = START;
    for (let i = 0; i < bytes.length; i++) {
      first = Math.imul(first ^ bytes.charCodeAt(i), 0x01000193);
      second = Math.imul(second ^ bytes.charCodeAt(i), 0x5bd1e995);
    }
    low = (low + mix(first)) | 0;
    high = (high + mix(second)) | 0;
    order = mix((order + first) | 0);
  }
  return { contents: (high >>> 11) * 2 ** 32 + (low >>> 0), order: order >>> 0 };
}
