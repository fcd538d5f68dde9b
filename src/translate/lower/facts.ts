// What lowering learns of a program. It runs again until it learns nothing new, so that a variable's first use is
// written with the knowledge of its last.
import type { Routine, VariableSymbol } from '../../language/analyse/symbols';
import type { Inference, Slot } from '../../language/analyse/types';
import type { Node } from '../../language/parse/syntax';
import type { Binding } from '../print/tree';

/** A set that only grows, and says when it does. */
export class Marks<T> implements Iterable<T> {
  private readonly items = new Set<T>();

  constructor(private readonly onChange: () => void) {}

  get size(): number {
    return this.items.size;
  }

  has(item: T): boolean {
    return this.items.has(item);
  }

  add(item: T): void {
    if (this.items.has(item)) return;
    this.items.add(item);
    this.onChange();
  }

  [Symbol.iterator](): Iterator<T> {
    return this.items[Symbol.iterator]();
  }
}

/** A map that makes a value for a key when it is first asked. */
export class Table<Key, Value> {
  private readonly values = new Map<Key, Value>();

  constructor(private readonly create: (key: Key) => Value) {}

  of(key: Key): Value {
    if (!this.values.has(key)) this.values.set(key, this.create(key));
    return this.values.get(key)!;
  }
}

/** How a variable is read where it may not have been given a value. */
export type UnsetUse = 'number' | 'string' | 'truth' | 'value';

/** Something that is true of the program as a whole. */
export type Trait =
  | 'is settled'
  | 'opens with layers'
  | 'decodes'
  | 'has bytes'
  | 'has text'
  | 'formats fractions'
  | 'tells void from scalar';

export class Facts {
  /** The type of a variable or of its elements, of a sub's scalar result, or of what a node makes. */
  readonly slots = new Table<object, Slot>(() => this.inference.newSlot());
  /** The type of the items that a sub or block gives in list context. */
  readonly listSlots = new Table<object, Slot>(() => this.inference.newSlot());

  /** Scalars that something refers to, and arrays and hashes that something may keep a reference to. */
  readonly referenced = this.marks<VariableSymbol>();
  /** The routines that change each variable after its declaration. */
  readonly writers = new Table<VariableSymbol, Marks<Routine>>(() => this.marks());
  readonly reassigned = this.marks<VariableSymbol>();
  readonly unsetUses = new Table<VariableSymbol, Marks<UnsetUse>>(() => this.marks());
  readonly declaredUnset = this.marks<VariableSymbol>();
  /** Scalars that are read for more than an element of what they refer to. */
  readonly usedWhole = this.marks<VariableSymbol>();
  /** Scalars that are compared with `===`, which TypeScript refuses for two different literal types. */
  readonly compared = this.marks<VariableSymbol>();
  /** The uses of `grep` and `sort` whose results are changed in turn, and so must be aliases. */
  readonly choosingAliases = this.marks<Node>();
  /** Loop variables that are given values of another type than the items have. */
  readonly widened = this.marks<VariableSymbol>();
  /** The `m//g` of each loop whose body changes the subject. */
  readonly changedWhileMatched = this.marks<Node>();
  /** Scalars that have a `pos`. */
  readonly positioned = this.marks<VariableSymbol>();
  /** The handles that are given a layer which decodes, and those that are opened without one. */
  readonly decodingHandles = this.marks<VariableSymbol>();
  readonly plainHandles = this.marks<VariableSymbol>();

  readonly contexts = new Table<Routine, Marks<'scalar' | 'list' | 'void'>>(() => this.marks());
  /** Subs that are called with a list of unknown length. */
  readonly takingArrays = this.marks<Routine>();
  /** Subs that need their `@_` as an array, although they seem to do no more than name its elements. */
  readonly needingArguments = this.marks<Routine>();
  readonly writingArguments = this.marks<Routine>();
  /** The parameters that some call leaves out. */
  readonly optional = this.marks<VariableSymbol>();
  readonly readingCallersMatch = this.marks<Routine>();

  /** The right-hand sides that must be worked out inside a function. */
  readonly deferred = this.marks<Node>();
  /** The matches whose captures are read, and those which must leave the earlier captures when they fail. */
  readonly readMatches = this.marks<Node>();
  readonly keepingMatches = this.marks<Node>();
  /** The blocks that see the captures of the code around them, and the loops that see those of their last round. */
  readonly inheritingMatches = this.marks<Node>();
  readonly carryingMatches = this.marks<Node>();
  /** The matches whose captures may still stand at the end of each loop's body. */
  readonly matchesAtEnd = new Table<Node, Marks<Node>>(() => this.marks());

  readonly traits = this.marks<Trait>();
  readonly bindings = new Map<object, Binding>();

  constructor(readonly inference: Inference) {}

  private marks<T>(): Marks<T> {
    return new Marks<T>(() => this.inference.changes++);
  }

  /** The one binding that stands for `key` in every pass. */
  binding(key: object, create: () => Binding): Binding {
    if (!this.bindings.has(key)) this.bindings.set(key, create());
    return this.bindings.get(key)!;
  }
}
