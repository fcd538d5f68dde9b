// The benchmark's keys. workloads.pl builds the same ones.

/** A multiplier that is coprime to every size used, and so permutes the indices. */
const STRIDE = 7_368_787;

/** Scatters the numbers over 31 bits, one to one. */
const scatter = (index) => Math.imul(index + 1, 0x9e3779b1) & 0x7fffffff;

const SPELLINGS = {
  short: (id) => `key${id}`,
  // A hash keeps a key this short as it is, and makes no copy.
  shortest: (id) => `k${id}`,
  long: (id) => `/srv/archive/${id}/`.padEnd(100, 'x'),
  nonLatin: (id) => `ключ${id}漢字`,
};

/** The numbers below `count` in an order that follows neither insertion nor memory. */
export const shuffled = (count) => Array.from({ length: count }, (_, i) => (i * STRIDE) % count);

export const ascending = (count, first = 0) => Array.from({ length: count }, (_, i) => first + i);

export const integers = (indices) => indices.map(scatter);

/** New, flat strings, as when read from a file: none has a cached hash or is the very string that was stored. */
export const strings = (indices, spelling = 'short') =>
  JSON.parse(JSON.stringify(indices.map((index) => SPELLINGS[spelling](scatter(index)))));

/** Indices into a vocabulary of a tenth the size, the low ones far more often, as words are. */
export const wordIndices = (count) => shuffled(count).map((i) => Math.floor((i / count) ** 4 * (count / 10)));
