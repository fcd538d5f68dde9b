// safekeys beside keys, and saving an iterator in a small hash and in a large one.
import { restore_iterator_state, safekeys, save_iterator_state } from 'perlhash/safe-keys';

import { median } from '../report.mjs';
import { contender } from './contenders.mjs';
import { ascending, strings } from './inputs.mjs';
import { medianTime, print } from './meters.mjs';
import { fill } from './workloads.mjs';

const TURNS = 31;

const { create } = contender(process.argv[2]);
const hashOf = (size) => fill(create(), strings(ascending(size)));
const [hash, small, large] = [Number(process.argv[3]), 100, 1_000_000].map(hashOf);

function saveAndRestore(hash) {
  for (let position = 0; position < 100; position++) {
    hash.eachKey();
    for (let i = 0; i < 200; i++) restore_iterator_state(hash, save_iterator_state(hash));
  }
}

const WORK = {
  keys: () => hash.each() && hash.keys(),
  safekeys: () => hash.each() && safekeys(hash),
  saveSmall: () => saveAndRestore(small),
  saveLarge: () => saveAndRestore(large),
};

// Taking turns spreads the collector's pauses evenly.
const turns = Array.from({ length: TURNS }, () => Object.values(WORK).map((work) => medianTime(work, 1)));
print(Object.fromEntries(Object.keys(WORK).map((name, index) => [name, median(turns.map((turn) => turn[index]))])));
