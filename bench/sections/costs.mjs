import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

import { buildSync } from 'esbuild';

import { probe, repeat } from '../probe.mjs';
import { heading, RELEASES, table, target, withSpread } from '../report.mjs';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

function bundledKilobytes(name) {
  const stdin = { contents: `export { ${name} } from 'perlhash';`, resolveDir: ROOT };
  const [{ contents }] = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
  return contents.length / 1000;
}

function millisecondsOfNode(...args) {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd: ROOT });
  return performance.now() - start;
}

export function reportCosts({ rounds }) {
  heading('Fixed costs');
  const results = RELEASES.map((release) => repeat(rounds, () => probe('costs.mjs', release)));
  const row = (label, figure, digits) => [
    label,
    ...results.map((runs) =>
      withSpread(
        runs.map((run) => run[figure]),
        digits,
      ),
    ),
  ];
  table(
    ['', ...RELEASES],
    [
      row('A new runtime, µs', 'runtimeMicroseconds', 1),
      row('An empty hash, ns', 'emptyNanoseconds', 0),
      row('An empty hash, bytes', 'emptyBytes', 0),
      row('A hash of five keys, bytes', 'recordBytes', 0),
    ],
  );
  const starts = 7 * rounds;
  target(
    "require('perlhash'), ms",
    repeat(starts, () => probe('require.cjs')),
    { atMost: 18 },
  );
  const command = () =>
    millisecondsOfNode('dist/cli/main.js', 'keys', '--seed', '0', 'a') - millisecondsOfNode('bench/probes/nothing.cjs');
  console.log(`- perlhash keys, beyond Node's own start, ms: ${withSpread(repeat(starts, command), 1)}`);
  target('a minified bundle of cmp, kB', [bundledKilobytes('cmp')], { atMost: 3 });
  target('a minified bundle of PerlHash, kB', [bundledKilobytes('PerlHash')], { atMost: 50 });

  for (const release of RELEASES) {
    const speedUps = repeat(rounds, () => probe('find-seed.mjs', release));
    target(`${release}, seeds tried by find-seed while perl tries one`, speedUps, { atLeast: 20 });
  }
}
