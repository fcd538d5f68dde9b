/** Hash::Util's own texts, without " at FILE line N.". */
export const hashUtilSays = {
  keyNotInSet: (key: string): string => `Hash has key '${key}' which is not in the new key set`,
} as const;
