/** A seeded hash function. Its 32 bits come back signed, which V8 never boxes. */
export interface Hasher {
  /** The hash of the first `length` bytes. */
  readonly ofBytes: (bytes: DataView, length: number) => number;
  /**
   * A shortcut for the usual key, which saves copying it: the hash of a text whose characters are its bytes.
   * It gives up on a character above `highestByte`, which is 0x7f or 0xff, and may do so on a long text.
   */
  readonly ofText?: ((text: string, highestByte: number) => number | undefined) | undefined;
}

/** Seeds a hash function. */
export type HasherFactory = (seed: DataView) => Hasher;

/** From 5.26, perl hashes short keys with one function and long keys with another. */
export function byLength(shortKeys: Hasher, longestShortKey: number, longKeys: Hasher): Hasher {
  const [ofFewBytes, ofManyBytes] = [shortKeys.ofBytes, longKeys.ofBytes];
  return {
    ofBytes: (bytes, length) => (length <= longestShortKey ? ofFewBytes(bytes, length) : ofManyBytes(bytes, length)),
    ofText: shortKeys.ofText,
  };
}

/** The rest of a seed, from byte `offset` on. */
export function seedFrom(seed: DataView, offset: number): DataView {
  return new DataView(seed.buffer, seed.byteOffset + offset, seed.byteLength - offset);
}
