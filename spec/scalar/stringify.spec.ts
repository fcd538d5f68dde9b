import fc from 'fast-check';
import { PerlHash, toPerlNumber, toPerlString } from 'perlhash';

import { describeWithPerl } from '../perl/run-perl';
import { askPerl, beside, type Value } from './ask-perl';

const sample = <T>(arbitrary: fc.Arbitrary<T>) => fc.sample(arbitrary, { seed: 1, numRuns: 2000 });
const fraction = fc.tuple(fc.integer(), fc.integer({ min: 0, max: 22 }));

describeWithPerl('toPerlString against perl', [], () => {
  test.each<[string, Value[]]>([
    ['undef, booleans and bigints', [undefined, true, false, 0n, -(2n ** 63n), 2n ** 64n - 1n]],
    ['special numbers', [0, -0, NaN, Infinity, -Infinity, Number.MIN_VALUE, Number.MAX_VALUE, 0.1 + 0.2, 1 / 3]],
    ['the ends of the integers', [2 ** 53, 2 ** 63, 2 ** 64 - 2048, 2 ** 64, -(2 ** 63), -(2 ** 63) - 2048]],
    ['rounding that carries', [0.9999999999999999, 999999999999999.9, 0.00009999999999999999, 99999999999999.95]],
    ['powers of ten', Array.from({ length: 60 }, (_, i) => Number(`1e${i - 30}`))],
    ['ties at the sixteenth digit', Array.from({ length: 40 }, (_, i) => 1e14 + i + 0.5)],
    ['binary fractions, which often tie', sample(fraction).map(([digits, places]) => digits / 2 ** places)],
    ['decimal fractions', sample(fraction).map(([digits, places]) => digits / 10 ** places)],
    ['any double', sample(fc.double())],
  ])('%s', (_, values) => {
    const cases = values.map((value) => [value]);
    expect(beside(values, values.map(toPerlString))).toEqual(beside(values, askPerl('"$_[0]"', cases)));
  });
});

describe('references', () => {
  test.each([
    ['HASH', new PerlHash()],
    ['HASH', Object.create(null)],
    ['ARRAY', []],
    ['CODE', () => {}],
  ])('a %s is named by its kind and its address', (kind, reference) => {
    expect(toPerlString(reference)).toBe(`${kind}(0x${toPerlNumber(reference).toString(16)})`);
  });

  test('each has one name, and no two share it', () => {
    const reference = {};
    expect(toPerlString(reference)).toBe(toPerlString(reference));
    expect(toPerlString(reference)).not.toBe(toPerlString({}));
  });
});

test('null is undef', () => expect(toPerlString(null)).toBe(''));

test('a symbol is refused', () => expect(() => toPerlString(Symbol('s'))).toThrow('no counterpart of Symbol(s)'));
