import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

import { buildSync } from 'esbuild';

import { probe, repeat } from '../probe.mjs';
import { againstTarget, heading, RELEASES, table, target, withSpread } from '../report.mjs';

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

export function reportCosts({ rounds, quick }) {
  heading('Fixed costs');
  const results = RELEASES.map((release) => repeat(rounds, () => probe('costs.mjs', release)));
  const figures = (name) => results.map((runs) => runs.map((run) => run[name]));
  const row = (label, name, digits) => [label, ...figures(name).map((values) => withSpread(values, digits))];
  const perlBytes = probe('record-bytes.pl');
  table(
    ['', ...RELEASES],
    [
      row('A new runtime, µs', 'runtimeMicroseconds', 1),
      row('An empty hash, ns', 'emptyNanoseconds', 0),
      row('An empty hash, bytes', 'emptyBytes', 0),
      [
        `A hash of five keys, bytes; at most perl's ${perlBytes.toFixed(0)}`,
        ...figures('recordBytes').map((values) => againstTarget(values, perlBytes, 0)),
      ],
    ],
  );

  const starts = (measure) => repeat(7 * rounds, measure);
  const command = () =>
    millisecondsOfNode('dist/cli/main.js', 'keys', '--seed', '0', 'a') - millisecondsOfNode('bench/probes/nothing.cjs');
  table(
    ['Loading', 'At most', 'Figure'],
    [
      [
        "`require('perlhash')`, ms",
        '18',
        againstTarget(
          starts(() => probe('require.cjs')),
          18,
          0,
        ),
      ],
      ["`perlhash keys`, beyond Node's own start, ms", '', withSpread(starts(command), 0)],
      ['A minified bundle of `cmp`, kB', '3', againstTarget([bundledKilobytes('cmp')], 3, 1)],
      ['A minified bundle of `PerlHash`, kB', '50', againstTarget([bundledKilobytes('PerlHash')], 50, 1)],
    ],
  );

  for (const release of quick ? [] : RELEASES) {
    const speedUps = repeat(rounds, () => probe('find-seed.mjs', release));
    target(`${release}, seeds tried by find-seed while perl tries one`, speedUps, { atLeast: 20 });
  }
}
