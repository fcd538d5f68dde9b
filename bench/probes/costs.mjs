// What a runtime and a small hash cost.
import { PerlHash, PerlRuntime } from 'perlhash';

import { repeat } from '../probe.mjs';
import { contender } from './contenders.mjs';
import { bytesInUse, medianTime, print } from './meters.mjs';
import { FIELDS, fill } from './workloads.mjs';

const version = process.argv[2];
const { create } = contender(version);

function bytesEach(make) {
  const kept = repeat(100_000, () => undefined);
  const before = bytesInUse();
  for (let i = 0; i < kept.length; i++) kept[i] = make();
  return (bytesInUse() - before) / kept.length;
}

const millisecondsEach = (make) => medianTime(() => repeat(1000, make), 31) / 1000;

print({
  runtimeMicroseconds: 1e3 * millisecondsEach(() => new PerlRuntime({ version }).hashValue('key')),
  emptyNanoseconds: 1e6 * millisecondsEach(() => new PerlHash()),
  emptyBytes: bytesEach(create),
  recordBytes: bytesEach(() => fill(create(), FIELDS)),
});
