// Mixed operations on one hash, with iterators and handles dropped midway, and the memory in use along the way.
import { restore_iterator_state, save_iterator_state } from 'perlhash/safe-keys';
import { hash_get_iterator, iterator } from 'perlhash/stored-iterator';
import seedrandom from 'seedrandom';

import { contender } from './contenders.mjs';
import { bytesInUse, print } from './meters.mjs';

const LIVE_KEYS = 5000;
const SAMPLES = 12;
const MEGABYTE = 1e6;

const hash = contender(process.argv[2]).create();
const random = seedrandom.xor128('soak');
const below = (limit) => Math.floor(random() * limit);

// The window of keys slides, so that no key comes back once it has gone.
let oldest = 0;
const someKey = () => `key${oldest + below(LIVE_KEYS)}`;

const OPERATIONS = [
  () => hash.set(someKey(), { payload: oldest }),
  () => hash.set(someKey(), [oldest]),
  () => hash.get(someKey()),
  () => hash.delete(`key${oldest++}`),
  () => hash.each(),
  () => hash.delete(hash.eachKey() ?? ''),
  () => save_iterator_state(hash),
  () => restore_iterator_state(hash, save_iterator_state(hash)),
  () => hash_get_iterator(hash),
  () => iterator(hash)(),
];

const megabytes = Array.from({ length: SAMPLES }, () => {
  for (let i = 0; i < process.argv[3] / SAMPLES; i++) OPERATIONS[below(OPERATIONS.length)]();
  return bytesInUse() / MEGABYTE;
});

function storeAndDeleteLargeItems() {
  const large = (fill) => Buffer.alloc(100_000, fill).toString();
  const keys = Array.from({ length: 200 }, (_, i) => large(`key${i}`));
  for (const key of keys) hash.set(key, large('value'));
  for (const key of keys) hash.delete(key);
}
const before = bytesInUse();
storeAndDeleteLargeItems();
print({ megabytes, uncollected: (bytesInUse() - before) / MEGABYTE });
