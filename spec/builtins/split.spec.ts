import fc from 'fast-check';
import { qr, split } from 'perlhash/builtins';

import { describeWithPerl } from '../perl/run-perl';
import { differences, sample, textOf } from './compare-with-perl';

const BYTES = [...'aabB,,:|-  \t\n\n\r\v\x85\xa0\xc3'];
const texts = fc.oneof(
  { arbitrary: textOf(BYTES, 10), weight: 4 },
  textOf([...BYTES, '\u2003', '\ufeff', '\u263a'], 10),
);
const limits = fc.constantFrom(0, 0, 0, -1, -1, 1, 2, 3, 5);
const flags = fc.constantFrom('', '', '', 'i', 'm', 's');

const COMMON = [
  '',
  '^',
  '$',
  ' ',
  ',',
  ', ',
  '\\|',
  '\\t',
  '\\n',
  '|',
  '.',
  '\\s',
  '\\s+',
  '\\s*,\\s*',
  '(,)',
  '(-)|,',
  '()',
];
const atom = fc.constantFrom(
  ...'ab,: .',
  '\\s',
  '\\S',
  '\\n',
  '[,:]',
  '[^\\S\\n]',
  '[\\s-]',
  '[:-\\s]',
  '[.$^]',
  '\\.',
);
const repeated = fc.tuple(atom, fc.constantFrom('', '', '+', '*', '?', '*?', '{2}')).map((parts) => parts.join(''));
const assertion = fc.constantFrom('^', '$', '\\A', '\\z', '\\Z', '(?=a)', '(?<=,)', '(?!b)');
const term = fc.oneof(
  { arbitrary: repeated, weight: 3 },
  repeated.map((inner) => `(${inner})`),
  assertion,
);
const branch = fc.array(term, { minLength: 1, maxLength: 3 }).map((terms) => terms.join(''));
const patterns = fc.array(branch, { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|'));

describeWithPerl('split gives what perl gives', [], () => {
  const differing = (sources: fc.Arbitrary<string>, count: number) =>
    differences(
      `eval "split m'$_[0]'$_[1], \\$_[2], \\$_[3]"`,
      sample(fc.tuple(sources, flags, texts, limits), count),
      (source, flags, text, limit) => split(new RegExp(source, flags), text, limit),
    );

  test('for common patterns', () => {
    expect(differing(fc.constantFrom(...COMMON), 1000)).toEqual([]);
  });

  test('for random patterns', () => {
    expect(differing(patterns, 1000)).toEqual([]);
  });

  test("for ' ' and other strings", () => {
    const cases = fc.tuple(
      fc.constantFrom(' ', ' ', ' ', '', ',', '|', '  '),
      fc.oneof(texts, textOf('a 🐪,', 6)),
      limits,
    );
    expect(differences('split $_[0], $_[1], $_[2]', sample(cases, 1500), split)).toEqual([]);
  });

  test("for ' ' on lines of plain words", () => {
    const lines = fc.tuple(textOf('ab  ', 9), fc.constantFrom('', '\n')).map((parts) => parts.join(''));
    const cases = fc.tuple(fc.constant(' '), lines, limits);
    expect(differences('split $_[0], $_[1], $_[2]', sample(cases, 600), split)).toEqual([]);
  });

  test('for every kind of white space', () => {
    const text = Array.from({ length: 0x3100 }, (_, code) => String.fromCharCode(code)).join('');
    const cases = [' ', '\\s', '[\\s]', '\\S+', '[\\S]+'].flatMap((pattern): [string, string][] => [
      [pattern, text],
      [pattern, text.slice(0, 256)],
    ]);
    expect(differences('split $_[0], $_[1]', cases, split)).toEqual([]);
  });
});

describeWithPerl('qr matches what perl matches', [], () => {
  test('in bytes', () => {
    const cases = sample(fc.tuple(patterns, flags, textOf(BYTES, 8)), 1000);
    const match = (source: string, flags: string, text: string) =>
      [...(qr(new RegExp(`(${source})`, flags)).exec(text) ?? [])].slice(1);
    expect(differences(`eval "\\$_[2] =~ m'($_[0])'$_[1]"`, cases, match)).toEqual([]);
  });
});

const POSIX = 'alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit'.split(' ');
const NAMED_SETS = [...'sSdDwWhHvV'].map((letter) => `\\${letter}`);
const CLASSES = [
  ...NAMED_SETS.flatMap((set) => [set, `[${set}]`, `[^${set}]`, `[^${set}_]`, `[${set}-z]`, `[${set}^]`]),
  ...POSIX.flatMap((name) => [`[[:${name}:]]`, `[[:^${name}:]]`, `[^[:${name}:]_]`, `[^[:^${name}:]\\H]`]),
  ...String.raw`\e \a [\e\a] \x{41} [\x{41}\x{e9}] \012 \101 [\0-\10] \cA [\b] \@ [\#\-\]] \/ { } ] \b. \B.`.split(' '),
];

describeWithPerl('named sets and escapes match what they do in perl', [], () => {
  const range = (from: number, to: number) =>
    String.fromCodePoint(...Array.from({ length: to - from }, (_, i) => from + i));
  const bytes = range(0, 0x100);
  // Blocks that no version of Unicode has changed since perl's.
  const text = `${bytes}${range(0x100, 0x180)}\u0301\u0660\u1680${range(0x2000, 0x2070)}\u2160\u3000\u674e\ue000\uff21🐪`;

  test('in bytes, through qr', () => {
    const cases = CLASSES.map((source): [string, string] => [source, bytes]);
    const matches = (source: string, text: string) => text.match(qr(new RegExp(source, 'g'))) ?? [];
    expect(differences('$_[1] =~ /$_[0]/g', cases, matches)).toEqual([]);
  });

  test('in wide text, through split', () => {
    const cases = CLASSES.map((source): [string, string] => [source, text]);
    expect(differences('split $_[0], $_[1]', cases, split)).toEqual([]);
  });

  test('in decoded text without a wide character, under the u flag', () => {
    const cases = ['\\w+', '\\W', '\\b.', '[^\\W\\d]', '\\p{Lu}'].map((source): [string, string] => [source, bytes]);
    const matches = (source: string, text: string) => text.match(qr(new RegExp(source, 'gu'))) ?? [];
    expect(differences('$_[1] =~ /$_[0]/gu', cases, matches)).toEqual([]);
  });
});

test('a pattern is not mistaken for the translation of another', () => {
  const translated = qr(/\s/);
  expect(split(translated, 'a\u2003b')).toEqual(['a', 'b']);
  expect(split(new RegExp(translated.source), 'a\u2003b')).toEqual(['a\u2003b']);
});

test('a pattern that has been through qr splits in the same way', () => {
  for (const [source, flag, text] of sample(fc.tuple(patterns, flags, textOf(BYTES, 8)), 300)) {
    const pattern = new RegExp(source, flag);
    expect([pattern, split(qr(pattern), text)]).toEqual([pattern, split(pattern, text)]);
  }
});

test('the g and y flags of a pattern change nothing, and its position stays', () => {
  const pattern = /,+/gy;
  pattern.lastIndex = 3;
  expect(split(pattern, 'a,b,,c')).toEqual(['a', 'b', 'c']);
  expect(pattern.lastIndex).toBe(3);
});

test('two uses of one global qr keep their own positions', () => {
  qr(/\S/g).exec('ab');
  expect(qr(/\S/g).exec('ab')?.[0]).toBe('a');
});

test('with the u flag, \\s is for decoded text', () => {
  expect(split(/\s/u, 'a\xa0b\x85c\ufeffd')).toEqual(['a', 'b', 'c\ufeffd']);
});

test('what is no pattern is refused', () => {
  expect(() => split(undefined, 'a')).toThrow('split takes the pattern first');
  expect(() => qr('a')).toThrow('qr takes a regular expression');
});
