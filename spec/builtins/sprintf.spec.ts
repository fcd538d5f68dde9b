import fc from 'fast-check';
import { PerlRuntime, setRuntime } from 'perlhash';
import { sprintf } from 'perlhash/builtins';

import { describeWithPerl } from '../perl/run-perl';
import type { Value } from '../scalar/ask-perl';
import { differences, sample, textOf } from './compare-with-perl';

const optional = (part: fc.Arbitrary<string>) => fc.oneof(fc.constant(''), part);
const rarely = (...parts: string[]) => fc.oneof({ arbitrary: fc.constant(''), weight: 5 }, fc.constantFrom(...parts));
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((chosen) => chosen.join(''));

const flags = textOf('-+ 0#', 3);
const width = optional(fc.integer({ min: 1, max: 24 }).map(String));
const precision = optional(fc.oneof(fc.nat(20), fc.constantFrom('', '00', 60, 101, 400, 1100)).map((n) => `.${n}`));
const size = rarely('h', 'hh', 'l', 'll', 'q', 'L', 'V', 'z', 't', 'j');
const directive = (conversions: string) =>
  joined(fc.constant('%'), flags, width, precision, size, fc.constantFrom(...conversions));

const edges = [31, 32, 53, 63, 64].flatMap((bits) => [-1n, 0n, 1n].map((step) => 2n ** BigInt(bits) + step));
const integers = fc.oneof(fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n), fc.constantFrom(...edges, ...edges.map((n) => -n)));
const ties = fc.tuple(fc.integer({ min: -2000, max: 2000 }), fc.integer({ min: -8, max: 4 }));
const numbers: fc.Arbitrary<Value> = fc.oneof(
  fc.integer({ min: -300, max: 300 }),
  fc.double(),
  fc.integer().map((n) => n / 1000),
  ties.map(([n, power]) => (n + 0.5) * 2 ** power),
  ties.map(([n, power]) => (10 * n + 5) * 10 ** Math.abs(power)),
  integers,
  integers.map(Number),
  joined(rarely(' ', '\n'), integers.map(String), rarely('.5', '.', 'x', ' ', '\n', 'e0')),
  fc.constantFrom(
    0,
    -0,
    NaN,
    Infinity,
    -Infinity,
    5e-324,
    999999.5,
    0.00009999995,
    1e21,
    1e100,
    undefined,
    true,
    false,
  ),
  fc.constantFrom(
    '',
    'abc',
    '12abc',
    '0x1f',
    '1e3',
    '-0',
    '-0.0',
    '-',
    '-x',
    '-.',
    '-0x',
    '-0B1',
    '-0y',
    ' -.0',
    '-1e-400',
    '.5',
    '+7',
    'inf',
    '-Infinity',
    'nan',
    '1_000',
  ),
);
const texts = textOf(['a', 'B', '1', '.', ' ', '\0', '\n', '\xc3\xa9', '\u263a', '🐪'], 6);

const warnings: string[] = [];
beforeEach(() => setRuntime(new PerlRuntime({ onWarning: (message) => warnings.push(message) })));

describeWithPerl('sprintf gives what perl gives', [], () => {
  const differing = (cases: fc.Arbitrary<[string, ...Value[]]>, count: number) =>
    differences('sprintf shift, @_', sample(cases, count), (format, ...values) => [sprintf(format, ...values)]);

  test('for integers', () => {
    expect(differing(fc.tuple(directive('diuoxXbBDUO'), numbers), 4000)).toEqual([]);
  });

  test('for floats', () => {
    // Listed as a difference: glibc prints this one as 1.e+06.
    const isLibraryBug = (format: string, value: Value) => /#.*g/i.test(format) && /^-?9+\.?[5-9]/.test(String(value));
    const cases = fc.tuple(directive('eEfFgG'), numbers).filter(([format, value]) => !isLibraryBug(format, value));
    expect(differing(cases, 6000)).toEqual([]);
  });

  test('for hexadecimal floats', () => {
    expect(differing(fc.tuple(directive('aA'), numbers), 2000)).toEqual([]);
  });

  test('for strings', () => {
    expect(
      differing(fc.tuple(directive('s%'), fc.oneof(texts, fc.integer(), fc.double({ min: -1e14, max: 1e14 }))), 2000),
    ).toEqual([]);
  });

  test('for characters', () => {
    const codes = fc.oneof(fc.nat(300), fc.constantFrom(0x263a, 0x1f42a, 65.9, '66', undefined));
    // Listed as a difference: with such a precision, perl cuts a wide character's UTF-8 short.
    const formats = directive('c').filter((format) => !/\.[1-3]\D/.test(format));
    expect(differing(fc.tuple(formats, codes), 1000)).toEqual([]);
  });

  test('for vectors', () => {
    const format = joined(
      fc.constant('%'),
      flags,
      fc.constantFrom('v', 'v0', '*v', '*2$v'),
      width,
      precision,
      fc.constantFrom(...'dxXobus'),
    );
    expect(differing(fc.tuple(format, texts, texts), 2000)).toEqual([]);
  });

  test('for indices, stars, invalid directives, and too few or too many values', () => {
    const pieces = [...'%%%%%%%**.-0 2vhsdsdxfy|', '1$', '2$', '9$', '0$', '\xe9'];
    const values = fc.array(fc.constantFrom<Value>(-7, -1, 0, 1, 3, 4.5, '5', 'ab', undefined), { maxLength: 5 });
    const cases = fc.tuple(textOf(pieces, 12), values).map(([format, list]): [string, ...Value[]] => [format, ...list]);
    expect(differing(cases, 6000)).toEqual([]);
  });

  test('and warns as perl does', () => {
    const perl = `use warnings 'printf', 'missing', 'redundant'; my @warnings;
      local $SIG{__WARN__} = sub { push @warnings, $_[0] =~ s/ at -e line.*//sr };
      my $text = sprintf $_[0], (1) x $_[1]; sort @warnings`;
    const cases = sample(fc.tuple(textOf([...'%%%%%*.-5hsdsdvy \n', '1$', '3$', '\xe9'], 7), fc.nat(3)), 3000);
    const warningsOf = (format: string, count: number) => {
      warnings.length = 0;
      sprintf(format, ...Array(count).fill(1));
      return warnings.sort();
    };
    expect(differences(perl, cases, warningsOf)).toEqual([]);
  });
});

test('a script without `use warnings` gets none', () => {
  warnings.length = 0;
  setRuntime(new PerlRuntime({ useWarnings: false, onWarning: (message) => warnings.push(message) }));
  expect([sprintf('%y %s'), warnings]).toEqual(['%y ', []]);
});

test('a tie goes to the even digit', () => {
  expect(sprintf('%.2f %.0f', 0.125, 2.5)).toBe('0.12 2');
});

test.each([
  ['%10000001d', [1], 'a width of at most 10000000; got 10000001'],
  ['%*s', [-1e18, 'a'], 'a width of at most 10000000'],
  ['%99999999999999999999999s', ['a'], 'a width of at most 10000000'],
  ['%.2147483648f', [1], 'a precision of at most 10000000'],
  ['%.*d', [Infinity, 1], 'a precision of at most 10000000'],
  ['%c', [Infinity], "Cannot printf Inf with 'c'"],
  ['%c', [-1], 'a code point from 0 to 1114111; got -1'],
])('%s of %j is refused', (format, values, message) => {
  expect(() => sprintf(format, ...values)).toThrow(RangeError);
  expect(() => sprintf(format, ...values)).toThrow(message);
});

test('the limit itself is allowed, and a string takes any precision', () => {
  expect(sprintf('%10000000d', 1)).toHaveLength(10_000_000);
  expect(sprintf('%.10000000f', 0.5)).toHaveLength(10_000_002);
  expect(sprintf('%.10000000g', 0.5)).toBe('0.5');
  expect(sprintf('%.2147483648s', 'abc')).toBe('abc');
});

test('%n is refused', () => {
  expect(() => sprintf('%n', 0)).toThrow('no %n');
});
