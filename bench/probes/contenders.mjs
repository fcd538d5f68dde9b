// What differs between PerlHash and Map in the workloads. A process only ever loads one, so every call is direct.
import { increment, PerlHash, PerlRuntime, setRuntime } from 'perlhash';

const MAP = {
  create: () => new Map(),
  increment: (map, key) => map.set(key, (map.get(key) ?? 0) + 1),
  keys: (map) => [...map.keys()],
  sumByEach(map) {
    let sum = 0;
    for (const [key, value] of map) sum += key.length + value;
    return sum;
  },
};

const PERL_HASH = {
  create: () => new PerlHash(),
  increment,
  keys: (hash) => hash.keys(),
  sumByEach(hash) {
    let sum = 0;
    for (let pair; (pair = hash.each());) sum += pair[0].length + pair[1];
    return sum;
  },
};

/** `'Map'`, or a Perl release. That runs unseeded, as perl does by default. */
export function contender(name) {
  if (name === 'Map') return MAP;
  setRuntime(new PerlRuntime({ version: name, onWarning: () => {} }));
  return PERL_HASH;
}
