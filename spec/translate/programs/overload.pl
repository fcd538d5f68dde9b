# Overloaded operators.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }
package Money {
  use overload
    '+' => sub { Money->new($_[0]{v} + (ref $_[1] ? $_[1]{v} : $_[1])) },
    '-' => sub { my $d = $_[0]{v} - (ref $_[1] ? $_[1]{v} : $_[1]); Money->new($_[2] ? -$d : $d) },
    '*' => \&times_, '<=>' => 'compare', '""' => sub { "\$$_[0]{v}" }, 'bool' => sub { $_[0]{v} != 0 },
    'eq' => sub { "$_[0]" eq "$_[1]" };
  sub new { bless { v => $_[1] }, $_[0] }
  sub times_ { Money->new($_[0]{v} * $_[1]) }
  sub compare { ($_[2] ? -1 : 1) * ($_[0]{v} <=> (ref $_[1] ? $_[1]{v} : $_[1])) }
}
package Name { use overload '""' => sub { $_[0][0] }, fallback => 1 }

# Arithmetic, with the operands either way round.
{
  my ($p, $q) = map { Money->new($_) } 5, 2;
  show $p + $q, $p - 1, 1 - $p, 3 * $p, -$p, abs($q - $p), $p > $q, 9 <= $p, $p == 5, $p eq '$5', sort { $a <=> $b } $p, $q;
}

# Assignment operators are made from the plain ones.
{
  my $p = Money->new(1); my $same = $p; my %h = (m => $p); my $sum = 0;
  $p += 2; $p++; $p *= 2; $h{m} += 5; $h{m}--; $h{new} += $p; $sum += $_ for $p, $same;
  show $p, $same, $h{m}, $h{new}, $sum;
}

# Conversions.
{
  my ($none, $name, $ten) = (Money->new(0), bless(['Ada'], 'Name'), bless [10], 'Name'); my %h = ($name => 1);
  show $none ? 'true' : 'false', !$none, $none || 'else', "<$name>", $name . 1, length $name, uc $name, $name =~ /(d)/, keys %h, $name x 2;
  show $ten + 1, $ten == 10, $name lt 'B', sprintf('%s %d', $name, $ten), join($name, 1, 2), (0 .. 20)[$ten], sort $name, 'A', 'B';
  show overload::StrVal($name) =~ /^Name=ARRAY/;
}

# Joining, repeating and comparing.
{
  package Rope { use overload '.' => sub { bless [ $_[2] ? "($_[1]~$_[0][0])" : "($_[0][0]~$_[1])" ] }, 'x' => sub { "x$_[1]" }, 'cmp' => sub { $_[1][0] cmp $_[0][0] }, '""' => sub { $_[0][0] } }
  my ($r, $s) = map { bless [$_], 'Rope' } qw(r s); my $t = $r; $t .= 'end';
  show 'a' . $r . 'b', "<$r>", $t, $r x 3, $r lt $s, sort $r, $s;
}

# Dereferencing.
{
  package Many { use overload '@{}' => sub { $_[0]{list} }, '&{}' => sub { my $s = shift; sub { "called @_" } }, fallback => 1 }
  my $m = bless { list => [1, 2] }, 'Many'; push @$m, 3;
  show @$m, $m->[0], $#$m, $m->(4);
}

# Negation and a number.
{
  package Steps { use overload 'neg' => sub { 'minus' }, '0+' => sub { 42.5 }, fallback => 1 }
  my $s = bless [1, 2], 'Steps';
  show -$s, int $s, $s + 1, "$s";
}

# An error that prints itself, in a class that inherits.
{
  @Named::Error::ISA = ('Name');
  eval { die bless ["broken\n"], 'Named::Error' }; show ref $@, $@ =~ /broken/, $@ eq "broken\n"; print $@;
}
