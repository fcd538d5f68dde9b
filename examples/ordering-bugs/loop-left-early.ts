// A search returns from the middle of an each loop, so the next loop misses the keys that the search passed.
import { PerlHash } from 'perlhash';

const STOCK = { nuts: 40, bolts: 0, screws: 25, nails: 10, pins: 0 };

function severalSoldOut(stock: PerlHash<number>): boolean {
  let soldOut = 0;
  let pair;
  while ((pair = stock.each()) /* culprit */) {
    if (pair[1] === 0 && ++soldOut > 1) return true;
  }
  return false;
}

export function buggy(): string {
  const stock = new PerlHash(Object.entries(STOCK));
  const note = severalSoldOut(stock) ? 'reorder' : 'complete';
  let total = 0;
  for (let pair; (pair = stock.each());) total += pair[1]; // victim
  return `${total} items, ${note}`;
}

export function mended(): string {
  const stock = new PerlHash(Object.entries(STOCK));
  const note = severalSoldOut(stock) ? 'reorder' : 'complete';
  let total = 0;
  stock.count();
  for (let pair; (pair = stock.each());) total += pair[1];
  return `${total} items, ${note}`;
}
