// Made-up addresses for references. They follow from the seed, so a hash with references for keys replays.
import type { PerlRuntime } from './perl-runtime';

// As on 64-bit Linux: the heap starts on some page above this address, and a scalar's head takes 24 bytes.
const LOWEST_HEAP = 0x550000000000;
const PAGE_BYTES = 4096;
const ADDRESS_STEP = 24;

/** The address that each reference was given first, which it keeps in every runtime where that is free. */
const firstAddresses = new WeakMap<object, number>();

/** The addresses in use in one runtime. No two references share one, even if another runtime had the same seed. */
class AddressSpace {
  readonly #addresses = new WeakMap<object, number>();
  /** The addresses that references brought with them from other runtimes. */
  readonly #brought = new Set<number>();
  readonly #start: number;
  #next: number;

  constructor(seed: string) {
    let page = 0;
    for (let i = 0; i < seed.length; i++) page = Math.imul(page ^ seed.charCodeAt(i), 0x9e3779b1);
    this.#start = this.#next = LOWEST_HEAP + PAGE_BYTES * (page >>> 3);
  }

  addressOf(reference: object): number {
    let address = this.#addresses.get(reference);
    if (address === undefined) this.#addresses.set(reference, (address = this.#allocate(reference)));
    return address;
  }

  #allocate(reference: object): number {
    // A reference that brings its address still uses one up, so that a replay gives those after it the same again.
    while (this.#brought.has(this.#next)) this.#next += ADDRESS_STEP;
    const fresh = this.#next;
    this.#next += ADDRESS_STEP;

    const first = firstAddresses.get(reference);
    if (first === undefined) firstAddresses.set(reference, fresh);
    if (first === undefined || (first >= this.#start && first <= fresh) || this.#brought.has(first)) return fresh;
    this.#brought.add(first);
    return first;
  }
}

const spaces = new WeakMap<PerlRuntime, AddressSpace>();
/** For references that are named before there is any runtime. */
let earlySpace: AddressSpace | undefined;

export function addressSpaceOf(runtime: PerlRuntime | undefined): AddressSpace {
  if (runtime === undefined) return (earlySpace ??= new AddressSpace(globalThis.process?.env?.PERL_HASH_SEED ?? ''));
  if (!spaces.has(runtime)) spaces.set(runtime, new AddressSpace(runtime.seed));
  return spaces.get(runtime)!;
}

/** The first runtime goes on from the addresses that were given out before it. */
export function inheritEarlyAddresses(runtime: PerlRuntime): void {
  if (earlySpace !== undefined) spaces.set(runtime, earlySpace);
}
