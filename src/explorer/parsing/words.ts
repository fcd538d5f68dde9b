// What to say of a word that the explorer does not run.
import type { Converter } from './converter';
import { FUNCTIONS } from './functions';
import { isKnownWord, refusalOfWord, REFUSALS } from './refusals';
import { meantBy } from './spelling';

const WORDS = [
  ...Object.keys(FUNCTIONS),
  ...'map grep sort if elsif else unless while until for foreach last next my our use'.split(' '),
];

export function slipFor(word: string): string | undefined {
  return isKnownWord(word) || WORDS.includes(word) ? undefined : meantBy(word, WORDS);
}

export function didYouMean(written: string, meant: string): string {
  return `Perl has no "${written}"; did you mean "${meant}"?`;
}

/** For a word that is not one of Perl's own. */
export function refuseUnknownWord(converter: Converter, word: string, offset: number): never {
  if (/^STD(?:IN|OUT|ERR)$/.test(word)) converter.refuse(REFUSALS.handle, offset);
  const meant = slipFor(word);
  if (meant !== undefined) converter.fail(didYouMean(word, meant), offset);
  return converter.refuse(refusalOfWord(word), offset);
}
