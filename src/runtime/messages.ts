import type { Key } from '../hashing/key-bytes';

/** Perl's own texts for the errors and warnings of a hash, without " at FILE line N.". */
export const perlSays = {
  nonHexSeed: "perl: warning: Non hex character in '$ENV{PERL_HASH_SEED}', seed only partially set",
  strangePerturbKeys: (setting: string): string =>
    `perl: warning: strange setting in '$ENV{PERL_PERTURB_KEYS}': '${setting}'`,
  uninitialized: (operation: string): string => `Use of uninitialized value in ${operation}`,
  eachAfterInsertion:
    'Use of each() on hash after insertion without resetting hash iterator results in undefined behavior',
  srandOverflow: 'Integer overflow in srand',
  selfTie: 'Self-ties of arrays and hashes are not supported',
  readOnly: 'Modification of a read-only value attempted',
  accessDisallowed: (key: Key): string => `Attempt to access disallowed key '${key}' in a restricted hash`,
  deleteDisallowed: (key: Key): string => `Attempt to delete disallowed key '${key}' from a restricted hash`,
  deleteReadOnly: (key: string): string => `Attempt to delete readonly key '${key}' from a restricted hash`,
} as const;
