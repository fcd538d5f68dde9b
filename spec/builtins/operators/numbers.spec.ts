import fc from 'fast-check';
import * as perl from 'perlhash/builtins';

import { describeWithPerl } from '../../perl/run-perl';
import { textOf } from '../compare-with-perl';
import { between, casesOf, expectAgreement, oneOf } from '../agree';

const small = fc.oneof(
  between(-20, 20),
  between(-9999, 9999).map((n) => n / 16),
  oneOf(undefined, true, false, '', '3 apples', ' 12', '1e3', '-0.5', '0x10'),
);
const integer = fc.oneof(small, fc.integer(), fc.maxSafeInteger(), fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n));
const anyNumber = fc.oneof(
  integer,
  integer.map(String),
  oneOf(Infinity, -Infinity, NaN, 1e30, -1e30, 2 ** 32, -(2 ** 53) + 1),
);
const bytes = textOf('\0 aZ1\x80\xff', 5);

describeWithPerl('numbers', [], () => {
  test.each([
    ['$_[0] / $_[1]', perl.divide, small, small],
    ['use integer; $_[0] / $_[1]', perl.divide.signed, fc.oneof(small, fc.maxSafeInteger()), small],
    ['$_[0] % $_[1]', perl.modulo, anyNumber, fc.oneof(small, fc.integer())],
    ['$_[0] % $_[1]', perl.modulo, small, oneOf(Infinity, -Infinity, NaN, 1e30, -1e30)],
    ['use integer; $_[0] % $_[1]', perl.modulo.signed, anyNumber, small],
    ['$_[0] ** $_[1]', perl.power, between(-12, 12), fc.oneof(between(-14, 13), oneOf(0.5, -1.5, Infinity, NaN))],
    ['(0 + $_[0]) & $_[1]', perl.bitAnd, anyNumber, integer],
    ['(0 + $_[0]) | $_[1]', perl.bitOr, anyNumber, integer],
    ['(0 + $_[0]) ^ $_[1]', perl.bitXor, anyNumber, integer],
    ['~(0 + $_[0])', perl.bitNot, anyNumber, small],
    ['use integer; (0 + $_[0]) & $_[1]', perl.bitAnd.signed, integer, integer],
    ['use integer; (0 + $_[0]) | $_[1]', perl.bitOr.signed, integer, integer],
    ['use integer; (0 + $_[0]) ^ $_[1]', perl.bitXor.signed, integer, integer],
    ['use integer; ~(0 + $_[0])', perl.bitNot.signed, integer, small],
    ['$_[0] << $_[1]', perl.shiftLeft, anyNumber, between(-70, 70)],
    ['$_[0] >> $_[1]', perl.shiftRight, anyNumber, between(-70, 70)],
    ['use integer; $_[0] << $_[1]', perl.shiftLeft.signed, anyNumber, between(-70, 70)],
    ['use integer; $_[0] >> $_[1]', perl.shiftRight.signed, anyNumber, between(-70, 70)],
    ['$_[0] & $_[1]', perl.bitAnd.strings, bytes, bytes],
    ['$_[0] | $_[1]', perl.bitOr.strings, bytes, textOf('aσ', 2)],
    ['$_[0] ^ $_[1]', perl.bitXor.strings, bytes, bytes],
  ])('%s', (code, port, left, right) => expectAgreement(code, casesOf(300, left, right), port));

  test.each([
    ['~$_[0]', perl.bitNot.strings, bytes],
    ['-$_[0]', perl.negate, fc.oneof(small, textOf('-+ 10a_.e', 4), fc.bigInt(-(2n ** 63n), 2n ** 63n))],
    ['my $x = $_[0]; ++$x', perl.incremented, fc.oneof(small, textOf('azZ09-', 4), oneOf(2n ** 60n))],
    ['int $_[0]', perl.int, fc.oneof(small, oneOf(Infinity, NaN, 1e30))],
    ['sqrt $_[0]', perl.sqrt, small],
    ['log $_[0]', perl.log, small],
    ['hex $_[0]', perl.hex, fc.oneof(textOf('0x_fF9g ', 6), textOf('0123456789abcdef', 18))],
    ['oct $_[0]', perl.oct, fc.oneof(textOf('00xbo_178f ', 6), textOf('01234567', 23))],
  ])('%s', (code, port, value) => expectAgreement(code, casesOf(400, value), port));

  test('no result is a negative zero where perl has an integer', () => {
    expectAgreement(`sprintf '%g %g %g', -$_[0], int($_[0] - 0.5), $_[1] % 2`, [[0, -4]], (zero, even) =>
      perl.sprintf('%g %g %g', perl.negate(zero), perl.int(zero - 0.5), perl.modulo(even, 2)),
    );
  });

  test('rand follows srand', () => {
    expectAgreement('srand($_[0]), rand, rand $_[1]', casesOf(50, between(-3, 40), small), (seed, limit) => [
      perl.srand(seed),
      perl.rand(),
      perl.rand(limit),
    ]);
  });

  test('vec', () => {
    const cases = casesOf(500, textOf('\0a\x81\xff', 18), between(-1, 6), oneOf(1, 2, 3, 4, 8, 16, 32, 64), integer);
    expectAgreement('vec $_[0], $_[1], $_[2]', cases, perl.vec);
    expectAgreement('vec($_[0], $_[1], $_[2]) = $_[3]; $_[0]', cases, perl.setVec);
  });
});
