// A package becomes a class if the type of each of its objects is known wherever that goes. Each is tried as one, and
// falls back on its package's table as soon as an object is lost among other values.
import type { PerlClass } from '../../../language/analyse/classes';
import type { Routine, VariableSymbol } from '../../../language/analyse/symbols';
import type { Inference, Slot } from '../../../language/analyse/types';
import type { Node } from '../../../language/parse/syntax';
import { newBinding } from '../../print/build';
import type { Binding } from '../../print/tree';

export class PortClass {
  readonly binding: Binding;
  /** The elements of the hash that each object holds. */
  readonly fields: Slot;
  private isGivenUp = false;

  constructor(
    readonly source: PerlClass,
    private readonly inference: Inference,
  ) {
    this.binding = newBinding(source.name.replace(/.*::/, ''), source.name);
    this.fields = inference.newSlot();
    this.fields.proposeName(`${this.binding.wanted[0]}Fields`);
    this.fields.madeBy(this);
  }

  get isInUse(): boolean {
    if (this.fields.isOpen || this.fields.makers.size > 1) this.giveUp();
    return !this.isGivenUp;
  }

  giveUp(): void {
    if (!this.isGivenUp) this.inference.changes++;
    this.isGivenUp = true;
    this.fields.open();
  }

  has(sub: Routine): boolean {
    return this.source.methods.get(sub.name) === sub || this.source.statics.get(sub.name) === sub;
  }
}

/** The class whose objects hold the hash that has these elements. */
export function classHolding(elements: Slot | undefined): PortClass | undefined {
  const [maker] = elements?.makers ?? [];
  return maker instanceof PortClass && maker.isInUse ? maker : undefined;
}

export class Classes {
  private readonly all: readonly PortClass[];

  constructor(
    sources: readonly PerlClass[],
    inference: Inference,
    private readonly invocantOf: (sub: Routine) => VariableSymbol | undefined,
  ) {
    this.all = sources.map((source) => new PortClass(source, inference));
  }

  /** Gives up the classes that the last pass has shown to be unfit, and counts those that are left. */
  check(): number {
    return this.all.filter(({ isInUse }) => isInUse).length;
  }

  hasMethod(name: string): boolean {
    return this.all.some((each) => each.source.methods.has(name) && each.isInUse);
  }

  named(name: string | undefined): PortClass | undefined {
    return this.all.find((each) => each.source.name === name && each.isInUse);
  }

  having(sub: Routine): PortClass | undefined {
    const found = this.named(sub.packageName);
    return found?.has(sub) ? found : undefined;
  }

  /** The class that a `{...}` makes an object of, or that a `bless` blesses into. */
  madeAt(node: Node): PortClass | undefined {
    return this.all.find((each) => (each.source.hashes.has(node) || each.source.blessings.has(node)) && each.isInUse);
  }

  /** The class of the method whose first parameter this is. */
  invokedBy(symbol: VariableSymbol): PortClass | undefined {
    return this.all.length > 0 && symbol.owner && this.invocantOf(symbol.owner) === symbol
      ? this.having(symbol.owner)
      : undefined;
  }
}
