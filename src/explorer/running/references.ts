import { type Container, isHash } from './values';

/** Knows which hashes and arrays hold a reference to which, as perl does by counting references. */
export class References {
  /** Where a reference to each container was once stored: in which containers, and under which keys of a hash. */
  private readonly stores = new Map<Container, Map<Container, Set<string>>>();
  private readonly holders = new Set<Container>();

  /** @param work Called for each link that is followed. */
  constructor(private readonly work: () => void) {}

  note(holder: Container, key: string, target: Container): void {
    const stores = this.stores.get(target) ?? new Map<Container, Set<string>>();
    this.stores.set(target, stores.set(holder, (stores.get(holder) ?? new Set<string>()).add(key)));
    this.holders.add(holder);
  }

  wouldMakeCycle(holder: Container, target: Container): boolean {
    return holder === target || (this.holders.has(target) && this.leadingTo(holder).has(target));
  }

  /** `target`, and every container from which references lead to it. */
  leadingTo(target: Container): Set<Container> {
    const found = new Set([target]);
    for (const held of found) {
      const stores = this.stores.get(held);
      for (const [holder, keys] of stores ?? []) {
        this.work();
        const stillHolds = isHash(holder) ? [...keys].some((key) => holder.get(key) === held) : holder.includes(held);
        if (stillHolds) found.add(holder);
        else stores!.delete(holder);
      }
    }
    return found;
  }
}
