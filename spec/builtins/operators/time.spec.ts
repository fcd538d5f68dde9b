import { gmtime, localtime, time } from 'perlhash/builtins';

import { describeWithPerl } from '../../perl/run-perl';
import { between, casesOf, expectAgreement } from '../agree';

describeWithPerl('time', [], () => {
  const moments = [...casesOf(200, between(-(2 ** 31), 2 ** 32)), [undefined], [-1.5], [1e14], [-1e12]];

  test('gmtime', () => {
    expectAgreement('gmtime($_[0]), scalar gmtime($_[0])', moments, (t) => [...gmtime(t), gmtime.scalar(t)]);
  });

  test('localtime', () => {
    expectAgreement('localtime($_[0]), scalar localtime($_[0])', moments, (t) => [
      ...localtime(t),
      localtime.scalar(t),
    ]);
  });
});

test('without an argument, the time is now', () => {
  jest.useFakeTimers({ now: 86_400_900 });
  expect([time(), gmtime.scalar()]).toEqual([86_400, 'Fri Jan  2 00:00:00 1970']);
  jest.useRealTimers();
});
