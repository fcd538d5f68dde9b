// Times one workload on one contender, and prints what workloads.pl prints.
import { contender } from './contenders.mjs';
import { medianTime, print } from './meters.mjs';
import { WORKLOADS } from './workloads.mjs';

const [contenderName, name, size, repeats] = process.argv.slice(2);
const subject = contender(contenderName);

let work, checksum;
function prepare() {
  work = WORKLOADS[name](subject, Number(size));
  // Two young collections move the input to the old generation, so that the work does not pay for that.
  globalThis.gc({ type: 'minor' });
  globalThis.gc({ type: 'minor' });
}
const ms = medianTime(() => (checksum = work()), Number(repeats), { beforeEach: prepare, warmup: false });
print({ ms, checksum });
