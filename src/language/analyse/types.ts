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
      for (let next; depth <= DEEPEST_TYPE && (next = inner.type.hash ?? inner.type.array); depth++) inner = next;
      if (depth > DEEPEST_TYPE) slot.accept(DEFINED);
    }
  }

  /** A slot that nothing fills belongs to code that never runs, or is filled from outside. */
  openEmptySlots(): void {
    for (const slot of this.slots) if (isNothing(slot.type)) slot.accept(SCALAR);
  }
}

export class Slot {
  private held: Type = NOTHING;
  private walked = false;
  /** Slots that one reference may lead to must have one type, and become one slot. */
  private mergedInto?: Slot;

  constructor(private readonly inference: Inference) {}

  private get root(): Slot {
    return this.mergedInto ? (this.mergedInto = this.mergedInto.root) : this;
  }

  get type(): Type {
    return this.root.held;
  }

  /** For the elements of a hash: whether anything may look at the order of its keys. */
  get isWalked(): boolean {
    return this.root.walked;
  }

  markWalked(): void {
    if (!this.isWalked) this.inference.changes++;
    this.root.walked = true;
  }

  accept(type: Type): void {
    const before = this.type;
    const kinds = before.kinds | type.kinds;
    if (kinds === before.kinds && !isContainer(type)) return;
    const after = union(before, type);
    if (after.kinds !== before.kinds || isContainer(after) !== isContainer(before)) {
      this.root.held = after;
      this.inference.changes++;
    }
    // This may come back to the slot, when a container holds itself, so it goes last.
    reconcile(before, type, after);
  }

  /** Lets anything be stored here, and anyone walk the container. */
  open(): void {
    const before = this.type;
    this.markWalked();
    if (before.kinds === (before.kinds | SCALAR.kinds)) return;
    this.root.held = { kinds: SCALAR.kinds | (before.kinds & ENCODINGS) };
    this.inference.changes++;
    release(before);
  }

  mergeWith(other: Slot): void {
    const [kept, dropped] = [this.root, other.root];
    if (kept === dropped) return;
    dropped.mergedInto = kept;
    this.inference.changes++;
    kept.walked ||= dropped.walked;
    kept.accept(dropped.held);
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
