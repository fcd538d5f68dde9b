import { Bench } from 'tinybench';

/** Live bytes, typed arrays included. The second collection frees the buffers that the first found dead. */
export function bytesInUse() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The median milliseconds of `repeats` calls, by default after one to warm up. `beforeEach` is not timed. */
export function medianTime(work, repeats, { beforeEach, warmup = true } = {}) {
  const bench = new Bench({ time: 0, iterations: repeats, warmup, warmupTime: 0, warmupIterations: 1, throws: true });
  bench.add('work', () => void work(), { async: false, beforeEach });
  return bench.runSync()[0].result.latency.p50;
}

export const print = (figures) => console.log(JSON.stringify(figures));
