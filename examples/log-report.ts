// Reports on a web server's access log: nested hashes, and a ranking whose ties fall in hash order.
import {
  addTo,
  appendTo,
  arrayAt,
  definedOrAssign,
  hashAt,
  increment,
  lexicalHash,
  multiKey,
  ncmp,
  PerlHash,
  sort,
  SUBSCRIPT_SEPARATOR,
  toPerlString,
} from 'perlhash';

import { inputLines } from './input-lines';

const hits = new PerlHash<PerlHash<number>>();
const bytes = new PerlHash<number>();
const visitors = new PerlHash<string[]>();
const firstSeen = new PerlHash<string>();
const failures = new PerlHash<string>();

for (const line of inputLines()) {
  const fields = /^(\S+) - - \[(\S+) .*?\] "(\S+) (\S+) .*?" (\d+) (\S+)/.exec(line);
  if (!fields) continue;
  const [, client, time, method, path, status, size] = fields;
  increment(hashAt(hits, path), status);
  addTo(bytes, client, size === '-' ? 0 : size);
  definedOrAssign(firstSeen, client, time);
  arrayAt(visitors, path).push(client);
  if (Number(status) >= 400) appendTo(failures, multiKey([method, path]), ` ${status}`);
}

// Each call starts with the buckets that the busiest page so far left behind.
const seenInUnique = lexicalHash<number>();
function unique(items: string[]): string[] {
  const seen = seenInUnique.my();
  for (const item of items) increment(seen, item);
  return seen.keys();
}

console.log('Pages');
for (const path of hits.keys()) {
  const page = hashAt(hits, path);
  const statuses = page.keys().map((status) => `${status} x ${page.get(status)}`);
  console.log(`  ${path}: ${statuses.join(', ')}`);
  console.log(`    from ${unique(arrayAt(visitors, path)).join(' ')}`);
}

console.log('Heaviest clients');
for (const client of sort(bytes.keys(), (a, b) => ncmp(bytes.get(b), bytes.get(a)))) {
  console.log(`  ${client}: ${toPerlString(bytes.get(client)! / 1000)} kB since ${firstSeen.get(client)}`);
}

console.log('Failures');
for (let pair; (pair = failures.each());) {
  const [method, path] = pair[0].split(SUBSCRIPT_SEPARATOR);
  console.log(`  ${method} ${path}:${pair[1]}`);
}
