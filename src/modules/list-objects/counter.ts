import { PerlHash } from '../../hash/perl-hash';
import { controlsOf } from '../../hash/xs';
import { increment } from '../../idioms/operators';
import { currentRuntime } from '../../runtime/ambient';
import type { PerlRuntime } from '../../runtime/perl-runtime';

/** `++$seen{$key}` */
type Count = (key: string) => number;

/** With more buckets than this to a key, deleting the keys is quicker than clearing the buckets. */
const SPARSE = 16;

/**
 * A `my %seen` that only counts. Like a `lexicalHash` it keeps its buckets from call to call, but as nothing walks it,
 * a short list after a huge one need not pay for them.
 */
export class Counter {
  /** One hash for each depth of recursion that is not in use, the shallowest last. */
  private readonly idle = new WeakMap<PerlRuntime, PerlHash<number>[]>();

  scope<Result>(body: (count: Count, counts: PerlHash<number>) => Result): Result {
    const runtime = currentRuntime();
    const idle = this.idle.get(runtime) ?? [];
    this.idle.set(runtime, idle);
    const counts = idle.pop() ?? new PerlHash<number>();
    const keys: string[] = [];
    const count: Count = (key) => {
      const times = increment(counts, key) + 1;
      if (times === 1) keys.push(key);
      return times;
    };
    try {
      return body(count, counts);
    } finally {
      if (controlsOf(counts, 'count').bucketCount <= SPARSE * keys.length) counts.clear();
      else for (const key of keys) counts.delete(key);
      idle.push(counts);
    }
  }
}
