// Each workload prepares its input, untimed, and returns the work to time. That returns a checksum,
// which must equal the one from workloads.pl.
import { ascending, integers, shuffled, strings, wordIndices } from './inputs.mjs';

export const FIELDS = ['id', 'name', 'email', 'created', 'status'];

export function fill(hash, keys) {
  for (let i = 0; i < keys.length; i++) hash.set(keys[i], i);
  return hash;
}

export function sumOf(hash, keys) {
  let sum = 0;
  for (let i = 0; i < keys.length; i++) sum += hash.get(keys[i]) ?? 1;
  return sum;
}

const filled = ({ create }, size) => fill(create(), strings(ascending(size)));

const storeAndFetch =
  (keysFor) =>
  ({ create }, size) => {
    const [stored, fetched] = [keysFor(ascending(size)), keysFor(shuffled(size))];
    return () => sumOf(fill(create(), stored), fetched);
  };

export const WORKLOADS = {
  insert({ create }, size) {
    const keys = strings(ascending(size));
    return () => fill(create(), keys).size;
  },

  'lookup, present'(contender, size) {
    const [hash, keys] = [filled(contender, size), strings(shuffled(size))];
    return () => sumOf(hash, keys);
  },

  'lookup, absent'(contender, size) {
    const [hash, keys] = [filled(contender, size), strings(ascending(size, size))];
    return () => sumOf(hash, keys);
  },

  delete(contender, size) {
    const [hash, keys] = [filled(contender, size), strings(shuffled(size))];
    return () => {
      for (let i = 0; i < keys.length; i++) hash.delete(keys[i]);
      return size - hash.size;
    };
  },

  each(contender, size) {
    const hash = filled(contender, size);
    return () => contender.sumByEach(hash);
  },

  keys(contender, size) {
    const hash = filled(contender, size);
    return () => contender.keys(hash).reduce((sum, key) => sum + key.length, 0);
  },

  'word count'({ create, increment }, size) {
    const words = strings(wordIndices(size));
    return () => {
      const counts = create();
      for (let i = 0; i < words.length; i++) increment(counts, words[i]);
      return counts.size + counts.get(words[0]);
    };
  },

  'five-key hashes'({ create }, size) {
    const fields = FIELDS.join().split(',');
    return () => {
      const records = [];
      for (let i = 0; i < size / fields.length; i++) records.push(fill(create(), fields));
      return records.reduce((sum, record) => sum + sumOf(record, fields), 0);
    };
  },

  'nested hashes'({ create }, size) {
    const outer = strings(shuffled(size).map((i) => Math.floor(i / 20)));
    const inner = strings(shuffled(size).map((i) => i % 20));
    return () => {
      const tree = create();
      for (let i = 0; i < size; i++) {
        let branch = tree.get(outer[i]);
        if (branch === undefined) tree.set(outer[i], (branch = create()));
        branch.set(inner[i], i);
      }
      let sum = 0;
      for (let i = size - 1; i >= 0; i--) sum += tree.get(outer[i]).get(inner[i]);
      return sum;
    };
  },

  'integer keys': storeAndFetch(integers),
  '100-byte keys': storeAndFetch((indices) => strings(indices, 'long')),
  'non-Latin keys': storeAndFetch((indices) => strings(indices, 'nonLatin')),
};
