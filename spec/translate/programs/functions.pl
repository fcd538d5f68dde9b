# The functions of strings and arrays.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }

# substr as a place.
{
  my $s = 'abcdef';
  substr($s, 1, 2) = 'XYZ'; substr($s, -1) = ''; substr($s, 0, 0) = '>'; substr($s, 2, 3) =~ tr/A-Z/a-z/;
  substr($s, 0, 2) =~ s/a/AA/; substr($s, 0, 1) .= '-'; substr($s, -2, 1) x= 3;
  my $old = substr $s, 0, 1, '[';
  my %h = (k => 'text'); substr($h{k}, 0, 1) = 'n';
  (substr($s, 0, 1), substr($s, -1)) = ('(', ')');
  show $s, $old, $h{k}, substr('abc', 3), substr('abc', 4), substr('abc', -5, 3), substr('abc', 1, -1);
  show eval { substr($s, 99, 1) = 'x'; 1 };
}

# vec, chop and chomp.
{
  my $bits = ''; vec($bits, 3, 1) = 1; vec($bits, 1, 8) = 65; vec($bits, 1, 8)++; vec($bits, 0, 4) |= 2;
  my ($p, $q, %h) = ("a\n\n", 'bc', k => "v\n");
  show unpack('b*', $bits), chomp($p), chop($q);
  chomp($p, $q); chomp %h; show $p, $q, $h{k};
  { local $/ = 'END'; my $t = 'xEND'; show chomp $t; show $t }
}

# split.
{
  my $space = ' ';
  show split(//, 'abc', 2), split(' ', " a  b\n"), split(/ /, ' a  b'), split($space, ' c d'), split(/(-)|,/, 'a-b,c');
  show split(/,/, 'a,,b,,', -1), split(/^/, "l\nm"), split('\|', 'p|q'), split('.', 'abc'), split(/,/, '');
  my ($first, $second) = split /,/, 'a,,,'; my $count = () = split /,/, 'a,b,c';
  show $first, $second, $count;
}

# sprintf.
{
  my @args = ('%s-%s', 1, 2);
  show sprintf('%5s|%-5s|%05d|%+.2f|%e|%g|%x|%#o|%b|%c|%%|%2$s|%*d', 'a', 'b', 42, 2.675, 1234.5, 1e-5, 255, 8, 5, 65);
  show sprintf(@args), sprintf($args[0], @args[1, 2]), sprintf('%.0f %.0f %d %s', 0.5, 1.5, '3abc', 1.0);
  printf @args; printf STDOUT "%s\n", 'x';
}

# Searching and converting.
{
  show index('hello', 'l'), index('hello', 'l', 3), index('hello', '', 99), rindex('hello', 'l'), index(12345, 34), length undef, length 1.50;
  show hex 'ff', oct '0x1f', oct '0b11', oct 755, ord '', chr 65, lc undef, join('-', 1, undef, 1 == 2), scalar reverse 123;
  show unpack('A2 n C/A', pack 'A2 n C/A', 'abc', 258, 'xyz'), unpack '(A2)*', 'aabbc';
}

# The ends of an array.
{
  my @a = (1 .. 5); my $r = [1 .. 3];
  $#a = 2; $a[5] = 6; $a[-1]++; $#$r--; $#{$r} += 2; $a[@a] = 'end';
  show @a, $#a, $a[-99], $a[99], scalar @$r, pop @{ [] }, shift @{ [] };
  $#a = -1; undef @$r; show scalar @a, scalar @$r, eval { $a[-1] = 0; 1 };
}

# Subscripts that are not whole numbers.
{
  my @a = qw(a b c d); my ($half, $text, $none) = (3 / 2, '2 x');
  show $a[$half], $a[$text], $a[$none], $a[-$half], $a[ @a / 3 ], $a[ 1 == 1 ], $a[-0.5], @a[ $half, -1 ];
  $a[$half] = 'B'; for my $i (0 .. $#a) { print $a[ $i - 1 ], $a[ $i / 2 ] }
  show @a;
}

# splice.
{
  my @a = (0 .. 9);
  show splice(@a, -2), splice(@a, 1, 2, qw(a b c)), splice(@a, 2, -3), splice(@a, 1, 0, @a), splice(@a, 99, 1, 'z');
  show @a;
  while (my ($p, $q) = splice @a, 0, 2) { print "$p$q," }
  show;
}

# Holes.
{
  my @a; $a[3] = 1;
  show map({ $_ // '-' } @a), scalar(grep { !defined } @a), join(',', @a), reverse(@a), sort @a;
  my @copy = @a; my $n = 0; $n++ for @copy; show $n, [@a]->[3];
}

# delete, each, keys and pairs on an array.
{
  my @a = qw(a b c);
  while (my ($i, $v) = each @a) { print "$i$v" }
  show keys @a, values @a, %a[0, 1], delete $a[2], scalar @a;
}

# Sorting.
{
  my @n = (10, 9, 100, 1);
  sub by_number { $a <=> $b } sub by_prototype($$) { $_[1] <=> $_[0] } sub returns { return -1 if $a < $b; $a > $b }
  my $code = sub { $b cmp $a };
  show sort(@n), sort({ $b <=> $a } @n), (sort by_number @n), (sort by_prototype @n), (sort $code @n), sort returns @n;
  show map { $_->[1] } sort { $a->[0] <=> $b->[0] or $b->[1] cmp $a->[1] } map { [length, $_] } qw(bb a cc d);
  show reverse(sort { length $a <=> length $b } qw(b a cc)), sort { by_number() } @n;
  @n = sort { $a <=> $b } @n; show @n;
}

# A comparison that is no order, or is not a whole number.
{
  show sort { $a > $b } 3, 1, 2, 5, 4;
  show sort { $a - $b } 0.3, 0.1, 2, 0.2;
  my $calls = 0; my @s = sort { $calls++; $a <=> $b } 5, 3, 8, 1, 9, 2, 7; show $calls;
}

# A sort inside a sort.
{
  sub least { (sort { $a <=> $b } @{ $_[0] })[0] }
  show map { "@$_" } sort { least($a) <=> least($b) } [5, 3], [9, 1], [2, 4];
}

# map's braces.
{
  my @w = qw(a B);
  show map({ lc($_) => 1 } @w), map({; "$_" => 2 } @w), map(+($_ => 3), @w), map(uc, @w), map({ () } @w), grep(!/a/, @w);
  show map { %$_ } map({ +{ $_ => 1 } } @w), map({ { n => $_ } } @w), map +{ m => $_ }, @w;
}

# rand after srand, and time.
{
  srand 42; show rand, int rand 100, rand 0;
  show scalar gmtime 86400 * 365, gmtime 1e9, (localtime 0)[5];
}

# undef and defined.
{
  my ($s, @a, %h) = (1, 2); %h = (k => 1); sub written { }
  undef $s; undef $a[0]; undef $h{k};
  show $s, @a, %h, defined &written, exists &written;
}

# Long lists.
{
  my @big = (1 .. 300_000);
  sub count { scalar @_ }
  my @more = (0, @big, map { ($_, $_) } @big);
  push @more, @big; unshift @more, @big; splice @more, 1, 0, @big;
  my $code = \&count; sub Long::count { scalar @_ }
  show scalar @more, count(@big, 1), $code->(@big), Long->count(@big), length join('', @big), length "@big", scalar(() = (@big) x 2);
  open my $out, '>', \my $text; print $out @big; printf $out '%d', @big; show length $text, length pack('N*', @big), length sprintf '%s', @big;
  eval { die @big }; show $@ =~ /^1234/;
}

# Sorting by the name of a sub.
{
  sub downward { $b <=> $a } my $name = 'downward';
  show((sort downward 1, 2), sort $name 1, 2);
}

# An element that holds undef exists, and a hole does not.
{
  my @a = (undef); $a[3] = 1; my @b = (1, 2, 3); delete $b[1]; my @copy = @a; $#b = 5;
  show exists $a[0], exists $a[1], exists $b[1], exists $copy[1], exists $b[4], exists $a[-1];
}
