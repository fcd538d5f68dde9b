// `/i`. Two texts are the same under it if their folds are, and one character may fold to several: `ß` to `ss`.
import type { Rules } from '../flags';

/** Which characters have other cases: ASCII's letters, all of Unicode's, or these but never across ASCII's border. */
export type Folding = 'ascii' | 'unicode' | 'apart';

const LAST_WITH_CASE = 0x1e943;
const DOTLESS_I = 0x131;

/** The characters that fold to several. */
export const FOLDS_TO_SEVERAL =
  /[\xdf\u0130\u0149\u01f0\u0390\u03b0\u0587\u1e96-\u1e9a\u1e9e\u1f50\u1f52\u1f54\u1f56\u1f80-\u1faf\u1fb2-\u1fb4\u1fb6\u1fb7\u1fbc\u1fc2-\u1fc4\u1fc6\u1fc7\u1fcc\u1fd2\u1fd3\u1fd6\u1fd7\u1fe2-\u1fe4\u1fe6\u1fe7\u1ff2-\u1ff4\u1ff6\u1ff7\u1ffc\ufb00-\ufb06\ufb13-\ufb17]/;

/** Under `/aa`, the characters whose usual fold has ASCII in it, and that still are the same as another. */
const FOLDS_APART = new Map([
  [0xdf, '\u017f\u017f'],
  [0x1e9e, '\u017f\u017f'],
  [0xfb05, '\ufb06'],
]);

export function foldingUnder(rules: Rules, isWide: boolean): Folding {
  if (rules === 'aa') return 'apart';
  return rules === 'd' && !isWide ? 'ascii' : 'unicode';
}

export function foldCharacter(code: number, folding: Folding): string {
  if (code < 0x80) return String.fromCharCode(code >= 0x41 && code <= 0x5a ? code | 0x20 : code);
  const character = String.fromCodePoint(code);
  if (folding === 'ascii' || code === DOTLESS_I) return character;
  const folded = character.toLowerCase().toUpperCase().toLowerCase();
  return folding === 'apart' && /[a-z]/.test(folded) ? (FOLDS_APART.get(code) ?? character) : folded;
}

export function foldText(text: string, folding: Folding): string {
  let folded = '';
  for (const character of text) folded += foldCharacter(character.codePointAt(0)!, folding);
  return folded;
}

const families: Partial<Record<Folding, Map<string, number[]>>> = {};

/** The characters that have a case, by their fold. */
export function caseFamilies(folding: Folding): ReadonlyMap<string, readonly number[]> {
  return (families[folding] ??= findFamilies(folding));
}

function findFamilies(folding: Folding): Map<string, number[]> {
  const hasCase = /\p{Changes_When_Casemapped}/u;
  const found = new Map<string, number[]>();
  for (let code = 0; code <= (folding === 'ascii' ? 0x7f : LAST_WITH_CASE); code++) {
    if (!hasCase.test(String.fromCodePoint(code))) continue;
    const folded = foldCharacter(code, folding);
    found.set(folded, [...(found.get(folded) ?? []), code]);
  }
  return found;
}

/** Whether some part of `text` could be matched by a different number of characters. */
export function hasUnevenFold(text: string, folding: Folding): boolean {
  if (folding === 'ascii') return false;
  if (!/[^\0-\x7f]/.test(text)) return folding === 'unicode' && /s[st]|f[fil]/i.test(text);
  const folded = foldText(text, folding);
  return [...caseFamilies(folding).keys()].some((fold) => [...fold].length > 1 && folded.includes(fold));
}
