// What each variable and container can hold, so that a port has exact types and converts a value only where it must.

export const NATURAL = 1;
export const NEGATIVE = 2;
export const FRACTION = 4;
export const STRING = 8;
export const BOOLEAN = 16;
export const UNDEF = 32;
export const INTEGER = NATURAL | NEGATIVE;
export const NUMBER = INTEGER | FRACTION;

export interface Type {
  /** The constants above, or-ed together. */
  readonly kinds: number;
  /** If it may be a reference to a hash or an array: the values of that. */
  readonly hash?: Slot | undefined;
  readonly array?: Slot | undefined;
}

export const plain = (kinds: number): Type => ({ kinds });
export const orUndef = (type: Type): Type => ({ ...type, kinds: type.kinds | UNDEF });
export const defined = (type: Type): Type => ({ ...type, kinds: type.kinds & ~UNDEF });
export const mayBe = (type: Type, kinds: number): boolean => (type.kinds & kinds) !== 0;
export const isOnly = (type: Type, kinds: number): boolean => !mayBe(type, ~kinds) && !type.hash && !type.array;

/** A scalar variable, or all the values of some hashes or arrays. Those that a reference may stand for share a slot. */
export class Slot {
  ownType: Type = plain(0);
  mergedInto: Slot | undefined = undefined;

  get root(): Slot {
    return this.mergedInto ? (this.mergedInto = this.mergedInto.root) : this;
  }

  get type(): Type {
    return this.root.ownType;
  }
}

/** Types only ever widen, so writing the port again and again settles them. */
export class Types {
  /** Whether anything was learnt since this was last cleared. */
  changed = false;
  private readonly slots = new Map<object, Slot>();

  /** @param owner A variable, or the node that makes a container. */
  slotOf(owner: object): Slot {
    if (!this.slots.has(owner)) this.slots.set(owner, new Slot());
    return this.slots.get(owner)!;
  }

  add(slot: Slot, type: Type): void {
    const { root } = slot;
    const old = root.ownType;
    const kinds = old.kinds | type.kinds;
    if (kinds !== old.kinds || (type.hash && !old.hash) || (type.array && !old.array)) this.changed = true;
    root.ownType = { kinds, hash: old.hash ?? type.hash, array: old.array ?? type.array };
    this.union(old, type);
  }

  union(...types: readonly Type[]): Type {
    return types.reduce(
      (a, b) => ({ kinds: a.kinds | b.kinds, hash: this.merge(a.hash, b.hash), array: this.merge(a.array, b.array) }),
      plain(0),
    );
  }

  merge(a: Slot | undefined, b: Slot | undefined): Slot | undefined {
    if (a && b && a.root !== b.root) {
      const { root, type } = b;
      root.mergedInto = a.root;
      this.changed = true;
      this.add(a, type);
    }
    return a ?? b;
  }

  /** Whether references may lead from a value of this type to the containers of `slot`. */
  leadsTo(type: Type, slot: Slot): boolean {
    const found = new Set([type.hash?.root, type.array?.root]);
    for (const held of found) found.add(held?.type.hash?.root).add(held?.type.array?.root);
    return found.has(slot.root);
  }
}

const NAMES = [
  [STRING, 'string'],
  [NUMBER, 'number'],
  [BOOLEAN, 'boolean'],
] as const;

/** A longer type gets a name. */
const LONGEST_TYPE = 48;

/** Spells types. One that is long or contains itself gets a name. */
export class TypeSpeller {
  readonly definitions: string[] = [];
  private readonly spellings = new Map<Slot, string>();
  private readonly underWay = new Set<Slot>();
  private namesGiven = 0;

  ofSlot({ root }: Slot): string {
    if (this.underWay.has(root) && !this.spellings.has(root)) this.spellings.set(root, this.newName());
    if (this.spellings.has(root)) return this.spellings.get(root)!;
    this.underWay.add(root);
    const text = this.of(root.type);
    const name = this.spellings.get(root) ?? (text.length > LONGEST_TYPE ? this.newName() : undefined);
    if (name) this.definitions.push(`type ${name} = ${text};`);
    this.spellings.set(root, name ?? text);
    return name ?? text;
  }

  arrayOf(slot: Slot): string {
    const item = this.ofSlot(slot);
    const { kinds, hash, array } = slot.type;
    const isOneReference = kinds === 0 && !(hash && array);
    return item.includes('|') && !isOneReference ? `(${item})[]` : `${item}[]`;
  }

  of(type: Type): string {
    const members: string[] = NAMES.filter(([kinds]) => mayBe(type, kinds)).map(([, name]) => name);
    if (type.hash) members.push(`PerlHash<${this.ofSlot(type.hash)}>`);
    if (type.array) members.push(this.arrayOf(type.array));
    if (mayBe(type, UNDEF)) members.push('undefined');
    return members.join(' | ') || 'never';
  }

  private newName(): string {
    return this.namesGiven++ === 0 ? 'Value' : `Value${this.namesGiven}`;
  }
}
