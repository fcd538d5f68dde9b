export type ReferenceKind = 'a HASH' | 'an ARRAY' | 'a SCALAR';

const QUOTED_CHARACTERS = 32;

/** Perl's own texts for what can go wrong in an idiom, without " at FILE line N.". */
export const perlComplains = {
  oddElements: (operation: string): string => `Odd number of elements in ${operation}`,
  referenceForList: 'Reference found where even-sized list expected',
  wrongReference: (kind: ReferenceKind): string => `Not ${kind} reference`,
  undefinedAsReference: (kind: ReferenceKind): string => `Can't use an undefined value as ${kind} reference`,
  stringAsReference: (text: string, kind: ReferenceKind): string => {
    // A character may take two UTF-16 units, and one more shows whether the text goes on.
    const characters = [...text.slice(0, 2 * QUOTED_CHARACTERS + 1)];
    const quoted = `"${characters.slice(0, QUOTED_CHARACTERS).join('')}"`;
    const more = characters.length > QUOTED_CHARACTERS ? '...' : '';
    return `Can't use string (${quoted}${more}) as ${kind} ref while "strict refs" in use`;
  },
  nonCreatableElement: (index: number): string =>
    `Modification of non-creatable array value attempted, subscript ${index}`,
  hashOnly: (operation: string): string => `Type of arg 1 to ${operation} must be hash (not private array)`,
} as const;
