import fc from 'fast-check';

import { parse } from '../../src/explorer/parsing/parse';
import { ScriptError } from '../../src/explorer/parsing/script-error';
import { describeWithPerl, spawnPerl } from '../perl/run-perl';
import { anyText } from './scripts';

test('any text ends in a program or a located message of one sentence', () => {
  const outcomes = { programs: 0, messages: 0 };
  const property = fc.property(anyText, (source) => {
    try {
      parse(source);
      outcomes.programs++;
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      outcomes.messages++;
      expect(error.message).toMatch(new RegExp(`^Line ${error.line}, column ${error.column}: \\P{Cc}+[.?]$`, 'u'));
      expect(error.message.replace(/"[^]*"|\.\.+/g, '')).not.toMatch(/\. [A-Z]/);
      expect(error.column).toBeLessThanOrEqual(source.split('\n')[error.line - 1].length + 1);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 4000 });
  expect(Math.min(outcomes.programs, outcomes.messages)).toBeGreaterThan(200);
});

test.each([
  ['my %h;\n  system "ls";', 2, 3, /"system" is not supported; put it in quotes if it is text/],
  ['say "🐪", alert(1)', 1, 10, /"alert" is not supported/],
  ['my %h = (a => 1)\nkeys %h', 1, 1, /The statement that starts on line 1 has no ";" at its end\.$/],
  ['my %h = (a => 1', 1, 9, /The \( on line 1 has no closing \)/],
  ['for (1) {\n  say;\n', 1, 9, /The \{ on line 1 has no closing \}/],
  ['pirnt "a";', 1, 1, /did you mean "print"\?$/],
  ['pirnt $x;', 1, 1, /did you mean "print"/],
  ['say for kyes %h', 1, 9, /did you mean "keys"/],
  ['say 1 if exist $h{a}', 1, 10, /did you mean "exists"/],
  ['whlie (1) { }', 1, 1, /did you mean "while"/],
  ['foreahc my $k (1) { }', 1, 1, /did you mean "foreach"/],
  ['if (1) { } elseif (2) { }', 1, 12, /did you mean "elsif"/],
  ['if (1) { } else if (2) { }', 1, 12, /did you mean "elsif"/],
  ['%h{b} = 2', 1, 1, /did you mean \$h\{b\}\?$/],
  ['use warning;', 1, 5, /did you mean "use warnings"/],
  ['say “a”;', 1, 5, /curly quote; did you mean "\?$/],
  ['$h{‘a’} = 1', 1, 4, /curly quote; did you mean '\?$/],
  ['say "a”;', 1, 7, /curly quote/],
  ['say <<E;\na\nE\n', 1, 5, /A here-document is not supported/],
  ['say 1;\n__END__\n', 2, 1, /"__END__" is not supported/],
  ['say "abc', 1, 5, /no closing "/],
  ['say "costs $5"', 1, 12, /write \\\$ for the character/],
  ['my $k; say "$k[a]"', 1, 15, /write \\\[ for the character/],
  ['my %h; $h{two words} = 1', 1, 11, /put it in quotes/],
  [`my $k; say "$k's"`, 1, 15, /part of the variable/],
  ['say "\\N{DASH}"', 1, 6, /escape \\N is not supported; use/],
  ['use strict; $h{a} = 1', 1, 13, /must be declared/],
  ['use v5.12; my %h; say $h', 1, 23, /an element of %h is \$h\{key\}/],
  ['say "é" if $k =~ /a)/', 1, 19, /Unmatched \) in regex/],
  ['my $p = qr/a/', 1, 9, /A pattern as a value is not supported; write it where it is used/],
  ['/a(?{ die })/', 1, 2, /Code in a pattern is not supported/],
  ['s/a/"1"/ee', 1, 5, /"eval" is not supported/],
  ['s{a}{ s/b/c/r }e', 1, 6, /A pattern within a pattern or a replacement/],
  ['"a" =~ s/a/b/', 1, 1, /s\/\/\/ needs a variable/],
  ['tr/z-a/b/', 1, 1, /Invalid range/],
  ['say "é"; use utf8;', 1, 10, /move it to the top/],
  ['say "é";\nsay 1 é', 2, 7, /no part of Perl/],
  ['sub f { 1 }', 1, 1, /"sub" is not supported; write its statements where it is called/],
  ['while (<STDIN>) { }', 1, 8, /Reading input is not supported; put the lines in a list/],
  ['print STDERR "x"', 1, 7, /A file handle is not supported; use a plain print, or warn/],
  ['use Data::Dumper;', 1, 5, /A module is not supported; remove this line/],
  ['my $r = \\$x', 1, 9, /A reference to a scalar is not supported; refer to a hash or an array/],
  ['$r->size', 1, 5, /A method call is not supported/],
  ['local $h{a} = 1', 1, 1, /"local" is not supported; declare the variable with my/],
  ['say keys @a', 1, 5, /on an array is not supported; loop over 0 \.\. \$#array/],
  ['say keys $r', 1, 5, /takes a hash, such as %h or %\{ \$h\{key\} \}/],
  ['say 1 < 2 < 3', 1, 11, /A chain of < and < is not supported/],
  ['say 1 & 2', 1, 7, /A bit operator is not supported/],
  ['OUTER: for (1) { }', 1, 1, /A loop label is not supported/],
  ['my $x = 1 if $y', 1, 1, /declare the variable first/],
  ['my $a; say sort { $a <=> $b } 1', 1, 17, /hides the \$a of sort/],
  ['say 019', 1, 5, /octal/],
  ['say 1e15', 1, 5, /in quotes/],
  ['my %h; say sort safekeys %h', 1, 17, /routine to sort by/],
  ['last', 1, 1, /block of a for or while loop/],
  ['say keys %ENV', 1, 10, /Perl's own %ENV is not supported; declare a stand-in/],
])('%j is refused at %i:%i', (source, line, column, message) => {
  expect(() => parse(source)).toThrow(
    expect.objectContaining({ line, column, message: expect.stringMatching(message) }),
  );
});

describeWithPerl('what perl rejects is refused, and the mend that is named works', [], () => {
  test.each([
    ['print keys %h . "!"', /use parentheses/, 'print keys(%h) . "!"'],
    ['print keys %h - 1', /use parentheses/, 'print keys(%h) - 1'],
    ['print exists $h{a} . "!"', /use parentheses/, 'print exists($h{a}) . "!"'],
    ['%h = map { "k$_" => 1 } 1 .. 3', /anonymous hash/, '%h = map { ("k$_" => 1) } 1 .. 3'],
    [`%h = map { 'k', $_ } 1 .. 3`, /anonymous hash/, `%h = map { ('k', $_) } 1 .. 3`],
    ['%h = map { k => $_ } 1 .. 3', /anonymous hash/, '%h = map { (k => $_) } 1 .. 3'],
    ['print "$h{"a"}"', /use single quotes/, `print "$h{'a'}"`],
  ])('%s', (wrong, message, right) => {
    const compiles = (code: string) => spawnPerl(['-ce', `my %h; ${code}`]).status === 0;
    expect([compiles(wrong), compiles(right)]).toEqual([false, true]);
    expect(() => parse(`my %h; ${wrong}`)).toThrow(message);
    expect(parse(`my %h; ${right}`).statements).toHaveLength(2);
  });
});

test.each([
  '(',
  '!',
  '1 . ',
  '1 ? 1 : ',
  'scalar ',
  'not ',
  'delete ',
  '$h{',
  'map { ',
  'if (1) { ',
  'join ',
  '{ ',
  '[',
  '@{',
  '- ',
  '$x = ',
  'sort ',
])('endless nesting of %j gets a message', (opener) => {
  expect(() => parse(`${opener.repeat(5000)}1`)).toThrow(/nested too deeply/);
});

test('a script of more than 50,000 characters is refused', () => {
  expect(parse(';'.repeat(50_000)).statements).toEqual([]);
  expect(() => parse(';'.repeat(50_001))).toThrow('at most 50,000 characters');
});
