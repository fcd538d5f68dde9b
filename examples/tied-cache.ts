// A cache of bounded size behind a tied hash. It evicts whichever key `each` gives next, so the order decides the hits.
import { definedOrAssign, increment, PerlHash, sort, tie, TieStdHash } from 'perlhash';
import { join, split } from 'perlhash/builtins';
import { lines, say } from 'perlhash/io';

const CAPACITY = 40;
const events = new PerlHash<number>();

class BoundedCache extends TieStdHash<string> {
  override FETCH(key: string): string | undefined {
    increment(events, this.storage.exists(key) ? 'hits' : 'misses');
    return this.storage.get(key);
  }

  override STORE(key: string, value: string): void {
    if (this.storage.count() >= CAPACITY && !this.storage.exists(key)) {
      const victim = this.storage.eachKey();
      this.storage.delete(victim);
      increment(events, 'evictions');
    }
    this.storage.set(key, value);
  }
}

function signature(word: string): string {
  return join('', sort(split('', word)));
}

const cache = new PerlHash<string>();
tie(cache, new BoundedCache());
for (const line of lines()) {
  for (const word of line.match(/[a-z]+/g) ?? []) definedOrAssign(cache, word, () => signature(word));
}

for (let pair; (pair = cache.each());) {
  say(join(' ', pair));
}
for (const event of events.keys()) say(`${event}: ${events.get(event)}`);
