// The loops of patterns.pl, as a port has them. Prints their CPU seconds, and what each has counted.
import { readFileSync } from 'node:fs';

import { matchAll, matchList, qr, regex, split, substitute, transliterate } from 'perlhash/builtins';

import { print } from './meters.mjs';

const lines = readFileSync(process.argv[2], 'latin1').split(/(?<=\n)/);
const word = 'POST';

/** JavaScript joins the parts of a text only when it is read, and that is to be timed too. */
const lengthOf = (text) => (text.charCodeAt(0) >= 0 ? text.length : 0);

const LOOPS = {
  'match with groups': (line) =>
    qr(/^(\S+) \S+ \S+ \[([^\]]+)\] "(\w+) (\S+) [^"]*" (\d+)/).exec(line)?.[4].length ?? 0,
  'test, built at run time': (line) => Number(regex(`"${word}\\s`, 'i').test(line)),
  'list //g': (line) => matchList.global(qr(/\d+/), line).length,
  'scalar //g': (line) => {
    let count = 0;
    for (const match of matchAll(qr(/(\w+)=/), line)) count += match[1].length;
    return count;
  },
  's/\\s+$//': (line) => lengthOf(substitute(line, qr(/\s+$/), '')),
  's/\\d+/N/g': (line) => lengthOf(substitute(line, qr(/\d+/), 'N', 'g')),
  's///g with groups': (line) =>
    lengthOf(substitute(line, qr(/(\w+)=(\w+)/), (match) => `${match[2]}:${match[1]}`, 'g')),
  'tr/a-z/A-Z/': (line) => lengthOf(transliterate(line, 'a-z', 'A-Z')),
  'tr/a-z/n-za-m/': (line) => lengthOf(transliterate(line, 'a-z', 'n-za-m')),
  "split ' '": (line) => split(' ', line).length,
  'split /\\s+/': (line) => split(/\s+/, line).length,
  'split /"/': (line) => split(/"/, line).length,
  'own matcher': (line) => regex('"\\w+ \\K(?:/(\\w+)|\\.(\\w+))+').exec(line)?.[1].length ?? 0,
};

function timed(work) {
  const start = process.cpuUsage();
  const count = work();
  const { user, system } = process.cpuUsage(start);
  return { seconds: (user + system) / 1e6, count };
}

const overLines = (loop) => timed(() => lines.reduce((count, line) => count + loop(line), 0));
const trim = (spaces) => timed(() => substitute(`x${' '.repeat(spaces)}y`, qr(/\s+$/), '').length).seconds;

print({
  loops: Object.fromEntries(Object.entries(LOOPS).map(([name, loop]) => [name, overLines(loop)])),
  trimGrowth: trim(5_000_000) / trim(500_000),
});
