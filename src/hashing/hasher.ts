/** A seeded hash function over the first `length` bytes. Its 32 bits come back signed, which V8 never boxes. */
export type Hasher = (bytes: DataView, length: number) => number;

/** Seeds a hash function. */
export type HasherFactory = (seed: DataView) => Hasher;

/** From 5.26, perl hashes short keys with one function and long keys with another. */
export function byLength(shortKeys: Hasher, longestShortKey: number, longKeys: Hasher): Hasher {
  return (bytes, length) => (length <= longestShortKey ? shortKeys(bytes, length) : longKeys(bytes, length));
}

/** The rest of a seed, from byte `offset` on. */
export function seedFrom(seed: DataView, offset: number): DataView {
  return new DataView(seed.buffer, seed.byteOffset + offset, seed.byteLength - offset);
}
