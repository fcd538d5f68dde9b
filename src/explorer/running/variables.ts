import { type LexicalHash, lexicalHash, type PerlRuntime } from '../..';
import type { Variable } from '../parsing/syntax';
import type { References } from './references';
import { type Container, type Hash, isHash, isReference, type Place, temporary, type Value } from './values';

/** The variables that are in scope. */
export class Variables {
  /** The place of an array or a hash variable holds a reference to it. */
  readonly places = new Map<Variable, Place>();

  private readonly lexicals = new Map<Variable, LexicalHash<Value>>();
  /** What `my` has declared in each block that is under way. */
  private readonly blocks: Variable[][] = [[]];

  constructor(
    private readonly runtime: PerlRuntime,
    private readonly references: References,
    private readonly onNewHash: (hash: Hash) => void,
  ) {}

  /** A global comes into being when it is first used. */
  place(variable: Variable): Place {
    return this.places.get(variable) ?? this.create(variable);
  }

  declare(variable: Variable): Place {
    this.blocks[this.blocks.length - 1].push(variable);
    return this.create(variable);
  }

  enterBlock(): void {
    this.blocks.push([]);
  }

  /**
   * Perl empties each `my %h` for the next time round and keeps its buckets, unless a reference to it lives on.
   * @param results The value of the block.
   */
  leaveBlock(results: readonly Value[] = []): void {
    for (const variable of this.blocks.pop()!.reverse()) {
      const value = this.places.get(variable)?.value;
      this.places.delete(variable);
      if (variable.sigil === '%' && isHash(value) && this.isInUse(value, results)) {
        this.lexicals.get(variable)!.escape(value);
      }
    }
  }

  private isInUse(container: Container, results: readonly Value[]): boolean {
    const holders = this.references.leadingTo(container);
    const roots = [...results, ...Array.from(this.places.values(), ({ value }) => value)];
    return roots.some((root) => isReference(root) && holders.has(root));
  }

  private create(variable: Variable): Place {
    const place = temporary(variable.sigil === '%' ? this.nextHash(variable) : variable.sigil === '@' ? [] : undefined);
    this.places.set(variable, place);
    return place;
  }

  private nextHash(variable: Variable): Hash {
    const lexical = this.lexicals.get(variable) ?? lexicalHash<Value>();
    this.lexicals.set(variable, lexical);
    const hash = lexical.my(this.runtime);
    this.onNewHash(hash);
    return hash;
  }
}
