// The seed, the hash function and the traversal mask.
import type { PerlHash } from '../../hash/perl-hash';
import { isTied } from '../../hash/tied-body';
import { bodyOf, ownControls } from '../../hash/xs';
import { hashKey } from '../../hashing/key-bytes';
import { currentRuntime } from '../../runtime/ambient';
import { type Scalar, toPerlString } from '../../scalar/stringify';

/** The bytes of the ambient runtime's seed. */
export function hash_seed(): Uint8Array {
  return currentRuntime().seedBytes.slice();
}

/**
 * The unsigned 32-bit hash of a key in the ambient runtime.
 * @param seed Bytes to use in place of the runtime's, at least as many as `hash_seed` gives.
 */
export function hash_value(key: Scalar, seed?: Uint8Array): number {
  const runtime = currentRuntime();
  if (seed === undefined) return runtime.hashValue(toPerlString(key));

  if (!ArrayBuffer.isView(seed))
    throw new TypeError('hash_value takes its seed as a Uint8Array, as hash_seed gives it');
  const { hasher, seedBytes } = runtime.release.hashFunction;
  if (seed.byteLength < seedBytes) {
    throw new RangeError(`seed len must be at least ${seedBytes} long only got ${seed.byteLength} bytes`);
  }
  const seeded = hasher(new DataView(seed.buffer, seed.byteOffset, seedBytes));
  return hashKey(toPerlString(key), runtime.keyEncoding, seeded) >>> 0;
}

/**
 * The mask that decides in which order a walk visits the buckets: `undefined` until the hash has had an iterator,
 * and for a tied hash. It exists from 5.18.
 * @param mask A new mask, of which the low 32 bits count.
 */
export function hash_traversal_mask(hash: PerlHash<unknown>, mask?: number): number | undefined {
  const controls = ownControls(hash, 'hash_traversal_mask');
  if (hash.runtime.release.perturbation.step === 'none') {
    throw new Error('Perl has not been compiled with support for randomized hash key traversal');
  }
  if (mask !== undefined && !Number.isSafeInteger(mask)) {
    throw new TypeError(`hash_traversal_mask takes an integer as the mask; got ${String(mask)}`);
  }
  if (isTied(bodyOf(hash, 'hash_traversal_mask'))) return undefined;
  if (mask !== undefined) controls.setMask(mask);
  return controls.mask;
}
