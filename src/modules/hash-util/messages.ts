/** Hash::Util's own texts, without " at FILE line N.". */
export const hashUtilSays = {
  keyNotInSet: (key: string): string => `Hash has key '${key}' which is not in the new key set`,
  valueLockedInUnlockedHash: 'Cannot usefully lock values in an unlocked hash',
  shortSeed: (needed: number, given: number): string =>
    `seed len must be at least ${needed} long only got ${given} bytes`,
  noRandomTraversal: 'Perl has not been compiled with support for randomized hash key traversal',
} as const;
