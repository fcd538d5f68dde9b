import { findMends } from '../../../src/engines/patch/mends/find-mends';
import { applyMends } from '../../../src/engines/patch/mends/mend';
import { PerlFile } from '../../../src/engines/patch/mends/perl-file';
import { describeWithPerl, fullWidthSeeds, runPerl } from '../../perl/run-perl';

function mended(source: string, walk: string, { line = 1, module = undefined as string | undefined } = {}) {
  return applyMends(source, findMends(new PerlFile(source), { line, walk, module }));
}

const PRELUDE = String.raw`use strict; use warnings; use Data::Dumper; use JSON::PP; use Storable qw(freeze);
  $SIG{__WARN__} = sub { die @_ }; $Data::Dumper::Indent = 0;
  our (%h, $r, $o, $calls); sub fresh { %h = (a => 2, b => 1, c => 2, d => 1); $r = \%h; $o = { in => $r }; $calls = 0 }
  sub get { $calls++; $r }`;

/** The guilty walk or module, the code, its mend, and what that prints under any seed. */
// prettier-ignore
const CASES = [
  ['keys', 'print for keys %h;', 'print for sort keys %h;', 'abcd'],
  ['keys', 'print keys(%$r), "0";', 'print sort(keys(%$r)), "0";', 'abcd0'],
  ['keys', 'print "@{[ keys %h ]}" if keys %h > 1;', 'print "@{[ sort keys %h ]}" if keys %h > 1;', 'a b c d'],
  ['keys', 'print scalar(keys %h), (keys %h)[0];', 'print scalar(keys %h), (sort keys %h)[0];', '4a'],
  ['keys', 'sub names { return keys %h } print names(), 0 + names();', 'sub names { return wantarray ? sort(keys %h) : keys %h } print names(), 0 + names();', 'abcd4'],
  ['keys', 'print sort { $h{$b} <=> $h{$a} } keys %h;', 'print sort { $h{$b} <=> $h{$a} || $a cmp $b } keys %h;', 'acbd'],
  ['keys', 'print sort { 0 <=> 0 or $h{$a} - $h{$b}; } grep { /\\w/ } keys %h;', 'print sort { 0 <=> 0 or $h{$a} - $h{$b} or $a cmp $b; } grep { /\\w/ } keys %h;', 'bdac'],
  ['keys', 'sub by { $h{$a} <=> $h{$b} } print sort by keys %h;', 'sub by { $h{$a} <=> $h{$b} } print sort by sort keys %h;', 'bdac'],
  ['keys', 'print sort { return $h{$a} <=> $h{$b} } keys %h;', 'print sort { return $h{$a} <=> $h{$b} } sort keys %h;', 'bdac'],
  ['keys', 'print keys %h, values %h;', 'print sort(keys %h), @h{sort keys %h};', 'abcd2121'],
  ['values', 'my $n; $_ = ++$n for values %$r; print @h{"a" .. "d"};', 'my $n; $_ = ++$n for @$r{sort keys %$r}; print @h{"a" .. "d"};', '1234'],
  ['values', 'print values %{ $o->{in} };', 'print @{ $o->{in} }{sort keys %{ $o->{in} }};', '2121'],
  ['values', 'print values $r->%*;', 'print $r->@{sort keys $r->%*};', '2121'],
  ['values', 'print values %{ get() }; print $calls;', 'print do { my $hash = \\%{ get() }; @$hash{sort keys %$hash} }; print $calls;', '21211'],
  ['%h', 'my @all = %$r; print @all;', 'my @all = map { $_ => $r->{$_} } sort keys %$r; print @all;', 'a2b1c2d1'],
  ['%h', 'sub size(\\%) { 0 + keys %{+pop} } print%h, size(%h) if %h;', 'sub size(\\%) { 0 + keys %{+pop} } print map({ $_ => $h{$_} } sort keys %h), size(%h) if %h;', 'a2b1c2d14'],
  ['%h', 'print map { %$_ } $r;', 'print map { do { my $hash = \\%$_; map { $_ => $hash->{$_} } sort keys %$hash } } $r;', 'a2b1c2d1'],
  ['%h', 'for (%h) { print; tr/2/3/ } print $h{a};', 'for (%h{sort keys %h}) { print; tr/2/3/ } print $h{a};', 'a2b1c2d13'],
  ['each', 'while (my ($k, $v) = each %h) { print $k, $v }', 'for my $k (sort keys %h) { my $v = $h{$k}; print $k, $v }', 'a2b1c2d1'],
  ['each', 'K: while (defined(my $k = each %$r)) { next K if $k eq "b"; print $k }', 'K: for my $k (sort keys %$r) { next K if $k eq "b"; print $k }', 'acd'],
  ['each', 'my $key = "."; while (my (undef, $v) = each %h) { print $v, $key }', 'my $key = "."; for my $sorted_key (sort keys %h) { my $v = $h{$sorted_key}; print $v, $key }', '2.1.2.1.'],
  ['each', 'my ($k, $v); while (($k, $v) = each(%h)) { print $k, $v }', 'my ($k, $v); for my $key (sort keys %h) { ($k, $v) = ($key, $h{$key}); print $k, $v }', 'a2b1c2d1'],
  ['each', 'my $k = "in"; while (my ($k) = each %{ $o->{$k} }) { print $k }', 'my $k = "in"; for my $key (sort keys %{ $o->{$k} }) { my ($k) = ($key, $o->{$k}->{$key}); print $k }', 'abcd'],
  ['each', 'my $k; print $k while $k = each %h;', 'my $k; for my $key (sort keys %h) { $k = $key; print $k }', 'abcd'],
  ['each', 'while (each %h) { print }', 'for (sort keys %h) { print }', 'abcd'],
  ['each', 'while (my $k = each %h) { print $k; delete $h{$k} }', 'for my $k (sort keys %h) { print $k; delete $h{$k} }', 'abcd'],
  ['each', 'while (my $k = each %h) { print $k; delete $h{c} }', 'for my $k (sort keys %h) { next unless exists $h{$k}; print $k; delete $h{c} }', 'abd'],
  ['Data::Dumper', 'print Dumper($r) =~ /[a-d]/g if $r;', 'local $Data::Dumper::Sortkeys = 1;\nprint Dumper($r) =~ /[a-d]/g if $r;', 'abcd'],
  ['Data::Dumper', 'print Data::Dumper->new([$r])->Dump =~ /[a-d]/g;', 'print Data::Dumper->new([$r])->Sortkeys(1)->Dump =~ /[a-d]/g;', 'abcd'],
  ['Storable', 'print substr(freeze($r), 15) =~ /[a-d]/g;', 'local $Storable::canonical = 1;\nprint substr(freeze($r), 15) =~ /[a-d]/g;', 'abcd'],
  ['JSON::PP', 'print JSON::PP->new->encode($r);', 'print JSON::PP->new->canonical->encode($r);', '{"a":2,"b":1,"c":2,"d":1}'],
  ['JSON::PP', 'print encode_json(get());', 'print JSON::PP->new->utf8->canonical->encode(scalar get());', '{"a":2,"b":1,"c":2,"d":1}'],
];

describe('the mend of a guilty line', () => {
  test.each(CASES)('%s: %s', (walk, source, expected) => {
    const isModule = /^[A-Z]/.test(walk);
    expect(mended(source, isModule ? 'module' : walk, { module: isModule ? walk : undefined })).toBe(expected);
  });

  test.each([
    ['use JSON; to_json($r)', 'use JSON; to_json($r, { canonical => 1 })'],
    ['to_json($r, { pretty => 1 })', 'to_json($r, { pretty => 1, canonical => 1 })'],
    ['use JSON; print encode_json $r;', 'use JSON; print JSON->new->utf8->canonical->encode($r);'],
  ])('goes through the JSON module that the file uses: %s', (source, expected) => {
    expect(mended(source, 'module', { module: 'JSON::XS' })).toBe(expected);
  });

  test('keeps tabs, padding, comments and line ends', () => {
    const source = '{\r\n\twhile ( my ($k, $v) = each %h ) { # all\r\n\t\t# why\r\n\t\tf();\r\n\t}\r\n}';
    expect(mended(source, 'each', { line: 2 })).toBe(
      '{\r\n\tfor my $k ( sort keys %h ) { # all\r\n\t\tmy $v = $h{$k};\r\n\t\t# why\r\n\t\tf();\r\n\t}\r\n}',
    );
  });

  test('is found further down in the statement, but not in the next', () => {
    expect(mended('f(1,\n  keys %h);\nf(keys %h);', 'keys')).toBe('f(1,\n  sort keys %h);\nf(keys %h);');
  });

  test.each([
    ['each', 'my ($k) = each %h;', 'not the whole condition'],
    ['each', 'while ($n-- and my $k = each %h) { f() }', 'not the whole condition'],
    ['each', 'while (my ($k, $v) = each %h) { f() } continue { g($v) }', '`continue` block'],
    ['each', 'while (($k, $v) = each %h) { last if $v } print $k // "none";', 'read after it'],
    ['keys', 'my $count = keys %h;', 'No `keys` was found'],
    ['%h', 'my %copy = (); f(\\%h, $h{a}, @h{1, 2});', 'No `%h` was found'],
  ])('is refused for %s in %s', (walk, source, reason) => {
    expect(() => mended(source, walk)).toThrow(reason);
  });
});

describeWithPerl('in perl, the mends', ['JSON::PP'], () => {
  test('give the sorted result, without a warning', () => {
    const code = CASES.map(([, , mend]) => `{ fresh(); ${mend} } print "\\n";`).join('\n');
    for (const seed of fullWidthSeeds(3)) {
      expect(runPerl(`${PRELUDE}\n${code}`, { seed }).trimEnd().split('\n')).toEqual(CASES.map((row) => row[3]));
    }
  });
});
