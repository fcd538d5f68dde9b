// How Perl code would name each hash and array that the variables lead to.
import { type Container, isHash, isReference, type Value } from './values';

/** Either a variable that is or refers to the container, such as `%h` or `$r`, or an element that refers to it. */
export type Location =
  | { readonly variable: string; readonly parent?: never }
  | { readonly parent: Container; readonly key: string | number };

/** The pairs of a hash in the order of its buckets, or the indices and items of an array. It moves no iterator. */
export function contentsOf(container: Container): (readonly [key: string | number, value: Value])[] {
  if (!isHash(container)) return [...container.entries()];
  const keys = container.inspect().chains.flat();
  return keys.filter((key) => container.exists(key)).map((key) => [key, container.get(key)]);
}

export class Locations {
  private readonly found = new Map<Container, Location>();
  private readonly search: Iterator<void>;

  /** @param variables By their names with sigils. A hash or array variable has a reference as its value. */
  constructor(variables: ReadonlyMap<string, Value>) {
    this.search = this.searchFrom(variables);
  }

  /** Absent if no variable leads to the container. */
  of(container: Container): Location | undefined {
    while (!this.found.has(container) && !this.search.next().done);
    return this.found.get(container);
  }

  /** Every container, each after the one that holds it. */
  all(): Container[] {
    while (!this.search.next().done);
    return [...this.found.keys()];
  }

  /** As in `%h`, `%$r` or `@{$h{a}[0]}`. */
  perlName(container: Container, spellKey: (key: string) => string): string | undefined {
    const subscripts: string[] = [];
    let location = this.of(container);
    for (; location?.parent; location = this.of(location.parent)) {
      subscripts.push(typeof location.key === 'number' ? `[${location.key}]` : `{${spellKey(location.key)}}`);
    }
    if (!location) return undefined;
    const { variable } = location;
    const sigil = isHash(container) ? '%' : '@';
    if (subscripts.length === 0) return variable.startsWith('$') ? sigil + variable : variable;
    return `${sigil}{${variable.startsWith('$') ? `${variable}->` : `$${variable.slice(1)}`}${subscripts.reverse().join('')}}`;
  }

  /** Breadth first, and from a scalar only once the named hashes and arrays are exhausted, as `$rec` comes and goes. */
  private *searchFrom(variables: ReadonlyMap<string, Value>): Generator<void> {
    const entries = [...variables];
    const scalars = entries.filter(([name]) => name.startsWith('$'));
    for (const roots of [entries.filter(([name]) => !name.startsWith('$')), ...scalars.map((scalar) => [scalar])]) {
      const queue: Container[] = [];
      const reach = (value: Value, location: Location): void => {
        if (!isReference(value) || this.found.has(value)) return;
        this.found.set(value, location);
        queue.push(value);
      };
      for (const [variable, value] of roots) reach(value, { variable });
      for (const parent of queue) {
        yield;
        for (const [key, value] of contentsOf(parent)) reach(value, { parent, key });
      }
    }
  }
}
