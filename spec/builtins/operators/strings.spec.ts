import fc from 'fast-check';
import * as perl from 'perlhash/builtins';

import { special } from '../../../src/builtins/program/special';
import { describeWithPerl, runPerl } from '../../perl/run-perl';
import { textOf } from '../compare-with-perl';
import { between, casesOf, expectAgreement, oneOf } from '../agree';

const place = fc.oneof(between(-9, 9), oneOf(undefined, 1.7, -1.7, '2x'));
const KINDS = [
  { kind: 'bytes', prepare: '', letters: 'abB \xe9\xc9\xdf.', form: (fn) => fn },
  { kind: 'text', prepare: 'utf8::upgrade($_[0]) if defined $_[0];', letters: 'aB éÉßσ😀𐐀«', form: (fn) => fn.text },
];

describeWithPerl('strings', [], () => {
  describe.each(KINDS)('of $kind', ({ prepare, letters, form }) => {
    const text = textOf(letters, 7);
    const part = textOf(letters, 1);
    test.each([
      ['length $_[0]', perl.length, [fc.oneof(text, oneOf(undefined, 1.5))]],
      ['substr $_[0], $_[1]', perl.substr, [text, place]],
      ['substr $_[0], $_[1], $_[2]', perl.substr, [text, place, place]],
      ['substr $_[0], $_[1], $_[2], $_[3]; $_[0]', perl.replaceSubstr, [text, place, between(-9, 9), part]],
      ['substr($_[0], $_[1]) = $_[3]; $_[0]', perl.replaceSubstr, [text, place, oneOf(undefined), part]],
      ['index $_[0], $_[1]', perl.index, [text, part]],
      ['index $_[0], $_[1], $_[2]', perl.index, [text, part, place]],
      ['rindex $_[0], $_[1]', perl.rindex, [text, part]],
      ['rindex $_[0], $_[1], $_[2]', perl.rindex, [text, part, place]],
      ['lc $_[0]', perl.lc, [text]],
      ['uc $_[0]', perl.uc, [text]],
      ['CORE::fc $_[0]', perl.fc, [text]],
      ['ucfirst $_[0]', perl.ucfirst, [text]],
      ['lcfirst $_[0]', perl.lcfirst, [text]],
      ['quotemeta $_[0]', perl.quotemeta, [text]],
      ['scalar reverse $_[0]', perl.reverseText, [text]],
    ])('%s', (code, port, kinds) => expectAgreement(prepare + code, casesOf(300, ...kinds), form(port)));
  });

  test('every letter with a case, and all that quotemeta quotes', () => {
    const codes = runPerl(`print join ' ', grep { chr =~ /[\\p{Cased}\\0-\\xff]/ } 0 .. 0x1ffff`)
      .split(' ')
      .map(Number)
      .concat([0x2028, 0x200b, 0x3000, 0x2190, 0x4e00]);
    // A letter's other case may be newer than the installed perl's Unicode.
    const known = new Set(codes);
    const letters = codes
      .map((code) => String.fromCodePoint(code))
      .filter((letter) => known.has(letter.toUpperCase().codePointAt(0)));
    expectAgreement(
      'local $_ = $_[0]; utf8::upgrade($_); ucfirst, lcfirst, CORE::fc, quotemeta',
      letters.map((letter) => [letter]),
      (letter) => [perl.ucfirst, perl.lcfirst, perl.fc, perl.quotemeta].map((change) => change.text(letter)),
    );
  });

  test('reverse and quotemeta, on every byte and on a long text', () => {
    const bytes = String.fromCharCode(...Array.from({ length: 256 }, (_, code) => code));
    expectAgreement(
      'local $_ = $_[0]; utf8::downgrade($_); scalar(reverse), quotemeta',
      [[bytes], [`${bytes}odd`.repeat(35)]],
      (text) => [perl.reverseText(text), perl.quotemeta(text)],
    );
  });

  const text = textOf('a\n\r😀', 4);
  test.each([
    ['chr $_[0]', perl.chr, [fc.oneof(between(-2, 300), oneOf(65.9, -0.5, 0x1f600, Infinity, NaN, undefined))]],
    ['ord $_[0]', perl.ord, [text]],
    ['$_[0] x $_[1]', perl.repeat, [text, fc.oneof(place, oneOf(Infinity, NaN))]],
    ['chop $_[0]; $_[0]', perl.chop, [text]],
    ['sprintf $_[0], @_[1, 2]', (...list) => perl.sprintf.list(list), [oneOf('%s-%s', '%3s%d'), text, place]],
  ])('%s', (code, port, kinds) => expectAgreement(code, casesOf(200, ...kinds), port));

  test('chomp with any $/', () => {
    const cases = casesOf(200, text, oneOf('\n', '', '\r\n', 'a', undefined));
    expectAgreement('local $/ = $_[1]; chomp $_[0]; $_[0]', cases, (line, separator) => {
      special.inputSeparator = separator;
      return perl.chompRecord(line);
    });
    special.inputSeparator = '\n';
  });
});
