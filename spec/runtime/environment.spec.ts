import { PerlRuntime } from 'perlhash';

import { describeWithPerl, PERL_VERSION, spawnPerl } from '../perl/run-perl';

function fromEnv(env: Record<string, string>) {
  const warnings: string[] = [];
  return { runtime: PerlRuntime.fromEnv(env, { onWarning: (message) => warnings.push(message) }), warnings };
}

const SEEDS = ['0', '00', '0x0', '1', '0x8a42', '8A42', 'abc', ' 0x12', '12 ', '0 ', '', '0x', '0X12', '12z', '1 2'];
const LONG_SEEDS = ['f'.repeat(64), `0x${'12'.repeat(40)}`, `${'3'.repeat(64)}z`, `${'3'.repeat(65)}z`];
const MODES = ['0', '1', '2', 'NO', 'RANDOM', 'DETERMINISTIC', 'no', '3', '', ' 0'];

describeWithPerl('the variables, as the installed perl reads them', [], () => {
  test.each([
    ...[...SEEDS, ...LONG_SEEDS].map((seed) => ({ PERL_HASH_SEED: seed })),
    ...MODES.flatMap((mode) => ['0', '7'].map((seed) => ({ PERL_HASH_SEED: seed, PERL_PERTURB_KEYS: mode }))),
  ])('%j', (env) => {
    const lines = spawnPerl(['-e1'], { env: { ...env, PERL_HASH_SEED_DEBUG: '1' } }).stderr.split('\n');
    const [, seed, mode] = /HASH_SEED = (\w+) PERTURB_KEYS = (\d)/.exec(lines.join())!;

    const { runtime, warnings } = fromEnv({ ...env, PERLHASH_VERSION: PERL_VERSION });
    expect(BigInt(runtime.seed)).toBe(BigInt(seed));
    expect(runtime.perturbKeys).toBe(Number(mode));
    expect(warnings).toEqual(lines.filter((line) => line.startsWith('perl: warning')));
  });
});

test('without variables the release is 5.24, and the order random', () => {
  const [first, second] = [fromEnv({}).runtime, fromEnv({}).runtime];
  expect(first).toMatchObject({ version: '5.24', perturbKeys: 1 });
  expect(first.seed).not.toBe(second.seed);
});

test('up to 5.16 the seed is decimal, and nothing is perturbed', () => {
  const { runtime, warnings } = fromEnv({ PERLHASH_VERSION: '5.16', PERL_HASH_SEED: '42x', PERL_PERTURB_KEYS: '?' });
  expect(runtime).toMatchObject({ seed: '42', perturbKeys: 0 });
  expect(warnings).toEqual([]);
});

test('options win over variables', () => {
  const env = { PERLHASH_VERSION: '5.18', PERL_HASH_SEED: '1', PERL_PERTURB_KEYS: '2' };
  const options = { version: '5.36', seed: '0', perturbKeys: 1 } as const;
  expect(PerlRuntime.fromEnv(env, options)).toMatchObject(options);
});

test('variables that no environment could hold are refused', () => {
  expect(() => PerlRuntime.fromEnv(null as never)).toThrow('fromEnv takes variables such as');
  expect(() => PerlRuntime.fromEnv({ PERL_HASH_SEED: 42 as never })).toThrow('PERL_HASH_SEED must be a string');
  expect(() => PerlRuntime.fromEnv({ PERL_PERTURB_KEYS: 0 as never })).toThrow('PERL_PERTURB_KEYS must be a string');
});

test('a release that is not modelled is refused here too', () => {
  expect(() => fromEnv({ PERLHASH_VERSION: '5.6' })).toThrow('is not modelled');
});
