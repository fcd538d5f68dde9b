// The milliseconds of the counting loop that JavaScript programmers write. It favours a Map, since V8 stores a string's
// hash in the string, and these strings come round again and again.
import { contender } from './contenders.mjs';
import { ascending, shuffled, strings } from './inputs.mjs';
import { medianTime, print } from './meters.mjs';

const DISTINCT_KEYS = 5000;
const OPERATIONS = 1_000_000;

const { create } = contender(process.argv[2]);
const vocabulary = strings(ascending(DISTINCT_KEYS));
const keys = shuffled(OPERATIONS).map((index) => vocabulary[index % DISTINCT_KEYS]);

function count() {
  const counts = create();
  for (let i = 0; i < keys.length; i++) counts.set(keys[i], (counts.get(keys[i]) ?? 0) + 1);
  if (counts.get(keys[0]) !== OPERATIONS / DISTINCT_KEYS) throw new Error('The count is wrong');
}

print(medianTime(count, 9));
