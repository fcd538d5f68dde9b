import { type ObservedHash, type Order, unobserved, type Walk } from '../../hash/observer';
import { PlainBody } from '../../hash/plain-body';
import type { PerlRuntime } from '../../runtime/perl-runtime';

/** The keys of a hash in a real table under another seed. It gives the order that the hash would have had there. */
export class SimulatedHash {
  private readonly table: PlainBody<undefined>;

  constructor(
    private readonly hash: ObservedHash,
    runtime: PerlRuntime,
  ) {
    this.table = new PlainBody(runtime);
    // Every release takes just over half the buckets to mean all of them.
    if (hash.bucketCount > this.table.bucketCount) this.table.presize(hash.bucketCount / 2 + 1);
  }

  /** A loop that is under way may or may not meet the new key, as in a real hash. */
  insert(key: string): void {
    this.table.store(key, undefined);
  }

  orderFor(call: Walk): Order {
    const { hash, table } = this;
    // The buckets also hold the placeholders of a restricted hash.
    this.holdOnly(call === 'inspect' ? hash.inspect().chains.flat() : hash.peekKeys());

    // Several loops may share the table, so each step goes on from a saved position.
    const positions = new Map<string | undefined, () => void>([[undefined, () => table.rewind()]]);
    return {
      keys: () => unobserved(() => table.keys()),
      after: (key) =>
        unobserved(() => {
          positions.get(key)!();
          const next = table.eachKey();
          if (next !== undefined) positions.set(next, table.saveIterator());
          return next;
        }),
      buckets: () =>
        unobserved(() => {
          table.rewind();
          const { chains, max, fill, mask } = table.inspect();
          return { chains, max, fill, mask };
        }),
    };
  }

  private holdOnly(keys: readonly string[]): void {
    const { table } = this;
    // The order of insertion is lost. Sorting keeps the hash's own seed from showing through.
    for (const key of keys.filter((key) => !table.exists(key)).sort()) table.store(key, undefined);
    if (table.size === keys.length) return;
    const wanted = new Set(keys);
    for (const key of table.peekKeys()) if (!wanted.has(key)) table.delete(key);
  }
}
