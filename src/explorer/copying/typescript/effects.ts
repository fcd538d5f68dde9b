import type { Slot } from './types';

/** What a piece of code does. Perl and JavaScript evaluate some things in different orders, and this tells if it matters. */
export interface Effects {
  readonly reads: Set<Slot>;
  /** Any change, even to an iterator. */
  readonly writes: Set<Slot>;
  /** Assignments to a scalar that exists already, which an alias would see. */
  readonly stores: Set<Slot>;
}

const noEffects = (): Effects => ({ reads: new Set(), writes: new Set(), stores: new Set() });

export function overlap(some: ReadonlySet<Slot>, others: ReadonlySet<Slot>): boolean {
  return [...some].some((slot) => others.has(slot));
}

export function interfere(a: Effects, b: Effects): boolean {
  return overlap(a.writes, b.writes) || overlap(a.writes, b.reads) || overlap(b.writes, a.reads);
}

export class EffectLog {
  private readonly watchers: Effects[] = [];

  note(kind: keyof Effects, { root }: Slot): void {
    for (const effects of this.watchers) {
      effects[kind].add(root);
      if (kind === 'stores') effects.writes.add(root);
    }
  }

  watch<Result>(write: () => Result): [Result, Effects] {
    this.watchers.push(noEffects());
    const result = write();
    return [result, this.watchers.pop()!];
  }
}
