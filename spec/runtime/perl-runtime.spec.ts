import { inspect } from 'node:util';

import { PERL_VERSIONS, PerlHash, PerlRuntime, type PerlRuntimeOptions, toPairs } from 'perlhash';

import { describeWithPerl, fullWidthSeeds, PERL_VERSION, runPerl, runtimeLikePerl } from '../perl/run-perl';

function orders(runtime: PerlRuntime): string[][] {
  return [10, 100, 10].map((size) => {
    const hash = new PerlHash([], { runtime });
    for (let key = 0; key < size; key++) hash.set(key, key);
    return hash.keys();
  });
}

test.each(PERL_VERSIONS)('an unseeded run of %s replays from its seed and mode', (version) => {
  const original = new PerlRuntime({ version });
  const { seed, perturbKeys } = original;
  expect(orders(new PerlRuntime({ version, seed, perturbKeys }))).toEqual(orders(original));
});

test.each([
  ['5.36', /takes an object/],
  [{ perturb: 0 }, /Unknown option "perturb"/],
  [{ version: 5.3 }, /must be a string/],
  [{ seed: 'camel' }, /must be hex digits/],
  [{ seed: 1.5 }, /must be hex digits/],
  [{ seed: -1 }, /must be hex digits/],
  [{ version: '5.8', seed: 'camel' }, /must be decimal digits/],
  [{ perturbKeys: 3 }, /must be 0 \(NO\)/],
  [{ randBits: 5 }, /must be a bigint/],
  [{ randBits: 2n ** 64n }, /up to 64 bits/],
  [{ keyEncoding: 'utf8' }, /'characters' or 'utf8-bytes'/],
  [{ onWarning: true }, /must be a function/],
])('malformed options throw: %#', (options, message) => {
  expect(() => new PerlRuntime(options as PerlRuntimeOptions)).toThrow(message);
});

test('console.log shows the options that replay a runtime', () => {
  expect(inspect(new PerlRuntime({ version: '5.24', seed: '0x8a42' }))).toBe(
    "PerlRuntime { version: '5.24', seed: '0x8a42000000000000', perturbKeys: 2, keyEncoding: 'characters' }",
  );
});

test('warnings go to console.warn by default', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  new PerlHash([], { runtime: new PerlRuntime() }).get(undefined);
  expect(warn.mock.calls).toEqual([['Use of uninitialized value in hash element']]);
  warn.mockRestore();
});

describeWithPerl('against the installed perl', [], () => {
  const KEYS = ['plain', 'café', 'naïve', 'ключ', '漢字', '🐪', 'é☺', 'é'.repeat(40), 'я'.repeat(5000)];

  test.each([
    ['characters', 'utf8::decode($_) for @ARGV;'],
    ['utf8-bytes', ''],
  ] as const)('keyEncoding %s', (keyEncoding, decode) => {
    for (const seed of fullWidthSeeds(3)) {
      const hash = new PerlHash([], { runtime: runtimeLikePerl(seed, { keyEncoding }) });
      KEYS.forEach((key, index) => hash.set(key, index));
      const script = `${decode} my %h; $h{$ARGV[$_]} = $_ for 0 .. $#ARGV; print join ',', values %h`;
      expect(hash.values().join()).toBe(runPerl(script, { seed, args: KEYS }));
    }
  });

  test.each([true, false])('useWarnings: %s leaves the warnings that perl gives', (useWarnings) => {
    const warnings: string[] = [];
    const onWarning = (message: string) => warnings.push(message.split(' ', 3).join(' '));
    const runtime = new PerlRuntime({ version: PERL_VERSION, useWarnings, onWarning });
    const hash = new PerlHash(toPairs(['a', 1, 'b'], runtime), { runtime });
    hash.get(undefined);
    hash.each();
    hash.set('c', 1).each();
    const script = `${useWarnings ? 'use warnings;' : ''} $SIG{__WARN__} = sub { print "@{[ (split ' ', shift)[0 .. 2] ]}," };
      my %h = ('a', 1, 'b'); my $x = $h{+undef}; each %h; $h{c} = 1; each %h`;
    expect(`${warnings},`).toBe(runPerl(script));
  });

  test('a lone surrogate hashes as its code point does', () => {
    const [seed] = fullWidthSeeds(1);
    const expected = runPerl('use Hash::Util "hash_value"; print hash_value("a\\x{d800}b\\x{dfff}")', { seed });
    expect(runtimeLikePerl(seed).hashValue('a\ud800b\udfff')).toBe(Number(expected));
  });

  test.each([
    42,
    -7.9,
    0,
    0.5,
    2 ** 32 + 5,
    2 ** 53,
    0.9999999999999999,
    1e-4,
    1e-7,
    123456789012345.6,
    999999999999999.9,
    1e20,
    -1e20,
    2 ** 64,
    Infinity,
    NaN,
  ])('rand follows srand(%d)', (seed) => {
    let output = '';
    const runtime = new PerlRuntime({ version: PERL_VERSION, onWarning: (message) => (output += `${message},`) });
    runtime.srand(seed);
    output += Array.from({ length: 5 }, () => Math.floor(runtime.rand(1e9))).join();
    const script = `$SIG{__WARN__} = sub { print $_[0] =~ s/ at .*/,/sr };
      srand(0 + shift); print join ",", map { int rand 1e9 } 1 .. 5`;
    expect(output).toBe(runPerl(script, { args: [String(seed)] }));
  });
});

test('up to 5.16 srand casts its seed to an unsigned integer, of which drand48 takes 32 bits', () => {
  const firstRand = (seed: number) => {
    const runtime = new PerlRuntime({ version: '5.16' });
    runtime.srand(seed);
    return runtime.rand();
  };
  expect([-7.9, 1e20, -1e20, 1e-7, NaN].map(firstRand)).toEqual([2 ** 32 - 7, 2 ** 32 - 1, 0, 0, 0].map(firstRand));
});
