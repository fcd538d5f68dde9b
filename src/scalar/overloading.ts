/** How a blessed reference becomes a plain value. Each gives `undefined` where the class overloads nothing. */
export interface Conversions {
  toText(reference: object): string | undefined;
  toNumber(reference: object): number | undefined;
  toTruth(reference: object): boolean | undefined;
}

/** Filled in by the first `overload`, so that a program without one loads and runs none of that. */
export const overloading: { conversions?: Conversions } = {};
