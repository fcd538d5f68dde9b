import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { probe, repeat } from '../probe.mjs';
import { heading, median, table, target, withSpread } from '../report.mjs';

const LOG_BYTES = 50_000_000;

/** The loops that may take longer than in perl, where they are plain C. */
const WITHOUT_TARGET = ['tr/a-z/A-Z/', 'tr/a-z/n-za-m/', 'own matcher'];

function logText() {
  const lines = [];
  for (let i = 0, bytes = 0; bytes < LOG_BYTES; bytes += lines[i++].length) {
    const client = `10.${i % 251}.${i % 13}.${i % 199} - user${i % 977} [10/Oct/2025:13:${10 + (i % 50)}:36 +0000]`;
    const request = `"${i % 7 ? 'GET' : 'POST'} /shop/item${i % 5003}.html?page=${i % 31}&sort=price HTTP/1.1"`;
    lines.push(`${client} ${request} ${i % 11 ? 200 : 404} ${i % 65_521} "Mozilla/5.0 (X11; Linux x86_64)"\n`);
  }
  return lines.join('');
}

export function reportPatterns({ rounds }) {
  heading('Patterns, on 50 MB of log lines');
  const folder = mkdtempSync(join(tmpdir(), 'perlhash-bench-'));
  const log = join(folder, 'access.log');
  writeFileSync(log, logText());
  const results = repeat(rounds, () => ({ perl: probe('patterns.pl', log), ...probe('patterns.mjs', log) }));
  rmSync(folder, { recursive: true });

  const names = Object.keys(results[0].loops);
  const wrong = names.find((name) => results[0].loops[name].count !== results[0].perl[name].count);
  if (wrong !== undefined) throw new Error(`${wrong} does not count what perl counts`);
  const ratios = (name) => results.map(({ loops, perl }) => loops[name].seconds / perl[name].seconds);
  const perlSeconds = (name) => median(results.map(({ perl }) => perl[name].seconds)).toFixed(2);
  table(
    ['Loop', 'perl, CPU s', 'Ours / perl'],
    names.map((name) => [name, perlSeconds(name), withSpread(ratios(name))]),
  );
  for (const name of names) if (!WITHOUT_TARGET.includes(name)) target(`${name} / perl`, ratios(name), { atMost: 1 });
  target(
    's/\\s+$// on ten times the spaces',
    results.map(({ trimGrowth }) => trimGrowth),
    { atMost: 20 },
  );
}
