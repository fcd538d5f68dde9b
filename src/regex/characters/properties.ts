// `\p{...}`. Perl ignores case, spaces and underscores in a name; JavaScript, which has the data, wants one spelling.
import type { NamedClass } from '../tree';
import { escapedClass, fixedClass, isPosixName, posixClass } from './named-classes';

/** Perl's own names, by another that is known here. */
const SYNONYMS = new Map([
  ['all', 'Any'],
  ['unicode', 'Any'],
  ['l&', 'LC'],
  ['lc', 'LC'],
  ['title', 'Lt'],
  ['titlecase', 'Lt'],
  ['punct', 'P'],
  ['whitespace', 'XPosixSpace'],
  ['wspace', 'XPosixSpace'],
  ['spaceperl', 'XPosixSpace'],
  ['xperlspace', 'XPosixSpace'],
  ['perlspace', 'PosixSpace'],
  ['perlword', 'PosixWord'],
  ['horizspace', 'XPosixBlank'],
  ['ahex', 'PosixXDigit'],
  ['asciihexdigit', 'PosixXDigit'],
]);

/** What JavaScript writes before a value, for each property that takes one. */
const PREFIXES = new Map([
  ['gc', 'gc='],
  ['category', 'gc='],
  ['generalcategory', 'gc='],
  ['sc', 'sc='],
  ['script', 'sc='],
  ['scx', 'scx='],
  ['scriptextensions', 'scx='],
]);

const CATEGORY_WITH_CASE = /^(?:gc=)?(?:L[ult]|(?:Upper|Lower|Title)case_Letter)$/;

const loosely = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** The class of `\p{name}`, if JavaScript has the data for it. */
export function propertyClass(written: string, isCaseless: boolean, isNegated: boolean): NamedClass | undefined {
  const name = written.trim();
  if (name.startsWith('^')) return propertyClass(name.slice(1), isCaseless, !isNegated);
  const [, property, value] = /^([^=:]*)[=:](.*)$/s.exec(name) ?? [];
  if (value === undefined) {
    return singleName(name, isCaseless, isNegated) ?? singleName(name.replace(/^is_?/i, ''), isCaseless, isNegated);
  }
  const prefix = PREFIXES.get(loosely(property).replace(/^is/, ''));
  if (prefix !== undefined) return known([prefix], /^\s*l[&_c]\s*$/i.test(value) ? 'LC' : value, isCaseless, isNegated);
  if (/^(?:y|yes|t|true)$/.test(loosely(value))) return propertyClass(property, isCaseless, isNegated);
  return /^(?:n|no|f|false)$/.test(loosely(value)) ? propertyClass(property, isCaseless, !isNegated) : undefined;
}

function singleName(written: string, isCaseless: boolean, isNegated: boolean): NamedClass | undefined {
  const name = /^l_$/i.test(written) ? 'LC' : (SYNONYMS.get(loosely(written)) ?? written);
  if (loosely(name) === 'vertspace') return escapedClass(isNegated ? 'V' : 'v', 'u');
  // The letters of title case are the one category whose name as a property takes in more under /i.
  if (isCaseless && /^title(?:case)?$/.test(loosely(written))) return fixedClass('\\p{Cased}', isNegated);
  const [, family, posixName] = /^(x?posix|)(.*?)(?:(?<=upper|lower)case)?$/s.exec(loosely(name))!;
  if (isPosixName(posixName)) return posixClass(posixName, family === 'posix' ? 'a' : 'u', isCaseless, isNegated);
  return known(['', 'scx='], name, isCaseless, isNegated);
}

function known(prefixes: string[], name: string, isCaseless: boolean, isNegated: boolean): NamedClass | undefined {
  if (!/^[\w\s-]+$/.test(name)) return undefined;
  const words = name.trim().split(/[\s_-]+|(?<=[a-z])(?=[A-Z])/);
  const capitalised = words.map((word) => word.slice(0, 1).toUpperCase() + word.slice(1).toLowerCase());
  const spellings = [words.join('_'), capitalised.join('_'), capitalised.join('')];
  const found = prefixes.flatMap((prefix) => spellings.map((spelling) => prefix + spelling)).find(isKnown);
  if (found === undefined) return undefined;
  if (isCaseless && /^(?:Lt|gc=Lt|(?:gc=)?Titlecase_Letter)$/.test(found)) return fixedClass('\\p{Cased}', isNegated);
  return fixedClass(`\\p{${isCaseless && CATEGORY_WITH_CASE.test(found) ? 'LC' : found}}`, isNegated);
}

function isKnown(property: string): boolean {
  try {
    new RegExp(`\\p{${property}}`, 'u');
    return true;
  } catch {
    return false;
  }
}
