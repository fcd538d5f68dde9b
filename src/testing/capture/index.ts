// fromCapture rebuilds a hash that a real perl wrote to a file (see perl/). It checks the file (parse.ts, format.ts),
// lays the keys out in the buckets and chains that were recorded (layout.ts), and recovers the rand bits (rand-bits.ts).
import type { PerlHash } from '../../hash/perl-hash';
import { rebuildHash } from '../../hash/rebuild';
import { controlsOf } from '../../hash/xs';
import { findRelease } from '../../releases/find-release';
import type { PerlRuntimeOptions } from '../../runtime/options';
import { PerlRuntime } from '../../runtime/perl-runtime';
import type { Capture, CapturedHash, CapturedValue } from './format';
import { inconsistent, layoutOf, OTHER_BUILD } from './layout';
import { parseCapture } from './parse';
import { randBitsAfter } from './rand-bits';

/** The options of the new runtime that a capture leaves open. */
export type FromCaptureOptions = Pick<PerlRuntimeOptions, 'keyEncoding' | 'onWarning'>;

/**
 * Rebuilds a hash that PerlHash::Capture wrote: the same chains, order and remaining `each` results, in a new runtime
 * like the perl that held it. Hashes within it become `PerlHash`es too.
 * @param capture The file's bytes or text, or its parsed JSON.
 * @throws If the capture is damaged, inconsistent, too large, or of a newer format.
 */
export function fromCapture<V = unknown>(
  capture: string | Uint8Array | object,
  options: FromCaptureOptions = {},
): PerlHash<V> {
  const parsed = parseCapture(capture);
  const runtime = runtimeOf(parsed, options);
  const decodes = runtime.keyEncoding === 'utf8-bytes';
  const keyOf = (key: string): string => (decodes ? decodedKey(key) : key);

  // All containers exist before any is filled, since they may refer to each other in circles.
  const rebuilt = parsed.containers.map((container): unknown[] | PerlHash =>
    Array.isArray(container) ? [] : rebuildHash(layoutOf(container, runtime, keyOf), runtime),
  );
  const valueOf = (value: CapturedValue): unknown => {
    if (value === null) return undefined;
    if (typeof value === 'object') return rebuilt[value.container];
    return decodes && typeof value === 'string' ? (decodedUtf8(value) ?? value) : value;
  };
  parsed.containers.forEach((container, place) => {
    if (Array.isArray(container)) for (const item of container) (rebuilt[place] as unknown[]).push(valueOf(item));
    else fill(rebuilt[place] as PerlHash, container, keyOf, valueOf);
  });
  return rebuilt[0] as PerlHash<V>;
}

function runtimeOf({ perl, seed, perturbKeys, draws }: Capture, options: FromCaptureOptions): PerlRuntime {
  const release = findRelease(perl);
  if (release.perturbation.step === 'none') throw inconsistent(`Perl ${perl} is too old to have written it`);
  const { seedBytes } = release.hashFunction;
  if (seed.length !== '0x'.length + 2 * seedBytes) {
    throw new Error(`The capture is inconsistent: the seed of Perl ${perl} has ${seedBytes} bytes. ` + OTHER_BUILD);
  }
  // Without perturbation the bits never step, and follow from the seed.
  const randBits = perturbKeys === 0 ? undefined : randBitsAfter(draws, release);
  return new PerlRuntime({ ...options, version: perl, seed, perturbKeys, randBits });
}

function fill(
  hash: PerlHash,
  { chains }: CapturedHash,
  keyOf: (key: string) => string,
  valueOf: (value: CapturedValue) => unknown,
): void {
  for (const chain of Object.values(chains)) {
    for (const [key, value, flag] of chain) {
      if (value !== undefined) hash.set(keyOf(key), valueOf(value));
      if (flag === 'readonly') controlsOf(hash, 'fromCapture').setValueLocked(keyOf(key), true);
    }
  }
}

function decodedKey(key: string): string {
  const decoded = decodedUtf8(key);
  if (decoded !== undefined) return decoded;
  throw new Error("A captured key is not undecoded UTF-8. Use the key encoding 'characters'");
}

/** The text that `bytes`, one character for each, spell in UTF-8, if they do. */
function decodedUtf8(bytes: string): string | undefined {
  if (/[\u0100-\uffff]/.test(bytes)) return undefined;
  try {
    return decodeURIComponent(bytes.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
  } catch {
    return undefined;
  }
}
