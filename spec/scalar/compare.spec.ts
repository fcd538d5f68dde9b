import fc from 'fast-check';
import { cmp, ncmp, sort } from 'perlhash';

import { describeWithPerl } from '../perl/run-perl';
import { askPerl, beside, type Value } from './ask-perl';

const UNITS = ['a', 'B', '\0', '\xe9', '\uff5e', '\u{1f42a}', '\u{1f42b}', '\ud83d', '\udc2a', '\ue000'];
const text = fc.string({ unit: fc.constantFrom(...UNITS), maxLength: 3 });
const LONG_START = 'long strings are compared in another way: ';

const NUMBERS: Value[] = [
  ...[undefined, true, '', 0, -0, 1, '1.0', 1.5, '10', 9, '9x', NaN, Infinity, '-inf'],
  ...[2 ** 53, '9007199254740992', '9007199254740993', ' +9007199254740993\n', 2n ** 53n + 1n, '9007199254740993x'],
  ...['18446744073709551614', '18446744073709551615', '18446744073709551616', '18446744073709551617', 2 ** 64],
  ...['-9223372036854775807', '-9223372036854775808', '-9223372036854775809'],
  ...[
    '9.007199254740992e15',
    ' +.9007199254740992E16 ',
    '9.007199254740992e15x',
    '9007199254740992.0',
    '9007199254740993.',
  ],
  ...['-9.223372036854775808e18', '1.8446744073709551615e19', '1e19', '10000000000000000001', '90071992547409930e-1'],
];

const everyPair = (values: Value[]) => values.flatMap((a) => values.map((b) => [a, b]));

describeWithPerl('comparison against perl', [], () => {
  test.each([
    ['$_[0] cmp $_[1]', cmp, everyPair([...fc.sample(text, { seed: 1, numRuns: 70 }), undefined, 10, 9, 1e21])],
    ['"$_[0]" cmp "$_[1]"', cmp, everyPair(fc.sample(text, { seed: 2, numRuns: 40 }).map((end) => LONG_START + end))],
    ['($_[0] <=> $_[1]) // 0', ncmp, everyPair(NUMBERS)],
  ])('%s', (expression, compare, cases) => {
    const ours = cases.map(([a, b]) => compare(a, b));
    expect(beside(cases, ours)).toEqual(beside(cases, askPerl(expression, cases)));
  });

  const item = fc.oneof(text, fc.constantFrom<Value>(undefined, 1, '1', '1.0', 2, 10));
  const lists = fc.sample(fc.array(item, { maxLength: 40, size: 'max' }), { seed: 1, numRuns: 100 });
  lists.push(...fc.sample(fc.array(text, { maxLength: 20, size: 'max' }), { seed: 1, numRuns: 50 }));

  test.each([
    ['', undefined],
    ['{ $a <=> $b }', ncmp],
    ['{ $b <=> $a }', (a: Value, b: Value) => ncmp(b, a)],
  ])('sort %s keeps ties in order', (block, compare) => {
    const show = (value: Value) =>
      value === undefined ? 'undef' : [...`${value}`].map((c) => c.codePointAt(0)).join('.');
    const answers = askPerl(`join ' ', map { defined ? sprintf '%vd', "$_" : 'undef' } sort ${block} @_`, lists);
    expect(lists.map((list) => sort(list, compare).map(show).join(' '))).toEqual(answers);
  });

  // Stretches that rise, fall or stay level, so that there are long runs to find and to gallop through.
  const stretch = fc
    .tuple(fc.nat(99), fc.integer({ min: -2, max: 2 }), fc.oneof(fc.nat(3), fc.nat(70)))
    .map(([first, step, length]) => Array.from({ length }, (_, i) => first + i * step));
  const shapes = fc.sample(fc.array(stretch), { seed: 1, numRuns: 300 }).map((stretches) => stretches.flat());

  test.each([
    ['$a <=> $b', ncmp],
    ['$a > $b', (a: number, b: number) => Number(a > b)],
    ['($a + 2 * $b) % 3 - 1', (a: number, b: number) => ((((a + 2 * b) % 3) + 3) % 3) - 1],
  ])('sort { %s } compares the same pairs', (block, compare) => {
    const answers = askPerl(`my @log; my @sorted = sort { push @log, "$a:$b"; ${block} } @_; "@log @sorted"`, shapes);
    const ours = shapes.map((list) => {
      const log: string[] = [];
      const sorted = sort(list, (a, b) => (log.push(`${a}:${b}`), compare(a, b)));
      return `${log.join(' ')} ${sorted.join(' ')}`;
    });
    expect(ours).toEqual(answers);
  });
});

test('sort leaves its list as it was', () => {
  const list = ['b', 'a'];
  expect([sort(list), list]).toEqual([
    ['a', 'b'],
    ['b', 'a'],
  ]);
});

test('sort names what is wrong with its arguments, even if there is nothing to compare', () => {
  expect(() => sort(undefined)).toThrow('sort takes a list');
  expect(() => sort('ba')).toThrow('sort takes a list');
  expect(() => sort(['a'], 'numeric')).toThrow('sort takes a function');
});

test('sort counts a fraction by its sign, and NaN as a tie', () => {
  expect(sort([0.3, 0.1, 0.2], (a, b) => a - b)).toEqual([0.1, 0.2, 0.3]);
  expect(sort([3, 1, 2], () => NaN)).toEqual([3, 1, 2]);
});
