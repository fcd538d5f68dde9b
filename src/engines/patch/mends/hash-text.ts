// Spells an element or a slice of a hash in the style in which the hash itself is written.
import type { Node, Referent } from '../../../language/parse/syntax';
import { isScalarNamed, nodesIn, type PerlFile } from './perl-file';

export interface HashText {
  readonly whole: string;
  readonly element: (key: string) => string;
  /** `%` gives the keys too. */
  readonly slice: (sigil: '@' | '%', keys: string) => string;
}

const TAKES_ARROW: readonly Node['kind'][] = ['variable', 'hashElement', 'arrayElement'];
const WITHOUT_EFFECTS: readonly Node['kind'][] = [...TAKES_ARROW, 'dereference', 'string', 'number', 'interpolation'];

export function isHash(node: Node): node is Referent {
  return (node.kind === 'variable' || node.kind === 'dereference') && node.sigil === '%';
}

export function hashText(hash: Referent, file: PerlFile): HashText {
  const whole = file.textOf(hash);
  if (!whole.startsWith('%')) {
    const arrow = whole.replace(/%\*$/, '');
    return { whole, element: (key) => `${arrow}{${key}}`, slice: (sigil, keys) => `${arrow}${sigil}{${keys}}` };
  }
  const rest = whole.slice(1);
  const takesArrow = hash.kind === 'dereference' && TAKES_ARROW.includes(hash.reference.kind);
  const prefix = takesArrow ? `${file.textOf(hash.reference)}->` : `$${rest}`;
  return { whole, element: (key) => `${prefix}{${key}}`, slice: (sigil, keys) => `${sigil}${rest}{${keys}}` };
}

/** For the hash that a scalar such as `$hash` refers to. */
export function hashTextThrough(scalar: string): HashText {
  return {
    whole: `%${scalar}`,
    element: (key) => `${scalar}->{${key}}`,
    slice: (sigil, keys) => `${sigil}${scalar}{${keys}}`,
  };
}

/** Not so `%{ next_row() }`, which gives another hash each time. */
export const canBeRepeated = (hash: Node): boolean => nodesIn(hash).every(({ kind }) => WITHOUT_EFFECTS.includes(kind));

export const mentionsScalar = (node: Node, name: string): boolean =>
  nodesIn(node).some((inner) => isScalarNamed(inner, name));
