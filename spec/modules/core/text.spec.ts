import fc from 'fast-check';
import { scalarNamed } from 'perlhash/builtins';
import * as Color from 'perlhash/core/term-ansi-color';
import * as Words from 'perlhash/core/text-parse-words';
import * as Tabs from 'perlhash/core/text-tabs';
import * as Wrap from 'perlhash/core/text-wrap';
import { env } from 'perlhash/io';

import { between, casesOf, expectAgreement, oneOf } from '../../builtins/agree';
import { textOf } from '../../builtins/compare-with-perl';
import { describeWithPerl } from '../../perl/run-perl';
import { show, SHOW_IN_PERL } from './support';

const pieces = ['a', 'word', 'lengthier', ' ', ' ', '   ', '\t', '\n', ','];
const prose = textOf([...pieces, '\xc3\xa9', 'e\u0301'], 14);

describeWithPerl('Text::Wrap and Text::Tabs', ['Text::Wrap'], () => {
  test.each(['wrap', 'fill'])('%s', (name) => {
    const names = ['columns', 'huge', 'unexpand', 'separator2', 'break'];
    const settings = [
      between(3, 24),
      oneOf('wrap', 'wrap', 'overflow', 'die'),
      between(0, 1),
      oneOf(undefined, undefined, '|'),
      oneOf('\\s', '(?=\\s)(?:\\r\\n|\\PM\\pM*)', '[\\s,]'),
    ];
    const indentation = oneOf('', '  ', '\t', '> ');
    const inPerl = `use Text::Wrap; \${"Text::Wrap::$_"} = shift for qw(${names.join(' ')}); ${name}(@_)`;
    expectAgreement(inPerl, casesOf(500, ...settings, indentation, indentation, prose, prose), (...values) => {
      for (const setting of names) scalarNamed(setting, 'Text::Wrap').value = values.shift();
      return Wrap[name](values);
    });
  });

  test.each(['expand', 'unexpand'])('%s', (name) => {
    expectAgreement(
      `use Text::Tabs; $tabstop = shift; ${name}(@_)`,
      casesOf(400, oneOf(2, 4, 8), prose, fc.option(prose, { nil: undefined })),
      (tabstop, ...texts) => {
        scalarNamed('Text::Tabs::tabstop').value = tabstop;
        return Tabs[name](texts);
      },
    );
  });
});

describeWithPerl('Text::ParseWords', ['Text::ParseWords'], () => {
  const line = textOf(['a', 'b', ' ', ' ', ',', '"', "'", '"x, y"', "'p\\q'", '\\', '\n'], 7);
  const how = [oneOf(',', '\\s+', '\\s*,\\s*'), oneOf(0, 1, 'delimiters')];

  test('each function', () => {
    expectAgreement('use Text::ParseWords; parse_line(@_)', casesOf(600, ...how, line), Words.parse_line);
    expectAgreement('use Text::ParseWords; shellwords(@_)', casesOf(400, line, line), (...lines) =>
      Words.shellwords(lines),
    );
    const inPerl = `use Text::ParseWords; ${SHOW_IN_PERL} quotewords(@_), show([nested_quotewords(@_)])`;
    expectAgreement(inPerl, casesOf(200, ...how, line, line), (delimiter, keep, ...lines) => [
      ...Words.quotewords(delimiter, keep, lines),
      show(Words.nested_quotewords(delimiter, keep, lines)),
    ]);
  });
});

describeWithPerl('Term::ANSIColor', ['Term::ANSIColor'], () => {
  const USE =
    'use Term::ANSIColor qw(color colored colorstrip colorvalid); delete @ENV{qw(NO_COLOR ANSI_COLORS_DISABLED)};';
  const attribute = oneOf(
    ...'bold Red on_blue bright_cyan ansi7 on_ansi255 ansi256 grey23 grey24 rgb025 r1g02b255 on_bold pink'.split(' '),
    'bold  red',
    '',
  );
  beforeAll(() => ['NO_COLOR', 'ANSI_COLORS_DISABLED'].forEach((name) => env().delete(name)));

  test('color, colored, colorstrip and colorvalid', () => {
    const cases = casesOf(200, attribute, attribute);
    expectAgreement(`${USE} color(@_)`, cases, (...names) => Color.color(names));
    expectAgreement(`${USE} scalar colorvalid(@_)`, cases, (...names) => Color.colorvalid(names));
    const inPerl = `${USE} $Term::ANSIColor::EACHLINE = shift; my $text = colored([@_], "a\\n\\n", 'b'); $text, colored('c', @_), colorstrip($text)`;
    expectAgreement(inPerl, casesOf(50, oneOf(undefined, '\n'), attribute), (lineEnd, ...names) => {
      scalarNamed('Term::ANSIColor::EACHLINE').value = lineEnd;
      const text = Color.colored([names, 'a\n\n', 'b']);
      return [text, Color.colored(['c', ...names]), ...Color.colorstrip([text])];
    });
  });

  test('the constants, and NO_COLOR', () => {
    const cases = Object.keys(Color)
      .filter((name) => /^[A-Z]/.test(name))
      .flatMap((name) => [
        [name, 0, 0],
        [name, 1, 0],
        [name, 1, 1],
      ]);
    const inPerl = `${USE} $Term::ANSIColor::AUTORESET = $_[1]; $ENV{NO_COLOR} = 1 if $_[2]; map &{"Term::ANSIColor::$_[0]"}(@$_), [], ['a', 1]`;
    expectAgreement(inPerl, cases, (name, resets, isOff) => {
      scalarNamed('Term::ANSIColor::AUTORESET').value = resets;
      if (isOff) env().set('NO_COLOR', '1');
      else env().delete('NO_COLOR');
      return [Color[name](), Color[name](['a', 1])];
    });
  });
});
