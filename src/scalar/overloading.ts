/** How a blessed reference becomes a plain value. Each gives `undefined` where the class overloads nothing. */
export interface Conversions {
  toText(reference: object): string | undefined;
  toNumber(reference: object): number | undefined;
  toTruth(reference: object): boolean | undefined;
}

/** Filled in by what a port calls, so that a program that only uses hashes loads and runs none of that. */
export const overloading: {
  conversions?: Conversions;
  /** What `%$value` or `@$value` is where the value is no such reference: a name, or an object that overloads it. */
  dereference?: (value: unknown, sigil: '%' | '@' | '$') => unknown;
} = {};
