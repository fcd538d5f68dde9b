import fc from 'fast-check';
import { chomp, join, lc, uc } from 'perlhash/builtins';

import { describeWithPerl } from '../perl/run-perl';
import type { Value } from '../scalar/ask-perl';
import { differences, sample, textOf } from './compare-with-perl';

describeWithPerl('as in perl', [], () => {
  test('lc and uc change ASCII alone in bytes, and every letter in wide text', () => {
    const bytes = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));
    const texts = sample(fc.oneof(textOf(bytes, 8), textOf('aZ é\xc9ßÿµΣσςİǅ𐐀', 5)), 2000);
    const cases = [...bytes, ...texts].map((text) => [text]);
    expect(differences('lc $_[0], uc $_[0]', cases, (text) => [lc(text), uc(text)])).toEqual([]);
  });

  test('chomp takes one newline', () => {
    const cases = ['', '\n', 'a', 'a\n', 'a\n\n', 'a\r\n', 'a\r', '\na', 12].map((text) => [text]);
    expect(differences('chomp(my $text = shift); $text', cases, (text) => [chomp(text)])).toEqual([]);
  });

  test('join spells its items', () => {
    const cases: Value[][] = [[','], [',', ''], [',', '', ''], [0, 0.1 + 0.2, true, false, undefined, 1e21, 5n, NaN]];
    expect(differences('join shift, @_', cases, (separator, ...list) => [join(separator, list)])).toEqual([]);
  });
});

test('join refuses a string for its list', () => {
  expect(() => join(',', 'abc')).toThrow('join takes a list');
});
