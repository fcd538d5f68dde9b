import { alias, asObject, PerlHash, toPerlNumber, toPerlString } from 'perlhash';
import { bless, qr, ref, sprintf } from 'perlhash/builtins';
import { Dumper } from 'perlhash/data-dumper';
import { array, hash } from 'perlhash/list-objects';
import { dclone } from 'perlhash/storable';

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

  test('a reference to an element is a REF while the element holds a reference', () => {
    const element = alias(new PerlHash(), 'a');
    const before = ref(element);
    element.value = [];
    const perl = String.raw`my $r = \$h{a}; print ref $r; $$r = []; print ' ', ref $r, " $r"`;
    expect(withoutAddresses(sprintf('%s %s %s', before, ref(element), element))).toBe(withoutAddresses(runPerl(perl)));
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

  test('a pattern prints as it was written, also after qr and dclone', () => {
    const patterns = [/a\/b/i, qr(/^\s+.$/gm), dclone([qr(/\w/su)])[0]];
    const perl = String.raw`use Data::Dumper; my @p = (qr{a/b}i, qr/^\s+.$/m, qr/\w/su); print "@p", Dumper(@p)`;
    expect(sprintf('%s %s %s', ...patterns) + Dumper(...patterns)).toBe(runPerl(perl));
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

test('an asObject view is a second reference to its hash', () => {
  const point = new PerlHash();
  bless(asObject(point), 'Point');
  expect([ref(point), toPerlString(asObject(point))]).toEqual(['Point', toPerlString(point)]);
});

test('a list object has the class that it has in Perl', () => {
  expect([array(1), hash()].map(ref)).toEqual(['List::Objects::WithUtils::Array', 'List::Objects::WithUtils::Hash']);
});

test('as a number, a reference is its address, however it prints', () => {
  const odd = bless([], 'A(1)');
  expect(toPerlString(odd)).toBe(`A(1)=ARRAY(0x${toPerlNumber(odd).toString(16)})`);
  expect(toPerlNumber(/(a)/)).toBeGreaterThan(toPerlNumber(odd));
});
