// What one key costs in a hash of a given size: the bytes, without its text, and the time to store and fetch it.
import { contender } from './contenders.mjs';
import { ascending, shuffled, strings } from './inputs.mjs';
import { bytesInUse, print } from './meters.mjs';
import { fill, sumOf } from './workloads.mjs';

const { create } = contender(process.argv[2]);
const size = Number(process.argv[3]);
const [stored, fetched] = [strings(ascending(size), 'shortest'), strings(shuffled(size), 'shortest')];

const before = bytesInUse();
const start = performance.now();
const hash = fill(create(), stored);
const sum = sumOf(hash, fetched);
const ms = performance.now() - start;
const bytes = bytesInUse() - before;

// This also keeps the hash and both lists alive until they have been weighed.
if (hash.size !== stored.length || sum !== (fetched.length * (size - 1)) / 2) throw new Error('Keys were lost');
print({ bytes: bytes / size, ns: (ms * 1e6) / size });
