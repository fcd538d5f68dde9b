import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

import { buildSync } from 'esbuild';

import { probe, repeat } from '../probe.mjs';
import { heading, RELEASES, table, target, withSpread } from '../report.mjs';

const kilobytes = (bytes) => `${(bytes.length / 1000).toFixed(1)} kB`;

function bundleSize(names) {
  const resolveDir = fileURLToPath(new URL('..', import.meta.url));
  const stdin = { contents: `export ${names} from 'perlhash';`, resolveDir };
  const [{ contents }] = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
  return `${kilobytes(contents)}, or ${kilobytes(gzipSync(contents))} gzipped`;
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
  console.log(
    `- require('perlhash'), ms: ${withSpread(
      repeat(3 * rounds, () => probe('require.cjs')),
      1,
    )}`,
  );
  console.log(`- The browser bundle of 'perlhash', minified: ${bundleSize('*')}`);

  for (const release of RELEASES) {
    const speedUps = repeat(rounds, () => probe('find-seed.mjs', release));
    target(`${release}, seeds tried by find-seed while perl tries one`, speedUps, { atLeast: 20 });
  }
}
