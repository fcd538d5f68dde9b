// How often each of many names occurs, and the sum of its amounts.
import { addTo, increment, PerlHash } from 'perlhash';
import { lc, split } from 'perlhash/builtins';
import { lines, printf } from 'perlhash/io';

const count = new PerlHash<number>();
const total = new PerlHash<number>();
for (const line of lines()) {
  // Perl itself gives `split` this limit when it is assigned to three variables.
  const [, name, amount] = split(' ', line, 4);
  const key = lc(name);
  increment(count, key);
  addTo(total, key, amount);
}
for (const key of count.keys()) printf('%-16s %6d %12.2f\n', key, count.get(key), total.get(key));
