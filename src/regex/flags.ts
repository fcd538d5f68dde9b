import { PatternError } from './errors';

/**
 * Which characters are letters, digits and spaces, and which are the same under `/i`. `d` is perl's default: ASCII's
 * rules in bytes, and Unicode's in a wide text. The others are the flags of the same name.
 */
export type Rules = 'd' | 'u' | 'a' | 'aa';

/** The flags in force at a point of a pattern. */
export interface Flags {
  readonly i: boolean;
  readonly m: boolean;
  readonly s: boolean;
  readonly n: boolean;
  /** 1 for `/x`, and 2 for `/xx`. */
  readonly x: number;
  readonly rules: Rules;
}

export const NO_FLAGS: Flags = { i: false, m: false, s: false, n: false, x: 0, rules: 'd' };

/** The flags that Perl's letters stand for. With both `a` and `u`, as `/a` under `use v5.12` has, `a` holds. */
export function readFlags(letters: string): Flags {
  if (letters === '') return NO_FLAGS;
  const unknown = /[^imsxnaudpo]/.exec(letters)?.[0];
  if (unknown === 'l') throw new PatternError('The rules of a locale (/l) are not supported', false);
  if (unknown !== undefined) {
    throw new PatternError(`Unknown regexp modifier "/${unknown}": a pattern takes i, m, s, x, n, a and u`, true);
  }
  const count = (letter: string): number => Math.min(letters.split(letter).length - 1, 2);
  const rules = ([count('u') > 0 ? 'u' : 'd', 'a', 'aa'] as const)[count('a')];
  return { i: count('i') > 0, m: count('m') > 0, s: count('s') > 0, n: count('n') > 0, x: count('x'), rules };
}

/** The letters, in the order in which perl prints them. */
export function spellFlags({ i, m, s, n, x, rules }: Flags): string {
  return [rules === 'd' ? '' : rules, m && 'm', s && 's', i && 'i', 'x'.repeat(x), n && 'n'].filter(Boolean).join('');
}
