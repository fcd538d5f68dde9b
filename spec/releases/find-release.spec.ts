import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { PERL_VERSIONS, PerlHash, PerlRuntime } from 'perlhash';

import { ROOT } from '../support/cli';

test.each([
  ['5.36', '5.36'],
  ['5.36.0', '5.36'],
  ['v5.36.0', '5.36'],
  ['5.036000', '5.36'],
  ['5.008009', '5.8'],
  ['5.10', '5.10'],
  ['5.14.4', '5.14'],
  ['5.014002', '5.14.2'],
])('%s means %s', (version, meaning) => {
  expect(new PerlRuntime({ version }).version).toBe(meaning);
});

test.each(['5.6', '5.25', '5.37.1', '5.44', '5.14.5', '5.3', '6', '', 'latest'])('%j is refused', (version) => {
  expect(() => new PerlRuntime({ version })).toThrow(PERL_VERSIONS.join(', '));
});

test.each([
  ['5.14.2', '8/8'],
  ['5.16.1', '8/8'],
  ['5.14.4', '8/16'],
  ['5.16.3', '8/16'],
])('eight keys that never collide leave %s at %s', (version, ratio) => {
  const runtime = new PerlRuntime({ version });
  const candidates = Array.from({ length: 100 }, (_, i) => `key${i}`);
  const oneToABucket = new Map(candidates.map((key) => [runtime.hashValue(key) % 8, key]));
  const hash = new PerlHash([], { runtime });
  for (const key of oneToABucket.values()) hash.set(key, 1);
  expect(hash.scalar()).toBe(ratio);
});

test('no code outside src/releases compares a Perl version', () => {
  const comparison = /(?:[<>]=?|[=!]==) ['"`]?v?5\.\d|\.version(?: [<>]|\.split|\.startsWith)|Float\(\S*version/;
  expect("if (runtime.version >= '5.26')").toMatch(comparison);

  const sources = readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' });
  const offenders = sources
    .filter((file) => /\.tsx?$/.test(file) && !file.startsWith('releases'))
    .filter((file) => comparison.test(readFileSync(join(ROOT, 'src', file), 'utf8')));
  expect(offenders).toEqual([]);
});
