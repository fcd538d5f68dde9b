// `(??{ ... })` without code in the text: the text holds a number, under which a function is kept here.

/**
 * Nothing tells when a string is no longer used, so only the latest functions are kept. A pattern that has been read
 * holds on to its own, and brings them back whenever it is turned into text.
 */
export const MOST_SUPPLIERS = 10_000;

const suppliers = /* @__PURE__ */ new Map<number, () => unknown>();
const numbers = /* @__PURE__ */ new WeakMap<() => unknown, number>();
let lastNumber = 0;

/** Keeps `supply` as the latest function, and returns its number. */
export function keepSupplier(supply: () => unknown): number {
  const number = numbers.get(supply) ?? ++lastNumber;
  numbers.set(supply, number);
  suppliers.delete(number);
  suppliers.set(number, supply);
  if (suppliers.size >= 2 * MOST_SUPPLIERS) {
    for (const old of [...suppliers.keys()].slice(0, MOST_SUPPLIERS)) suppliers.delete(old);
  }
  return number;
}

export function supplierNumbered(number: number): (() => unknown) | undefined {
  return suppliers.get(number);
}
