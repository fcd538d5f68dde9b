// Counts the words of a text, and prints them in hash order.
import { increment, PerlHash } from 'perlhash';
import { lc } from 'perlhash/builtins';
import { lines, say } from 'perlhash/io';

const count = new PerlHash<number>();
for (const line of lines()) {
  for (const word of line.match(/[A-Za-z]+/g) ?? []) increment(count, lc(word));
}

for (let pair; (pair = count.each());) {
  const [word, times] = pair;
  say(`${word} ${times}`);
}
