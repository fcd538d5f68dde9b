// Perl's arrays can lack an element in the middle. A JavaScript array with such a hole is skipped by `map` and `filter`,
// so it gets `undefined` there, and which elements those are is kept here for `exists`.

const missing = /* @__PURE__ */ new WeakMap<unknown[], [from: number, to: number][]>();

export function markMissing(array: unknown[], from: number, to: number): void {
  if (!missing.get(array)?.push([from, to])) missing.set(array, [[from, to]]);
}

/** Lengthens an array with elements that do not exist. */
export function extendTo(array: unknown[], length: number): void {
  if (array.length < length) markMissing(array, array.length, length);
  while (array.length < length) array.push(undefined);
}

/** Whether an element that is `undefined` was never stored. */
export function isMissing(array: unknown[], index: number): boolean {
  return missing.get(array)?.some(([from, to]) => index >= from && index < to) ?? false;
}
