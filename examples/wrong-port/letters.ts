// A port of letters.pl with a mistake, for `perlhash compare` to find.
import { increment, PerlHash } from 'perlhash';

function letters(phrase: string): string {
  const seen = new PerlHash<number>();
  for (const letter of phrase.match(/\w/g) ?? []) increment(seen, letter);
  return seen.keys().join('');
}

for (const phrase of ['the quick brown fox', 'camel']) console.log(letters(phrase));
