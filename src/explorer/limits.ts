/** What the explorer refuses, so that any script ends quickly and its picture stays readable. */
export const LIMITS = {
  sourceLength: 50_000,
  nesting: 100,
  hashes: 6,
  /** In one hash. */
  keys: 2_000,
  /** The N of `keys(%h) = N`. */
  presize: 4_096,
  listLength: 10_000,
  stringLength: 100_000,
  outputLength: 200_000,
  steps: 10_000,
  /** Values computed in a whole run. A long string counts as several. */
  work: 500_000,
} as const;

/** A whole number as prose has it, whatever the reader's locale. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export const LIST_TOO_LONG = `A list holds at most ${formatCount(LIMITS.listLength)} items here. Use fewer.`;
