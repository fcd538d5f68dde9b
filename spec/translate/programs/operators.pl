# Operators on numbers and strings.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }

# Arithmetic.
{
  my ($p, $m) = (7, -7);
  show $p / 2, $p % 3, $m % 3, $p % -3, $m % -3, 7.9 % 2.9, 2**10, -2**2, 2**-1, $m**2, int($m / 2), abs $m, 1 / 3, 0.1 + 0.2;
  show 1e21 * 10, 1e-5 / 10, 9**9**9, -9**9**9, (9**9**9) / (9**9**9), 0 * $m, $m % 7, int(-0.5), -(0), sqrt 16, exp 0, atan2(1, 1);
}

# Strings as numbers.
{
  show map { $_ + 0 } '12abc', ' 3 ', '0x10', '1e2', '.5.', '', '-', '+4', '1_000', '0 but true', 'inf', 'nanx', "7\n", '010';
  my ($x, $y) = ('10', '9');
  show $x + $y, $x . $y, $x * 1.0, $x <=> $y, $x cmp $y, $x == 10.0, $x eq '10.0', $x < $y, $x lt $y, $x x 2 + 1;
}

# Truth.
{
  show map { $_ ? 1 : 0 } 0, '0', '', '00', '0.0', '0E0', ' ', undef, 0.0, -1, [], 9**9**9 / 9**9**9;
  my ($zero, $digit) = (0, 1);
  my $text = "$zero";
  show !$text, !!$digit, $text || 'else', $zero . '' ? 't' : 'f', substr('10', 1) ? 't' : 'f', (1 < 2) + (2 < 3), (1 > 2) . 'x', length(1 > 2);
}

# Counting up and down.
{
  show map { my $v = $_; $v++; $v } 'a', 'Az', 'zz', 'a9', 'Zz9', '09', '', undef, 1.5, '1e1', 'a-', -1;
  show map { my $v = $_; $v--; $v } 'b', undef, '10';
  my ($u, $w, $t) = (undef, undef, 'aa');
  show scalar($u++), scalar($w--), $t++;
}

# Negation.
{
  show map { -$_ } 'foo', '-foo', '+x', '10', '-1.5', '', ' 1', '0';
}

# Bits.
{
  my ($n, $all) = (0xF0, -1);
  show $n & 0x3C, $n | 1, $n ^ 0xFF, ~$n & 0xFF, 1 << 31, 1 << 40, $n >> 4, ~0, $all & 0xFFFFFFFF, $all >> 60, 2**33 | 1, 1 << 64, 8 << -1, 3.7 | 0;
  my ($s, $t) = ('AB', '  ');
  show $s | $t, 'ab' ^ $t, '12' & '6', '12' & 6, unpack 'H*', ~$s;
  { use feature 'bitwise'; show '12' & '6', 12 &. 6, 'a' |. 'b' }
}

# Assignment operators.
{
  my ($n, $s, $u, $z) = (7, 'a', undef, 0);
  $n += 3; $n -= 1; $n *= 4; $n /= 3; $n **= 2; $n %= 100; $n <<= 2; $n >>= 1; $n |= 1; $n &= 0x7F; $n ^= 2;
  $s .= 1; $s x= 2; $u //= 'd'; $u &&= "$u!"; $z //= 5; $z ||= 6;
  my ($sum, $product, $joined, $bits);
  $sum += 2; $product *= 2; $joined .= 2; $bits |= 2;
  show $n, $s, $u, $z, $sum, $product, $joined, $bits;
}

# A variable that changes its kind.
{
  my $v = 1;
  $v .= 0; $v += 1; $v x= 2; $v++; show $v, length $v;
  $v = $v > 5; $v .= ''; $v += 1; show $v;
  my $flag = 1 == 2; my %h = ($flag => 1); show keys %h, $flag + 1, "[$flag]", defined $flag;
}

# Ranges.
{
  my ($from, $to) = ('08', '11');
  show 'a' .. 'e', 'x' .. 'ab', $from .. $to, 2.9 .. 4.1, -2 .. -1, 3 .. 1, '1' .. '3', 'b' .. '', undef .. 1;
  for my $v ($from .. $to) { print "$v " }
  for my $v ('y' .. 'ab') { print "$v " }
  for my $v (reverse 1.5 .. 3.5) { print "$v " }
  for my $v (-1.5 .. 1.5) { print "$v " }
  show;
}

# Dividing by zero dies.
{
  my $zero = 0;
  for my $try (sub { 1 / $zero }, sub { 1 % 0.5 }, sub { my $n = 1; $n /= $zero }, sub { sqrt -1 + $zero }, sub { log $zero }) {
    eval { my $v = $try->() }; show $@ =~ s/ at .*//sr;
  }
}

# Precedence.
{
  my ($p, $q) = (2, 3);
  show 1 + 2 . 3, 1 . 2 + 3, 'a' . 1 x 2, -$p**2, !$p + 1, $p - -$q, $p - ($q - 1), 12 / ($p * $q), 2**$q**$p, (2**$q)**$p, - -$p;
  show $p < $q ? $p ? 'a' : 'b' : 'c', 1 | 2 & 0, $p == 2 & 1, 1 << 1 + 1, (not 1 || 1), (0 || undef // 4), ($p && 0) // 5, length 'ab' . 'c';
}

# use integer.
{
  use integer;
  my ($m, $f) = (-7, 2.9);
  show $m / 2, $m % 3, 7 % -3, $f * 2, $f + $f, -$f, ~0, $m >> 1, $m & -2, $f == 2, $f <=> 2.1, sqrt 2, $f;
  $f += 1.5; $m /= 2; show $f, $m;
  { no integer; show 7 / 2 }
}

# The flip-flop.
{
  show map { scalar(($_ == 2) .. ($_ == 4)) } 1 .. 5;
  show map { scalar(/a/ ... /a/) } qw(a b a b);
  show grep { /s/ .. /e/ } qw(x se y s z e w);
  sub between { $_[0] eq '(' .. $_[0] eq ')' ? 'in' : 'out' }
  show map { between($_) } qw[a ( b ) c];
  open my $in, '<', \"1\n2\n3\n4\n";
  while (<$in>) { print if 2 .. 3 }
}

# Each closure has its own flip-flop.
{
  my @f = map { my $end = $_; sub { scalar($_[0] == 1 .. $_[0] == $end) } } 8, 9;
  show $f[0]->(1), $f[1]->(2), $f[0]->(2);
}

# References compare by address.
{
  my ($p, $q) = ([], []); my $same = $p; my %seen = ($p => 1);
  show $p == $same, $p == $q, $p eq $same, $p != $q, $seen{$same}, $seen{$q}, \&show == \&show, "$p" =~ /^ARRAY\(0x[\da-f]+\)$/;
  show map { ref } \1, \\1, [], {}, sub { }, qr/x/, \*STDOUT, \$p, 1;
}
