import fc from 'fast-check';
import * as perl from 'perlhash/builtins';

import { describeWithPerl } from '../../perl/run-perl';
import { textOf } from '../compare-with-perl';
import { between, casesOf, expectAgreement, oneOf } from '../agree';

const place = fc.oneof(between(-7, 7), oneOf(undefined, 1.7, -1.7, -0.5, '2x'));

describeWithPerl('arrays', [], () => {
  test.each<[string, (array: unknown[], i, j) => unknown]>([
    ['$a[$i]', (a, i) => perl.at(a, i)],
    ['$a[$i] = $j', (a, i, j) => perl.setAt(a, i, j)],
    ['$#a = $i', (a, i) => perl.setLastIndex(a, i)],
    ['delete $a[$i], delete $a[$j]', (a, i, j) => [perl.deleteAt(a, i), perl.deleteAt(a, j)]],
    ['@a = ($i, $j)', (a, i, j) => perl.assign(a, [i, j])],
    ['@a = @a', (a) => perl.assign(a, a)],
    ['push @a, @a', (a) => perl.push(a, a)],
    ['unshift @a, @a', (a) => perl.unshift(a, a)],
    ['splice @a', (a) => perl.splice(a)],
    ['splice @a, $i', (a, i) => perl.splice(a, i)],
    ['splice @a, $i, $j', (a, i, j) => perl.splice(a, i, j)],
    ['splice @a, $i, $j, 8, 9', (a, i, j) => perl.splice(a, i, j, [8, 9])],
    ['@a[$i, $j]', (a, i, j) => perl.sliceOf(a, [i, j])],
    ['(@a)[$i, $j]', (a, i, j) => perl.listSlice(a, [i, j])],
    ['(@a) x $i', (a, i) => perl.repeatList(a, i)],
  ])('%s', (code, port) => {
    const perlCode = `my ($n, $i, $j) = @_; my @a = 1 .. $n; my @got = (${code}); @got, '|', @a`;
    expectAgreement(perlCode, casesOf(200, between(0, 5), place, place), (size, i, j) => {
      const array = perl.range(1, size);
      return [port(array, i, j), '|', array].flat();
    });
  });

  test('ranges', () => {
    const end = fc.oneof(textOf('azA019', 2), oneOf(undefined, -2, 2.5, '-1', '1.5', ' 3', 'a-', '1e1'));
    expectAgreement('$_[0] .. $_[1]', casesOf(400, end, end), perl.range.any);
    expectAgreement(
      '$_[0] .. $_[1]',
      [
        [-2.5, 2.5],
        [3, 1],
        [1, 1e19],
        [-0.5, 0],
      ],
      perl.range,
    );
  });

  test.each([
    ['..', 'test'],
    ['...', 'testLazily'],
  ])('the flip-flop %s', (operator, method) => {
    const state = perl.flipFlop();
    expectAgreement(`scalar($_[0] ${operator} $_[1])`, casesOf(100, fc.boolean(), fc.boolean()), (left, right) =>
      state[method](
        () => left,
        () => right,
      ),
    );
  });
});

test('a list may be longer than a call has room for', () => {
  const long = perl.range(1, 300_000);
  const array = ['first', 'gone', 'last'] as unknown[];
  expect(perl.splice(array, 1, 1, long)).toEqual(['gone']);
  expect(perl.unshift(array, long)).toBe(600_002);
  expect(perl.push(array, long)).toBe(900_002);
  expect(perl.sliceOf(array, [299_999, 300_000, 300_001, 600_001, -1])).toEqual([300_000, 'first', 1, 'last', 300_000]);
});

test('a store past the end leaves no holes', () => {
  const array: string[] = [];
  perl.setAt(array, 2, 'c');
  expect(Object.keys(array)).toEqual(['0', '1', '2']);
});
