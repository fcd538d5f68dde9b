// V8 makes a part of a string by pointing into the whole. A key cut from one line in a thousand would then keep all of
// the input in memory. So a hash copies the strings that it keeps, as perl does.
import type { Key } from '../hashing/key-bytes';

/** V8 itself copies a part that is shorter than this. */
const SHORTEST_SHARED_PART = 13;

/** A longer value is left as it is, or building one up with `.=` would take quadratic time. */
const LONGEST_COPIED_VALUE = 1024;

// Records repeat their keys, so small hashes share the latest copies, much as all of perl's hashes share their keys.
const MOST_KEYS_OF_RECORD = 256;
const RECENT_KEYS = 1024;
const LONGEST_RECENT_KEY = 64;
const recentKeys = new Array<string>(RECENT_KEYS).fill('');
const recentHashes = new Int32Array(RECENT_KEYS);

/** The same text, in memory of its own. */
export function ownString(text: string): string {
  return text.length < SHORTEST_SHARED_PART ? text : [text[0], text.slice(1)].join('');
}

/** What a hash keeps for a new key, when it has `count` keys already. */
export function ownKey(key: Key, hash: number, count: number): Key {
  return typeof key === 'string' && key.length >= SHORTEST_SHARED_PART ? copyOfKey(key, hash, count) : key;
}

function copyOfKey(key: string, hash: number, count: number): string {
  if (count > MOST_KEYS_OF_RECORD || key.length > LONGEST_RECENT_KEY) return ownString(key);
  const index = hash & (RECENT_KEYS - 1);
  if (recentHashes[index] !== hash || recentKeys[index] !== key) {
    recentHashes[index] = hash;
    recentKeys[index] = ownString(key);
  }
  return recentKeys[index];
}

/** What a hash keeps for a value that takes the place of `old`. */
export function ownValue<V>(value: V, old?: V): V {
  return typeof value === 'string' ? (copyOfValue(value, old) as V) : value;
}

function copyOfValue(value: string, old: unknown): unknown {
  if (value.length < SHORTEST_SHARED_PART || value.length > LONGEST_COPIED_VALUE) return value;
  return value === old ? old : ownString(value);
}
