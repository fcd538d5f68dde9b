import type { Hasher } from './hasher';
import { hashKey, type KeyEncoding } from './key-bytes';

/** A longer key may be a part of a large string, and would keep that alive. */
const LONGEST_KEY = 12;
const POSITIONS = 12;

/** Records repeat their keys in the same order, so the hash of a record's nth key has most likely been seen before. */
export class RecentHashes {
  /** One place for each length of key at each position. */
  private readonly keys = new Array<string>(POSITIONS * LONGEST_KEY).fill('');
  private readonly hashes = new Array<number>(POSITIONS * LONGEST_KEY).fill(0);

  constructor(
    private readonly encoding: KeyEncoding,
    private readonly hasher: Hasher,
  ) {}

  /** @param position How many keys come before this one in its record. */
  hashOf(key: string, position: number): number {
    if (key.length === 0 || key.length > LONGEST_KEY || position >= POSITIONS)
      return hashKey(key, this.encoding, this.hasher);
    const place = position * LONGEST_KEY + key.length - 1;
    if (this.keys[place] !== key) {
      this.keys[place] = key;
      this.hashes[place] = hashKey(key, this.encoding, this.hasher);
    }
    return this.hashes[place];
  }
}
