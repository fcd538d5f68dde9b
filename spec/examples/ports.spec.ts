import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

import { buildSync } from 'esbuild';

import entryPoints from '../../scripts/entry-points.cjs';
import { describeWithPerl, fullWidthSeeds, PERL_VERSION, spawnPerl } from '../perl/run-perl';
import { ROOT } from '../support/cli';

const EXAMPLES = join(ROOT, 'examples');

const INPUT_OF: Record<string, string> = JSON.parse(readFileSync(join(EXAMPLES, 'input/inputs.json'), 'utf8'));

function bundle(name: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [join(EXAMPLES, `${name}.ts`)],
    alias: Object.fromEntries(entryPoints.map(({ name, path }) => [name, join(ROOT, `src/${path}.ts`)])),
    bundle: true,
    platform: 'node',
    write: false,
  });
  return outputFiles[0].text;
}

describeWithPerl('each port prints what its original prints', [], () => {
  test.each(Object.entries(INPUT_OF))('%s', (name, inputName) => {
    const input = join(EXAMPLES, 'input', inputName);
    const port = bundle(name);

    const outputs = fullWidthSeeds(5).map((seed) => {
      const env = {
        ...process.env,
        PERL_HASH_SEED: seed,
        PERL_PERTURB_KEYS: '0',
        PERLHASH_VERSION: PERL_VERSION,
      };
      const original = spawnPerl([join(EXAMPLES, `${name}.pl`), input], { seed });
      const ported = spawnSync(process.execPath, ['-', input], { input: port, env, encoding: 'utf8' });
      expect([original.status, original.stderr, ported.status, ported.stderr]).toEqual([0, '', 0, '']);
      expect(ported.stdout).toBe(original.stdout);
      return original.stdout;
    });

    // Agreement would prove nothing if the output did not depend on the order.
    expect(new Set(outputs).size).toBe(5);
  });
});

test('no example is left out', () => {
  const originals = readdirSync(EXAMPLES).filter((file) => file.endsWith('.pl'));
  expect(originals.sort()).toEqual(Object.keys(INPUT_OF).map((name) => `${name}.pl`));
});

test('the word count reads over 10,000 words', () => {
  expect(readFileSync(join(EXAMPLES, 'input/alice.txt'), 'utf8').split(/\s+/).length).toBeGreaterThan(10_000);
});
