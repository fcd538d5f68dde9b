// What a scalar may hold. A slot is a variable, the elements of a container, or a sub's result; it only ever widens.

/** The kinds of value, as bits. */
export const Kind = {
  undefined: 1,
  boolean: 2,
  /** A whole number that is not negative. */
  natural: 4,
  /** A whole number that may be negative. */
  integer: 8,
  fraction: 16,
  string: 32,
  pattern: 64,
  handle: 128,
  /** Any defined value. A container that gets here may be given anything by anyone. */
  anything: 256,
  /** These two say what a string may be made of, beyond ASCII. */
  bytes: 512,
  text: 1024,
  /** A whole number past 2^53, which a port holds as a bigint. */
  big: 2048,
} as const;

export const WHOLE = Kind.natural | Kind.integer;
export const NUMERIC = WHOLE | Kind.fraction;
export const ENCODINGS = Kind.bytes | Kind.text;

export interface Type {
  readonly kinds: number;
  /** The elements, if it may refer to a hash or to an array. It is then nothing else but perhaps `undefined`. */
  readonly hash?: Slot;
  readonly array?: Slot;
}

/** The type of what is never worked out. */
export const NOTHING: Type = { kinds: 0 };
export const UNDEF: Type = { kinds: Kind.undefined };
export const BOOLEAN: Type = { kinds: Kind.boolean };
export const NATURAL: Type = { kinds: Kind.natural };
export const INTEGER: Type = { kinds: WHOLE };
export const NUMBER: Type = { kinds: NUMERIC };
export const BITS: Type = { kinds: WHOLE | Kind.big };
export const HANDLE: Type = { kinds: Kind.handle };
export const STRING: Type = { kinds: Kind.string };
export const DEFINED: Type = { kinds: Kind.anything };
export const SCALAR: Type = { kinds: Kind.anything | Kind.undefined };

export const isContainer = (type: Type): boolean => type.hash !== undefined || type.array !== undefined;
export const isNothing = (type: Type): boolean => type.kinds === 0 && !isContainer(type);
export const mayBe = (type: Type, kinds: number): boolean => (type.kinds & kinds) !== 0;
export const orUndefined = (type: Type): Type => ({ ...type, kinds: type.kinds | Kind.undefined });
export const whenDefined = (type: Type): Type => ({ ...type, kinds: type.kinds & ~Kind.undefined });

/** Whether every value of the type is of one of these kinds. */
export function isOnly(type: Type, kinds: number): boolean {
  return !isContainer(type) && type.kinds !== 0 && (type.kinds & ~ENCODINGS & ~kinds) === 0;
}

/** Past this, a type says less than it costs to read. It also ends the types that contain themselves. */
const DEEPEST_TYPE = 4;

/** The slots of one program. It counts their changes, so that a caller can tell when nothing more is learnt. */
export class Inference {
  changes = 0;
  private readonly slots: Slot[] = [];

  /** @param infers `false` makes every slot a `Scalar`. */
  constructor(readonly infers: boolean) {}

  newSlot(): Slot {
    const slot = new Slot(this);
    this.slots.push(slot);
    if (!this.infers) slot.accept(SCALAR);
    return slot;
  }

  limitDepth(): void {
    for (const slot of this.slots) {
      let [inner, depth] = [slot, 0];
      for (let next; depth <= DEEPEST_TYPE && (next = inner.held.hash ?? inner.held.array); depth++) inner = next;
      if (depth > DEEPEST_TYPE) slot.accept(DEFINED);
    }
  }

  /** Decides what is still open once nothing more is learnt. */
  settle(): void {
    this.settleRecords();
    this.openEmptySlots();
  }

  /** A record whose fields are all optional and of one kind says no more than a plain hash. */
  private settleRecords(): void {
    for (const slot of this.slots) {
      const fields = [...(slot.fields ?? [])];
      const kindOf = ({ held }: Slot): unknown =>
        held.hash?.root ?? held.array?.root ?? (isOnly(held, NUMERIC) ? NUMERIC : held.kinds & ~Kind.undefined);
      if (fields.length > 0 && !slot.isMadeAnywhere) slot.madeWith([]);
      if (!fields.some(([key]) => slot.alwaysHas(key)) && new Set(fields.map(([, field]) => kindOf(field))).size === 1)
        slot.mixFields();
    }
  }

  /** A slot that nothing fills belongs to code that never runs, or is filled from outside. */
  private openEmptySlots(): void {
    for (const slot of this.slots) if (isNothing(slot.held) && slot.fields === undefined) slot.accept(SCALAR);
  }
}

interface SlotState {
  held: Type;
  isWalked: boolean;
  isOpen?: boolean;
  /** Whether the elements have been taken as a whole, and so all have one type. */
  isMixed: boolean;
  fields?: Map<string, Slot>;
  /** The keys that every hash of this slot has. Missing until one is made. */
  required?: ReadonlySet<string>;
  name?: string;
  /** What makes the hashes: a class, or `'plain'` for those of no class. */
  readonly makers: Set<unknown>;
}

export class Slot {
  private readonly state: SlotState = { held: NOTHING, isWalked: false, isMixed: false, makers: new Set() };
  /** Slots that one reference may lead to must have one type, and become one slot. */
  private mergedInto?: Slot;

  constructor(private readonly inference: Inference) {}

  get root(): Slot {
    return this.mergedInto ? (this.mergedInto = this.mergedInto.root) : this;
  }

  /** The type, for a caller that uses it. To use the type of all elements of a hash makes that hash no record. */
  get type(): Type {
    this.mixFields();
    return this.held;
  }

  /** The type, for a caller that only looks. */
  get held(): Type {
    return this.root.state.held;
  }

  /** For the elements of a hash: whether anything may look at the order of its keys. */
  get isWalked(): boolean {
    return this.root.state.isWalked;
  }

  /** The slot for each key, if the hash is a record. */
  get fields(): ReadonlyMap<string, Slot> | undefined {
    return this.root.state.fields;
  }

  get isMadeAnywhere(): boolean {
    return this.root.state.required !== undefined;
  }

  get name(): string | undefined {
    return this.root.state.name;
  }

  get makers(): ReadonlySet<unknown> {
    return this.root.state.makers;
  }

  /** Whether the container has gone where its type is not known. */
  get isOpen(): boolean {
    return this.root.state.isOpen ?? false;
  }

  madeBy(maker: unknown): void {
    if (!this.makers.has(maker) && this.makers.size > 0) this.inference.changes++;
    this.root.state.makers.add(maker);
  }

  proposeName(name: string): void {
    this.root.state.name ??= name;
  }

  field(key: string): Slot {
    const { state } = this.root;
    if (state.isMixed) return this;
    state.fields ??= new Map();
    if (!state.fields.has(key)) {
      state.fields.set(key, this.inference.newSlot());
      this.inference.changes++;
    }
    return state.fields.get(key)!;
  }

  alwaysHas(key: string): boolean {
    const { fields, required } = this.root.state;
    return fields !== undefined && (required?.has(key) ?? true);
  }

  /** Says that a hash of this slot may have these keys and no others. */
  madeWith(keys: Iterable<string>): void {
    const { state } = this.root;
    const required = new Set([...keys].filter((key) => state.required?.has(key) ?? true));
    if (required.size !== state.required?.size && !state.isMixed) this.inference.changes++;
    state.required = required;
  }

  mayLose(key: string): void {
    const { required } = this.root.state;
    if (required?.has(key)) this.madeWith([...required].filter((each) => each !== key));
  }

  mixFields(): void {
    const { state } = this.root;
    if (state.isMixed) return;
    const { fields } = state;
    state.isMixed = true;
    state.fields = undefined;
    for (const field of fields?.values() ?? []) this.mergeWith(field);
    if (fields) this.inference.changes++;
  }

  markWalked(): void {
    this.mixFields();
    if (!this.isWalked) this.inference.changes++;
    this.root.state.isWalked = true;
  }

  accept(type: Type): void {
    const before = this.type;
    if ((before.kinds | type.kinds) === before.kinds && !isContainer(type)) return;
    const after = union(before, type);
    if (after.kinds !== before.kinds || isContainer(after) !== isContainer(before)) {
      this.root.state.held = after;
      this.inference.changes++;
    }
    // This may come back to the slot, when a container holds itself, so it goes last.
    reconcile(before, type, after);
  }

  /** Lets anything be stored here, and anyone walk the container. */
  open(): void {
    if (this.isOpen) return;
    this.root.state.isOpen = true;
    this.inference.changes++;
    this.markWalked();
    this.accept(SCALAR);
  }

  mergeWith(other: Slot): void {
    const [kept, dropped] = [this.root, other.root];
    if (kept === dropped) return;
    dropped.mergedInto = kept;
    this.inference.changes++;
    const { held, isWalked, isOpen, isMixed, fields, required, name, makers } = dropped.state;
    for (const maker of makers) kept.madeBy(maker);
    if (isOpen) kept.open();
    if (name !== undefined) kept.proposeName(name);
    if (required) kept.madeWith(required);
    if (isWalked) kept.markWalked();
    if (isMixed) kept.accept(held);
    for (const [key, field] of fields ?? []) kept.field(key).mergeWith(field);
  }
}

/** Says that a value goes where its type is lost, so that anything may be put into the container it refers to. */
export function release(type: Type): void {
  (type.hash ?? type.array)?.open();
}

function union(a: Type, b: Type): Type {
  const kinds = a.kinds | b.kinds;
  const [hash, array] = [a.hash ?? b.hash, a.array ?? b.array];
  const values = kinds & ~(Kind.undefined | ENCODINGS);
  const isObjectAndMore =
    (values & (Kind.pattern | Kind.handle)) !== 0 && values !== Kind.pattern && values !== Kind.handle;
  const isMixed =
    (hash && array) || ((hash ?? array) && values !== 0) || isObjectAndMore || (kinds & Kind.anything) !== 0;
  return isMixed ? { kinds: Kind.anything | (kinds & (Kind.undefined | ENCODINGS)) } : { kinds, hash, array };
}

/** Makes the containers of two types fit the type that they have become. */
function reconcile(a: Type, b: Type, both: Type): void {
  if (!isContainer(both)) [a, b].forEach(release);
  else if (isContainer(a) && isContainer(b)) (a.hash ?? a.array)!.mergeWith((b.hash ?? b.array)!);
}

/** The type of what is one or the other. */
export function join(a: Type, b: Type): Type {
  const both = union(a, b);
  reconcile(a, b, both);
  return both;
}

export function joinAll(types: readonly Type[]): Type {
  return types.reduce(join, NOTHING);
}
