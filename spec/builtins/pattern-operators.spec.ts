import fc from 'fast-check';
import { PerlHash, setRuntime, toPerlString } from 'perlhash';
import {
  groupEnds,
  groupsOf,
  groupStarts,
  lastGroup,
  matchAtPos,
  matchList,
  matchNext,
  matchRest,
  namedGroups,
  pos,
  postmatch,
  prematch,
  regex,
  setPos,
  split,
  substitute,
  substituteIn,
  transliterate,
} from 'perlhash/builtins';

import { Cell } from '../../src/scalar/cell';
import { describeWithPerl, fullWidthSeeds, runPerl, runtimeLikePerl } from '../perl/run-perl';
import { differences, sample, textOf } from './compare-with-perl';

const patterns = fc.constantFrom(
  ...String.raw`a a* b*? (a)|(b) (a)(b)? \s*, \s+$ \w+, \b |a (?=a) a\K a\Kb \Ga \G\s* \Ga|b ^ (?m)$ (.)\1 (?>(a)+)(b) .`.split(
    ' ',
  ),
);
const texts = fc.oneof(textOf('aaabb, \n', 8), textOf('aab, \u0100🐪', 6));
const cases = sample(fc.tuple(patterns, texts), 700);
const spell = (values: unknown[]) => values.map((value) => (value === undefined ? value : toPerlString(value)));

describeWithPerl('the pattern operators give what perl gives', [], () => {
  test('a match in list context', () => {
    expect(differences('$_[1] =~ /$_[0]/', cases, (source, text) => matchList(regex(source), text))).toEqual([]);
    expect(differences('$_[1] =~ /$_[0]/g', cases, (source, text) => matchList.global(regex(source), text))).toEqual(
      [],
    );
  });

  test('the variables of a match', () => {
    const port = (source: string, text: string) => {
      const match = regex(source).exec(text);
      return match
        ? spell([prematch(match), postmatch(match), lastGroup(match), ...groupStarts(match), '|', ...groupEnds(match)])
        : [];
    };
    expect(differences(`$_[1] =~ /$_[0]/ ? map $_, $\`, $', $+, @-, '|', @+ : ()`, cases, port)).toEqual([]);
  });

  test('%+, in its order', () => {
    const source =
      '(?<year>a)(?<month>b)(?<time>x)?(?:(?<day>y)|(?<day>c))(?<zone>d)(?<era>z)?(?<week>e)(?<hour>f)(?<n>g)';
    for (const seed of fullWidthSeeds(3)) {
      setRuntime(runtimeLikePerl(seed));
      const named = namedGroups(regex(source).exec('abcdefg'));
      expect(named).toBeInstanceOf(PerlHash);
      expect(named.entries().flat().join()).toBe(runPerl(`'abcdefg' =~ /${source}/; print join ',', %+`, { seed }));
    }
  });

  test.each([
    ['a Cell', (text: string) => new Cell(text)],
    ['any other alias', (value: string) => ({ value })],
  ])('pos, on %s', (_, variableOf) => {
    const steps = textOf('gggcccLCa012-u', 7);
    const perl = String.raw`
      my ($one, $other, $text, $steps) = @_;
      my $turn;
      map {
        my $p = $turn++ % 3 ? $one : $other;
        my @got = $_ eq 'g' ? ($text =~ /$p/g ? "$&" : undef) : $_ eq 'c' ? ($text =~ /$p/gc ? "$&" : undef)
          : $_ eq 'a' ? ($text =~ /$p/ ? "$&" : undef) : $_ eq 'L' ? $text =~ /$p/g : $_ eq 'C' ? $text =~ /$p/gc
          : do { pos($text) = $_ eq 'u' ? undef : $_ eq '-' ? -2 : 3 * $_; () };
        (@got, map $_, pos $text)
      } split //, $steps`;
    const port = (one: string, other: string, text: string, letters: string) => {
      const variable = variableOf(text);
      return [...letters].flatMap((letter, turn) => {
        const pattern = regex(turn % 3 ? one : other);
        const actions = {
          g: () => [matchNext(pattern, variable)?.[0]],
          c: () => [matchNext(pattern, variable, 'c')?.[0]],
          a: () => [matchAtPos(pattern, variable)?.[0]],
          L: () => matchRest(pattern, variable),
          C: () => matchRest(pattern, variable, 'c'),
        };
        if (!actions[letter]) setPos(variable, letter === 'u' ? undefined : letter === '-' ? -2 : 3 * Number(letter));
        return spell([...(actions[letter]?.() ?? []), pos(variable)]);
      });
    };
    expect(differences(perl, sample(fc.tuple(patterns, patterns, texts, steps), 800), port)).toEqual([]);
  });

  test('s///', () => {
    const perl = String.raw`my $text = $_[1]; my $count = $text =~ s/$_[0]/<$&>/g;
      ($text, $count ? ($count, "$&") : (), $_[1] =~ s/$_[0]/\$1/r, $_[1] =~ s/$_[0]//gr)`;
    const port = (source: string, text: string) => {
      let changed = text;
      const last = substituteIn(
        text,
        regex(source),
        (match) => `<${match[0]}>`,
        (result) => (changed = result),
        'g',
      );
      const others = [substitute(text, regex(source), '$1'), substitute(text, regex(source), '', 'g')];
      return spell([changed, ...(last ? [last.count, last[0]] : []), ...others]);
    };
    expect(differences(perl, cases, port)).toEqual([]);
  });

  test('split, by the same patterns and on decoded text', () => {
    const splitting = cases.filter(([source]) => !source.includes('\\G'));
    expect(differences('split /$_[0]/, $_[1]', splitting, (source, text) => split(regex(source), text))).toEqual([]);
    const decoded = sample(
      fc.tuple(fc.constantFrom(' ', '\\s+', '\\W'), textOf('a é\xa0\x85', 6), fc.integer({ min: -1, max: 3 })),
      300,
    );
    expect(differences('utf8::upgrade($_[1]); split $_[0], $_[1], $_[2]', decoded, split.text)).toEqual([]);
  });

  test('tr///', () => {
    const items =
      String.raw`a b c $ a-c a-z A-Z b-y \- \\ \n \x41 \101 \xe9 \0-\x1f \x{100}-\x{102} \N{U+1F42A} \cJ`.split(' ');
    const lists = fc.tuple(textOf(items, 3), fc.constantFrom('', '', '-')).map((parts) => parts.join(''));
    const subjects = fc.oneof(textOf('aabbczA$-\\\n ', 8), textOf('aab-é\u0100\u0101🐪', 8));
    const flags = fc.constantFrom('', '', 'd', 's', 'c', 'cd', 'cs', 'ds', 'cds');
    const perl = 'my $text = $_[0]; my $count = eval "\\$text =~ tr/$_[1]/$_[2]/$_[3]"; ($text, $count)';
    const port = (...args: [string, string, string, string]) =>
      spell([transliterate(...args), transliterate.count(...args)]);
    const long: [string, string, string, string][] = [
      ['ab🐪'.repeat(3000), 'a-b', 'b', 's'],
      ['ab'.repeat(3000), 'ab', 'x', 'd'],
    ];
    expect(differences(perl, [...sample(fc.tuple(subjects, lists, lists, flags), 1200), ...long], port)).toEqual([]);
  });
});

test('a changed text has no pos', () => {
  for (const variable of [new Cell('aa'), { value: 'aa' }]) {
    matchNext(regex('a'), variable);
    variable.value = 'aaa';
    expect(pos(variable)).toBeUndefined();
  }
});

test('what does not match is left as it is', () => {
  const store = jest.fn();
  expect([substitute(12, /x/, 'y'), substituteIn(12, /x/, 'y', store)]).toEqual([12, null]);
  expect(store).not.toHaveBeenCalled();
});

test('before any match, the variables are empty', () => {
  expect([prematch(null), postmatch(undefined), lastGroup(null)]).toEqual([undefined, undefined, undefined]);
  expect([groupsOf(null), groupStarts(null), groupEnds(undefined), namedGroups(null).keys()]).toEqual([[], [], [], []]);
});

test("a plain RegExp has JavaScript's meaning, and Perl's rule for empty matches", () => {
  expect(matchList(/a$/, 'a\n')).toEqual([]);
  expect(substitute('ab', /|a/, '-', 'g')).toBe('---b-');
  expect(() => groupStarts(/(a)/.exec('a'))).toThrow('Make it with regex() or qr()');
});

test('bad arguments are named', () => {
  expect(() => matchList('a', 'a')).toThrow('regex(text) makes one');
  expect(() => transliterate('a', 'z-a', '')).toThrow('Invalid range "z-a" in transliteration operator');
  expect(() => transliterate('a', 'a-c-e', '')).toThrow('Ambiguous range');
  expect(() => transliterate('a', 'a', 'b', 'r')).toThrow('takes the flags c, d and s');
});
