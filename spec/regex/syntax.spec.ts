import { Dumper } from 'perlhash/data-dumper';
import { toPerlString } from 'perlhash';
import { deferred, matchList, qr, regex, split } from 'perlhash/builtins';
import { dclone } from 'perlhash/storable';

import { differences } from '../builtins/compare-with-perl';
import { describeWithPerl, runPerl } from '../perl/run-perl';
import { differencesFromPerl } from './both-ways';

const raw = String.raw;
const words = (text: string) => text.trim().split(/\s+/);

/** A pattern, its flags, and texts. */
const FORMS: [string, string, ...string[]][] = [
  [raw`[^\x0-\x7f]`, '', 'a b', 'é'],
  ['^a{,3}$|^b{1, 3}$', '', 'aa', 'bb', 'aaaa'],
  [raw`^(")?\w+\1$`, '', 'abc', '"abc"'],
  ['^(?:(a)|(b))+$', '', 'ab'],
  [raw`(\d*)?x`, '', 'x'],
  ['(?s:a.b)a.b', '', 'a\nba\nb', 'a\nba\rb'],
  ['a b # comment\n [ c]', 'x', 'ab ', 'abc'],
  ['a [ c - e ]', 'xx', 'a ', 'ad'],
  ['a(?i)b|c(?#comment)+', '', 'aB', 'CC', 'Ab'],
  [raw`(?<x>a)|(?<x>b)\k<x>(?P=x)\g{x}\g-1`, '', 'bbbbb'],
  [raw`(?|(a)|(b)(c))(d)\1`, '', 'ada', 'bcdb'],
  [raw`\((?:[^()]++|(?R))*\)`, '', '(a(b)c)(d', '('.repeat(300) + ')'.repeat(300)],
  [raw`^(?&pair)$(?(DEFINE)(?<pair>(\w)(?&pair)?\2))`, '', 'abba', 'abab'],
  ['(a(?(R1)b|c)(?-1)?)(?+1)(x)', '', 'acabxx'],
  [raw`^(<)?a(?(1)>|$)`, '', '<a>', '<a', 'a'],
  ['(*pla:a)(*atomic:a+)(*nlb:b)|x(*FAIL)', '', 'xaa'],
  [raw`(?<=(a|bc))d|(?!(e)f)e`, '', 'bcd', 'eg'],
  ['(?:(a)x|ay)+', '', 'axay'],
  ['(?:(a){2}b)+', '', 'aabaac'],
  [raw`(?:(\z)?+[^a])*a{,2}b`, '', 'abb'],
  ['(?:(?:(a)(b)){2}c)+', '', 'ababcababd'],
  ['.*(?>(a)?)c', '', 'acab'],
  ['^(?:a?a?)*$', '', `${'a'.repeat(60)}-`],
  [raw`^(\w+\s*)+$`, '', `${'word '.repeat(30)}!`],
  ['^(?:(a)|b)*$', '', 'ab'.repeat(20_000)],
  [raw`\s+$|\s*,`, '', 'a  , b \n', 'a ,  , '],
  ['stra\xdfe|[\ufb01]', 'i', 'STRASSE', 'FI'],
  ['\xc3', 'i', '\xe3', '\xe3\u0100'],
  [raw`\w(?^u:\w)(?a:\W)`, '', 'aéé', 'ééé'],
  [raw`\X`, '', 'e\u0301\r\n🐪'],
  [raw`\o{101}\N{U+42.43}\x{ 44 }\cA\18`, '', 'ABCD\x01\x018'],
  ['(?R)', '', 'a'],
];

const BAD = words(raw`
  a[b-a] a[ *a (|*) (*) (*foo) abc) (abc a** a{1}{2} \1 \g0 \g{-1} \g \k<n> \k (?<1>a) (?<a (?(1?)a) (?(1)a|b|c) (?(x)a)
  [[:foo:]] [[=a=]] (?<=x+) x(?# (?PX) (?z) (?i (?au) (?-a) \N{U+} \N{U+4G} [\N] \p \p^ \PU \x{ \o1 \d{ \K+ (?=\K)
  a{70000} a{01} (?1) (?&a) (?(DEFINE)a|b) \b{x} \C`);

const PROPERTIES = words(`
  L Lu Ll L& IsAlpha Uppercase uppercase_letter gc=Nd Script=Latin sc:Grek Greek Han Word Punct XPosixPunct PosixAlpha
  PerlSpace Space HorizSpace VertSpace ASCII Any XDigit ^Lower Alpha=No Hex_Digit Lt Title Print Graph Cased`);

describeWithPerl('as in perl', [], () => {
  test('each form of the syntax', () => {
    expect(differencesFromPerl(FORMS.map(([source, flags, ...texts]) => ({ source, flags, texts })))).toEqual([]);
  });

  test('the message for a bad pattern', () => {
    expect(differencesFromPerl([...BAD, 'a\\'].map((source) => ({ source, flags: '', texts: [''] })))).toEqual([]);
    for (const source of BAD) expect(() => regex(source)).toThrow(SyntaxError);
  });

  test('Unicode properties', () => {
    const text = 'aZ09_ \t\n$!\x85\xa0\xaaéÉß\u01c5\u03b1\u0660\u2160\u2028\u674e\uff21🐪';
    const cases = PROPERTIES.flatMap((name) =>
      ['', 'i'].map((flags) => [`\\p{${name}}`, flags, text] as [string, string, string]),
    );
    const port = (source: string, flags: string) => matchList.global(regex(source, flags), text);
    expect(differences('$_[2] =~ /(?$_[1])$_[0]/g', cases, port)).toEqual([]);
  });

  test('each letter that has a case matches the same others', () => {
    // Blocks that no version of Unicode has changed since perl's.
    const blocks = [
      [0x41, 0x19a],
      [0x1c4, 0x1f5],
      [0x370, 0x3ff],
      [0x1e96, 0x1e9e],
      [0x1f80, 0x1fff],
      [0x2126, 0x212b],
      [0xfb00, 0xfb17],
    ];
    const letters = blocks
      .flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => String.fromCharCode(first + i)))
      .filter((each) => /\p{Cased}/u.test(each));
    const text = ['', ...letters, 'ss', 'ST', 'ffi', '\u017f\u017f', ''].join(' ');
    const cases = letters.flatMap((letter) => ['i', 'iaa'].map((flags) => [letter, flags] as [string, string]));
    const port = (letter: string, flags: string) => matchList.global(regex(` ${letter}(?= )`, flags), text);
    const perlText = `pack 'W*', ${Array.from(text, (each) => each.charCodeAt(0))}`;
    expect(differences(`($::text //= ${perlText}) =~ /(?$_[1]) $_[0](?= )/g`, cases, port)).toEqual([]);
  });

  test('a pattern as text, and in a dump', () => {
    const written = [
      ['a/b', 'i'],
      ['a # b', 'x'],
      ['a', 'nxxsmiaa'],
      [raw`\w`, 'u'],
      [raw`\pL`, ''],
      [raw`\w\pL`, ''],
      [raw`\x{100}`, ''],
      ['', ''],
    ];
    const patterns = written.map(([source, flags]) => dclone([regex(source, flags)])[0]);
    const list = written.map(([source, flags]) => `qr'${source}'${flags}`);
    expect(patterns.map(toPerlString).join(' ')).toBe(runPerl(`print join ' ', ${list}`));
    expect(Dumper(patterns[0], patterns[3])).toBe(runPerl(`use Data::Dumper; print Dumper(${list[0]}, ${list[3]})`));
  });

  test('a deferred pattern', () => {
    const nested: RegExp = regex(raw`(?>[^][]+|\[${deferred(() => nested)}\])*`);
    const link = regex(raw`\[(${toPerlString(nested)})\](${deferred(() => 'x(y)?')})y`, 'i');
    const perl = raw`our $n = qr/(?>[^][]+|\[(??{ $n })\])*/; $_[0] =~ /\[($n)\]((??{ 'x(y)?' }))y/i`;
    const texts: [string][] = [['[a[b[c]]d]xy'], ['[a[b]XYy'], ['[[]xz']];
    expect(differences(perl, texts, (text) => matchList(link, text))).toEqual([]);
  });
});

test('\\Q quotes up to \\E, as in a literal', () => {
  expect(matchList.global(regex(raw`\Qa.( #\E+[\Q]-a\E]`, 'x'), 'a.( ##- ab( #a a.( #]')).toEqual([
    'a.( ##-',
    'a.( #]',
  ]);
});

test.each([
  ['a(?{ 1 })', 'Code in a pattern'],
  ['(??{ $x })', 'Code in a pattern'],
  ['a(*PRUNE)', 'The backtracking verb (*PRUNE)'],
  [raw`a\G`, '\\G anywhere but at the start of a match'],
  [raw`\b{wb}`, 'The Unicode boundary \\b{wb}'],
  [raw`\p{InGreek}`, 'The Unicode property "InGreek"'],
  ['(?[ [a] ])', 'An extended class, (?[ ]),'],
  ['('.repeat(251) + ')'.repeat(251), 'Nesting of more than 250 parentheses'],
])('%.20s is refused by name', (source, what) => {
  expect(() => regex(source)).toThrow(`${what} is not supported`);
});

test("what is too much for JavaScript's engine still matches", () => {
  const text = 'a'.repeat(70_000);
  expect(regex(`^${text}$`).exec(text)?.[0]).toBe(text);
});

test('the deepest nesting works', () => {
  expect(regex(`${'(b|'.repeat(250)}a${')?'.repeat(250)}\\1`).exec('aa')?.[250]).toBe('a');
});

test('only the latest deferred functions are kept, and those of a pattern that is still in use', () => {
  const text = deferred(() => 'a');
  const pattern = regex(deferred(() => 'b'));
  for (let i = 0; i < 20_000; i++) deferred(() => i);
  expect(() => regex(text)).toThrow('the last 10000 calls of deferred()');
  expect(regex(`^${toPerlString(pattern)}$`).test('b')).toBe(true);
});

test('regex keeps no position, and passes a pattern through', () => {
  const pattern = regex('a');
  expect([pattern.test('a'), pattern.test('a'), pattern instanceof RegExp]).toEqual([true, true, true]);
  expect(regex(pattern, 'i')).toBe(pattern);
  expect(regex(1.5).test('105')).toBe(true);
  expect(() => regex('a', 'g')).toThrow('Unknown regexp modifier "/g"');
});

describe('qr still takes what only JavaScript has', () => {
  // These mean the same with and without qr, so JavaScript is the judge.
  test.each([
    /\u0041+/g,
    /a[^]b/,
    /[^]*?[bc]/y,
    /(?<=a.*)(?<$x>b)(c)?/d,
    /\u{1f42a}|\ud83d\udc2a./gu,
    /b*/giu,
    new RegExp('[]|,'),
  ])('%s', (pattern) => {
    const text = 'AAa\nb,ab🐪B';
    const uses = (make: () => RegExp) => [
      [...(text.match(make()) ?? [])],
      text.replace(make(), '<$&>'),
      text.split(make()),
      text.search(make()),
      [...(make().exec(text)?.indices ?? [])],
      { ...make().exec(text)?.groups },
      make().global && [...text.matchAll(make())].map(({ index }) => index),
    ];
    expect(uses(() => qr(pattern))).toEqual(uses(() => new RegExp(pattern)));
  });

  test("and reads a ] at the start of a class in Perl's way, if another follows", () => {
    expect(split(new RegExp('[][]|[^]a]'), 'a[a]aba')).toEqual(['a', 'a', 'a', 'a']);
  });

  test('an empty match is never inside a character', () => {
    expect('🐪'.replace(qr(/b*/g), '-')).toBe('-🐪-');
    expect('🐪a'.split(qr(/b*/))).toEqual(['🐪', 'a']);
  });

  test('its source is a JavaScript pattern for the same', () => {
    expect(new RegExp(qr(/\S+$/).source).exec('a \xc3\xa0\n')?.[0]).toBe('\xc3\xa0');
  });
});
