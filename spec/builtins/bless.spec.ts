import { PerlHash, toPerlString } from 'perlhash';
import { bless, ref, sprintf } from 'perlhash/builtins';

import { describeWithPerl, runPerl } from '../perl/run-perl';

const withoutAddresses = (text: string) => text.replace(/0x[0-9a-f]+/g, '0x');

describeWithPerl('as in perl', [], () => {
  test('ref names what a value refers to', () => {
    const values = [
      new PerlHash(),
      [],
      () => {},
      /a/,
      'HASH',
      1,
      undefined,
      bless([], 'A::B'),
      bless(bless({}, 'A'), '0'),
    ];
    const perl = `print join ',', map { ref } {}, [], sub {}, qr/a/, 'HASH', 1, undef, bless([], 'A::B'), bless(bless({}, 'A'), '0')`;
    expect(values.map(ref).join()).toBe(runPerl(perl));
  });

  test('a blessed reference prints with its class', () => {
    const printed = sprintf(
      '%s %s %s',
      bless(new PerlHash(), 'Point'),
      bless([], ''),
      bless(() => {}, 'A::B'),
    );
    const perl = `printf '%s %s %s', bless({}, 'Point'), bless([], ''), bless(sub { 1 }, 'A::B')`;
    expect(withoutAddresses(printed)).toBe(withoutAddresses(runPerl(perl)));
  });

  test.each([
    ['1, "A"', () => bless(1, 'A')],
    ['{}, []', () => bless({}, [])],
  ])('bless %s dies', (args, call) => {
    expect(call).toThrow(runPerl(`eval { bless(${args}) }; print $@ =~ s/ at .*//sr`));
  });
});

test('bless returns its argument, at the same address', () => {
  const hash = new PerlHash();
  const before = toPerlString(hash);
  expect(bless(hash, 'Point')).toBe(hash);
  expect(toPerlString(hash)).toBe(`Point=${before}`);
});
