// Adds up what each person has spent. It never decodes, so names are padded and hashed as bytes.
import { addTo, hashAt, increment, isTrue, ncmp, PerlHash, sort } from 'perlhash';
import { join, lc, split } from 'perlhash/builtins';
import { encode_utf8, lines, printf } from 'perlhash/io';

const spent = new PerlHash<number>();
const bought = new PerlHash<PerlHash<number>>();
for (const line of lines()) {
  const [name, amount, item] = split(' ', line);
  if (!isTrue(amount)) continue;
  addTo(spent, lc(name), amount);
  increment(hashAt(bought, lc(name)), item);
}

for (const name of sort(spent.keys(), (a, b) => ncmp(spent.get(b), spent.get(a)))) {
  printf(encode_utf8('%-8s %6.2f € %s\n'), name, spent.get(name), join(', ', hashAt(bought, name).keys()));
}
