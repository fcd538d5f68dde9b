// Counts the words of a text, and prints them in hash order.
import { increment, PerlHash } from 'perlhash';

import { inputLines } from './input-lines';

const count = new PerlHash<number>();
for (const line of inputLines()) {
  for (const word of line.match(/[A-Za-z]+/g) ?? []) increment(count, word.toLowerCase());
}

for (let pair; (pair = count.each());) {
  console.log(pair.join(' '));
}
