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
  toPerlNumber,
} from 'perlhash';
import { join, qr, split } from 'perlhash/builtins';
import { lines, say } from 'perlhash/io';

const REQUEST = qr(/^(\S+) - - \[(\S+) .*?\] "(\S+) (\S+) .*?" (\d+) (\S+)/);

const hits = new PerlHash<PerlHash<number>>();
const bytes = new PerlHash<number>();
const visitors = new PerlHash<string[]>();
const firstSeen = new PerlHash<string>();
const failures = new PerlHash<string>();

for (const line of lines()) {
  const fields = REQUEST.exec(line);
  if (!fields) continue;
  const [, client, time, method, path, status, size] = fields;
  increment(hashAt(hits, path), status);
  addTo(bytes, client, size === '-' ? 0 : size);
  definedOrAssign(firstSeen, client, time);
  arrayAt(visitors, path).push(client);
  if (toPerlNumber(status) >= 400) appendTo(failures, multiKey([method, path]), ` ${status}`);
}

// Each call starts with the buckets that the busiest page so far left behind.
const seenInUnique = lexicalHash<number>();
function unique(items: string[]): string[] {
  const seen = seenInUnique.my();
  for (const item of items) increment(seen, item);
  return seen.keys();
}

say('Pages');
for (const path of hits.keys()) {
  const page = hashAt(hits, path);
  const statuses = page.keys().map((status) => `${status} x ${page.get(status)}`);
  say(`  ${path}: ${join(', ', statuses)}`);
  say('    from ', join(' ', unique(arrayAt(visitors, path))));
}

say('Heaviest clients');
for (const client of sort(bytes.keys(), (a, b) => ncmp(bytes.get(b), bytes.get(a)))) {
  say(`  ${client}: `, bytes.get(client)! / 1000, ` kB since ${firstSeen.get(client)}`);
}

say('Failures');
for (let pair; (pair = failures.each());) {
  const [method, path] = split(SUBSCRIPT_SEPARATOR, pair[0]);
  say(`  ${method} ${path}:${pair[1]}`);
}
