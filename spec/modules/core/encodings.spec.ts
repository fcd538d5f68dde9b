import fc from 'fast-check';
import { cell, invoke } from 'perlhash/builtins';
import * as MD5 from 'perlhash/core/digest-md5';
import * as SHA from 'perlhash/core/digest-sha';
import * as Encode from 'perlhash/core/encode';
import * as Base64 from 'perlhash/core/mime-base64';
import * as utf8 from 'perlhash/core/utf8';
import { FileHandle } from 'perlhash/io';

import { casesOf, expectAgreement, oneOf } from '../../builtins/agree';
import { textOf } from '../../builtins/compare-with-perl';
import { describeWithPerl } from '../../perl/run-perl';

const text = textOf('a\0é€σ😀\ufffe', 4);
const bytes = textOf(
  [
    'a',
    '\xc3\xa9',
    '\xe2\x82\xac',
    '\xf0\x9f\x98\x80',
    '\xe9',
    // Perl lets a stray byte swallow some characters that follow it, and not others.
    '\x80.',
    '\xe2\x82',
    '\xc0\x80',
    '\xed\xa0\x80',
    '\xef\xbf\xbe',
  ],
  3,
);

describeWithPerl('Encode', ['Encode'], () => {
  const check = oneOf(undefined, Encode.FB_CROAK, Encode.FB_PERLQQ, Encode.FB_HTMLCREF, Encode.FB_XMLCREF);

  test('encode', () => {
    const names = oneOf('UTF-8', 'utf8', 'latin1', 'ascii', 'cp1252', 'ISO-8859-15');
    expectAgreement(
      'use Encode; encode($_[0], $_[1], $_[2] // 0)',
      [...casesOf(500, names, text, check), ['utf8', undefined]],
      Encode.encode,
    );
    expectAgreement(
      'use Encode; encode($_[0], $_[1])',
      casesOf(50, oneOf('UTF-16', 'UTF-16LE', 'UTF-16BE'), text),
      Encode.encode,
    );
  });

  test('decode', () => {
    const cases = casesOf(600, oneOf('UTF-8', 'utf8', 'ascii'), bytes, check);
    expectAgreement('use Encode; decode($_[0], $_[1], $_[2] // 0)', [...cases, ['utf8', 'σ']], Encode.decode);
    expectAgreement('use Encode; decode_utf8($_[0])', casesOf(100, bytes), Encode.decode_utf8);
    const wide = [
      ['UTF-16', '\xff\xfea\0'],
      ['UTF-16', '\xfe\xff\xd8\x3d\xde\0'],
      ['UTF-16LE', '\xe9\0'],
      ['UTF-16BE', '\x20\xac'],
    ];
    expectAgreement('use Encode; decode($_[0], $_[1])', wide, Encode.decode);
  });

  test('every byte of each table', () => {
    const parts = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 14, 15].map((part) => `iso-8859-${part}`);
    const pages = [1250, 1251, 1252, 1254, 1256, 1257].map((page) => `cp${page}`);
    const cases = [...parts, ...pages, 'koi8-r', 'koi8-u', 'latin2', 'Latin-9', 'windows-1252'].flatMap((name) =>
      Array.from({ length: 4 }, (_, row) => [
        name,
        String.fromCharCode(...Array.from({ length: 32 }, (_, i) => 128 + 32 * row + i)),
      ]),
    );
    expectAgreement('use Encode; decode($_[0], $_[1])', cases, Encode.decode);
  });

  test('from_to, and a sub for faults', () => {
    expectAgreement(
      `use Encode; Encode::from_to($_[0], 'latin1', 'UTF-8'), $_[0], encode('ascii', $_[1], sub { "<@_>" })`,
      [['\xe9a', 'aσ']],
      (given, wide) => {
        const variable = cell(given);
        return [
          Encode.from_to(variable, 'latin1', 'UTF-8'),
          variable.value,
          Encode.encode('ascii', wide, ([code]) => `<${code}>`),
        ];
      },
    );
  });

  test('what it lacks is named', () => {
    expect(() => Encode.decode('shiftjis', 'a')).toThrow("the encoding 'shiftjis'");
    expect(() => Encode.decode('UTF-8', 'a', 4)).toThrow('FB_QUIET');
  });

  test.each(['encode', 'decode'])('utf8::%s', (name) => {
    expectAgreement(
      `my $result = utf8::${name}($_[0]); $result, $_[0]`,
      casesOf(200, fc.oneof(text, bytes)),
      (given) => {
        const variable = cell(given);
        return [utf8[name](variable), variable.value];
      },
    );
  });

  test('utf8::upgrade and utf8::downgrade', () => {
    expectAgreement(
      'utf8::upgrade($_[0]), utf8::downgrade($_[0], $_[1])',
      casesOf(30, text, fc.boolean()),
      (given, mayFail) => [utf8.upgrade(given), utf8.downgrade(given, mayFail)],
    );
  });
});

describeWithPerl('digests', ['Digest::MD5', 'Digest::SHA'], () => {
  const USE = 'use Digest::MD5; use Digest::SHA;';

  test.each([
    ['MD5', MD5],
    ['SHA', SHA],
  ])('the functions of Digest::%s', (module, functions) => {
    const cases = Object.keys(functions).flatMap((name) => [
      [name, 'a\xff', 7, 'key'],
      [name, '', ''],
      [name, 'σ', ''],
    ]);
    expectAgreement(`${USE} my $name = shift; &{"Digest::${module}::$name"}(@_)`, cases, (name, ...parts) =>
      functions[name](parts),
    );
  });

  test('the objects', () => {
    const inPerl = `${USE} my $digest = shift->new(@_); open my $file, '<', \\"from a file";
      $digest->add('a', 'b')->addfile($file); $digest->clone->b64digest, $digest->hexdigest, $digest->digest`;
    const cases = [['Digest::MD5'], ['Digest::SHA'], ['Digest::SHA', 256], ['Digest::SHA', 'SHA-512/224']];
    expectAgreement(inPerl, cases, (className, ...args) => {
      const [digest, file] = [invoke(className, 'new', args), new FileHandle()];
      file.open('<', cell('from a file'));
      invoke(invoke(digest, 'add', ['a', 'b']), 'addfile', [file]);
      return [invoke(invoke(digest, 'clone'), 'b64digest'), invoke(digest, 'hexdigest'), invoke(digest, 'digest')];
    });
  });
});

describeWithPerl('MIME::Base64', ['MIME::Base64'], () => {
  test.each([
    ['encode_base64', [textOf('a\0\xff\xfb', 130), oneOf(undefined, '', '\r\n')]],
    ['encode_base64url', [textOf('a\0\xff\xfb', 9)]],
    ['decode_base64', [textOf('QUJD+/=-\n', 9)]],
    ['decode_base64url', [textOf('QUJD_-', 9)]],
  ])('%s', (name, kinds) =>
    expectAgreement(`use MIME::Base64; &MIME::Base64::${name}`, casesOf(200, ...kinds), Base64[name]),
  );
});
