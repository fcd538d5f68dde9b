import fc from 'fast-check';

import { parse } from '../../src/explorer/language/parse';
import { ScriptError } from '../../src/explorer/language/script-error';
import { describeWithPerl, spawnPerl } from '../perl/run-perl';
import { anyText } from './scripts';

test('any text ends in a program or a located message of one line', () => {
  const outcomes = { programs: 0, messages: 0 };
  const property = fc.property(anyText, (source) => {
    try {
      parse(source);
      outcomes.programs++;
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      outcomes.messages++;
      expect(error.message).toMatch(new RegExp(`^Line ${error.line}, column ${error.column}: \\P{Cc}+\\.$`, 'u'));
      expect(error.column).toBeLessThanOrEqual(source.split('\n')[error.line - 1].length + 1);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 4000 });
  expect(Math.min(outcomes.programs, outcomes.messages)).toBeGreaterThan(200);
});

test.each([
  ['my %h;\n  system "ls";', 2, 3, /"system" is not in the explorer's subset.*Supported: .*each/],
  ['say "🐪", alert(1)', 1, 10, /"alert" is not in/],
  ['my %h = (a => 1)\nkeys %h', 2, 1, /Expected ";", but found "keys"/],
  ['my %h = (a => 1', 1, 16, /Expected "\)", but found the end/],
  ['my %h = (a => [1]);', 1, 15, /A reference/],
  ['my $r; $r->{a} = 1', 1, 8, /A reference/],
  ['say "abc', 1, 5, /no closing "/],
  ['say "costs $5"', 1, 12, /Write \\\$ for the character/],
  ['say "@{[ 1 ]}"', 1, 6, /Write join/],
  ['my %h; say "@h{1, 2}"', 1, 13, /Write join/],
  ['my @k; say "$k[0]"', 1, 13, /An array element/],
  ['my %h; $h{a}{b} = 1', 1, 8, /A nested hash/],
  ['my %h; say "$h{a}->[0]"', 1, 13, /A nested hash/],
  ['my %h; $h{a} += 2', 1, 14, /The operator \+= is not in/],
  ['my %h; $h{a} //= 2', 1, 14, /The operator \/\/= is not in/],
  ['if (1 && 2) { }', 1, 7, /The operator && is not in/],
  ['my %h\n%h = ()', 2, 1, /Expected ";"/],
  ['my %h; $h{two words} = 1', 1, 11, /put it in quotes/],
  ['my %h = (a: 1)', 1, 10, /put it in quotes/],
  ['for (my $i = 0; $i < 9; $i++) { }', 1, 6, /"my" in the middle of a statement/],
  ['my %h; say $h', 1, 12, /The hash is %h, and an element of it is \$h\{key\}/],
  [`my $k; say "$k's"`, 1, 15, /part of the variable/],
  ['say "\\Ua"', 1, 6, /escape \\U is not supported/],
  ['my %h; keys %g', 1, 13, /Nothing declares or sets %g/],
  ['use strict; $h{a} = 1', 1, 13, /must be declared/],
  ['my %h; my %h', 1, 11, /already/],
  ['for (1) { my %h }', 1, 14, /before the block/],
  ['say $_', 1, 5, /\$_ has a value only/],
  ['my %h; $_++ for values %h', 1, 8, /Changing a loop variable/],
  ['my %h; say for $h{a}', 1, 16, /can create them/],
  ['my $x = (1, 2)', 1, 9, /a list, where one value/],
  ['say 010', 1, 5, /leading zeros/],
  ['say 1e15', 1, 5, /in quotes/],
  ['my %h; say sort safekeys %h', 1, 12, /routine to sort by/],
  ['last', 1, 1, /block of a loop/],
  ['say keys %ENV', 1, 10, /Perl's own %ENV/],
  ['say 1 .. 1e9', 1, 5, /at most 10,000 items/],
  ['my (%a, %b, %c, %d, %e, %f, %g)', 1, 4, /at most 6 hashes/],
])('%j is refused at %i:%i', (source, line, column, message) => {
  expect(() => parse(source)).toThrow(
    expect.objectContaining({ line, column, message: expect.stringMatching(message) }),
  );
});

describeWithPerl('what perl rejects is refused, and the mend that is named works', [], () => {
  test.each([
    ['print keys %h . "!"', /Use parentheses/, 'print keys(%h) . "!"'],
    ['print keys %h - 1', /Use parentheses/, 'print keys(%h) - 1'],
    ['print exists $h{a} . "!"', /Use parentheses/, 'print exists($h{a}) . "!"'],
    ['%h = map { "k$_" => 1 } 1 .. 3', /anonymous hash/, '%h = map { ("k$_" => 1) } 1 .. 3'],
    [`%h = map { 'k', $_ } 1 .. 3`, /anonymous hash/, `%h = map { ('k', $_) } 1 .. 3`],
    ['%h = map { k => $_ } 1 .. 3', /anonymous hash/, '%h = map { (k => $_) } 1 .. 3'],
    ['print "$h{"a"}"', /Use single quotes/, `print "$h{'a'}"`],
  ])('%s', (wrong, message, right) => {
    const compiles = (code: string) => spawnPerl(['-ce', `my %h; ${code}`]).status === 0;
    expect([compiles(wrong), compiles(right)]).toEqual([false, true]);
    expect(() => parse(`my %h; ${wrong}`)).toThrow(message);
    expect(parse(`my %h; ${right}`).statements).toHaveLength(2);
  });
});

test.each(['(', '!', '1 . ', '1 ? 1 : ', 'scalar ', 'not ', 'delete ', '$h{', '"$h{', 'map { ', 'if (1) { ', 'join '])(
  'endless nesting of %j gets a message',
  (opener) => {
    expect(() => parse(opener.repeat(5000))).toThrow(/nested too deeply/);
  },
);

test('a script of more than 50,000 characters is refused', () => {
  expect(parse(';'.repeat(50_000)).statements).toEqual([]);
  expect(() => parse(';'.repeat(50_001))).toThrow('at most 50,000 characters');
});
