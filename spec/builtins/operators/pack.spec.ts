import fc from 'fast-check';
import { pack, sprintf, unpack } from 'perlhash/builtins';

import { describeWithPerl } from '../../perl/run-perl';
import { textOf } from '../compare-with-perl';
import { between, casesOf, expectAgreement, oneOf } from '../agree';

const words = (text: string) => fc.constantFrom(...text.split(' '));
const joined = (part: fc.Arbitrary<string>) =>
  fc.array(part, { minLength: 1, maxLength: 3 }).map((all) => all.join(' '));
const counted = (code: fc.Arbitrary<string>) =>
  fc.tuple(code, fc.constantFrom('', '', '1', '2', '5', '*', '[3]', '[N]')).map((parts) => parts.join(''));

const item = fc.oneof(
  { weight: 6, arbitrary: counted(words('a A Z b B h H c C s S s> l L< l! q Q> i I n N n! v V j J f d> F w x X')) },
  words('@3 @0 x!4 X!2 n/a* C/A C/Z* w/a A1/a* C/n* a0'),
);
// A group that is repeated without end must move ahead.
const template = joined(
  fc.oneof(
    { weight: 5, arbitrary: item },
    joined(item).map((items) => `(${items})2`),
    counted(words('(A2) (nC) (sl)> (a(C)2)')),
  ),
  // Perl overlooks a `/` that follows a group, and keeps one that a group has left unfinished.
).filter((format) => !/\(.*\//.test(format));
const value = fc.oneof(between(0, 300), fc.integer(), textOf('01af Z\0', 9), oneOf(-1, 1.5, 2n ** 63n, undefined));
const bytes = textOf('\0\x01\x02\x03 1aZ\n\x7f\x80', 24);

describeWithPerl('pack and unpack', [], () => {
  test('pack', () => {
    const cases = casesOf(1500, template, value, value, value, value).filter(
      ([format]) => !/w\S|w /.test(`${format} `),
    );
    expectAgreement('pack shift, @_', cases, (format, ...list) => pack(format, list));
  });

  test('unpack', () => {
    const cases = casesOf(1500, template, bytes);
    // The package prints a whole float from 1e15 as an integer, so floats are compared in hexadecimal.
    const isExact = ([format]) => !/[fFd]/.test(format);
    expectAgreement('unpack $_[0], $_[1]', cases.filter(isExact), unpack);
    expectAgreement('scalar unpack $_[0], $_[1]', cases.filter(isExact), unpack.scalar);
    expectAgreement(
      'map { sprintf "%a", $_ } unpack $_[0], $_[1]',
      casesOf(100, words('f* f>2 d d>* F'), bytes),
      (format, text) => unpack(format, text).map((float) => sprintf('%a', float)),
    );
  });

  test('characters and UTF-8', () => {
    const code = oneOf(65, 0xe9, 0x3c3, 0x1f600);
    const formats = words('U* U0U* C0U* W* aU* U0U*C0 (U)2 w*');
    expectAgreement('pack shift, @_', casesOf(100, formats, code, code), (format, ...list) => pack(format, list));
    expectAgreement(
      'pack shift, @_',
      [
        ['U0C*', 0xc3, 0xa9],
        ['A3 a2', 'σ😀', '😀😀😀'],
      ],
      (format, ...list) => pack(format, list),
    );
    expectAgreement(
      'unpack $_[0], $_[1]',
      casesOf(100, words('U* U0C* W* U0H* a2a (A1)*'), textOf('aéσ😀', 4)),
      unpack,
    );
    expectAgreement('unpack $_[0], $_[1]', [['C0U*', 'caf\xc3\xa9']], unpack);
  });

  test('checksums, positions and uuencoding', () => {
    expectAgreement(
      'unpack $_[0], $_[1]',
      casesOf(200, words('%32C* %8n* %32b* %64Q* %c* %3W2C a2. (a(a.2))2'), bytes),
      unpack,
    );
    const lines = casesOf(50, words('u u6 u99'), textOf('\0aZ\xff', 100));
    expectAgreement('my $u = pack $_[0], $_[1]; $u, unpack "u", $u', lines, (format, text) => {
      const encoded = pack(format, [text]);
      return [encoded, ...unpack('u', encoded)];
    });
  });

  test('bad templates and values', () => {
    const cases = [
      ['y'],
      ['(a'],
      ['a!'],
      ['s<>'],
      ['(s<)>'],
      ['C', Infinity],
      ['w', -1],
      ['n/'],
      ['%a'],
      ['a # note\n a'],
    ];
    expectAgreement('pack shift, @_', cases, (format, ...list) => pack(format, list));
  });
});
