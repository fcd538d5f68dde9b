// The megabytes that a hash keeps alive when its few keys and values are cut from many large strings.
import { appendTo, definedOrAssign, PerlHash } from 'perlhash';

import { bytesInUse, print } from './meters.mjs';

const LARGE_STRINGS = 200;
const LARGE_LENGTH = 100_000;

const hash = new PerlHash();
const before = bytesInUse();
for (let i = 0; i < LARGE_STRINGS; i++) {
  const input = Buffer.alloc(LARGE_LENGTH, `line ${i} `).toString('latin1');
  const [key, value] = [input.slice(0, 20), input.slice(20, 60)];
  hash.set(key, value).set(i, new PerlHash([[key, value]]));
  definedOrAssign(hash, `first ${i}`, value);
  appendTo(hash, 'all', value);
}
const megabytes = (bytesInUse() - before) / 1e6;
if (hash.size !== 3 * LARGE_STRINGS + 1) throw new Error('Keys were lost');
print(megabytes);
