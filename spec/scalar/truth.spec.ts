import { isDefined, isTrue } from 'perlhash';

import { describeWithPerl } from '../perl/run-perl';
import { askPerl, beside, type Value } from './ask-perl';

const VALUES: Value[] = [
  undefined,
  true,
  false,
  0,
  -0,
  0n,
  1n,
  NaN,
  5e-324,
  '',
  '0',
  '00',
  '0.0',
  '0E0',
  '-0',
  ' ',
  '\0',
];

describeWithPerl('truth against perl', [], () => {
  test.each([
    ['$_[0]', isTrue],
    ['defined $_[0]', isDefined],
  ])('%s', (condition, holds) => {
    const cases = VALUES.map((value) => [value]);
    const answers = askPerl(`(${condition}) ? 'true' : 'false'`, cases);
    expect(beside(VALUES, VALUES.map(holds))).toEqual(beside(VALUES, answers));
  });
});

test('null is undef, and an empty array is a reference', () => {
  expect([isDefined(null), isTrue(null), isTrue([])]).toEqual([false, false, true]);
});
