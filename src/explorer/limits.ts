/** What the explorer refuses, so that any script ends quickly and its picture stays readable. */
export const LIMITS = {
  sourceLength: 50_000,
  nesting: 200,
  /** In one hash. */
  keys: 2_000,
  /** The N of `keys(%h) = N`. */
  presize: 4_096,
  listLength: 10_000,
  stringLength: 100_000,
  /** From here on Perl prints an integer and a float of the same value differently. JavaScript has only one of them. */
  number: 1e15,
  outputLength: 200_000,
  steps: 10_000,
  /** Values computed in a whole run. A long string or a new hash counts as several. */
  work: 1_000_000,
} as const;

/** A whole number as prose has it, whatever the reader's locale. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
