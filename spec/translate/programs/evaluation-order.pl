# The order in which operands are worked out.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }
sub t { print "$_[0] "; $_[-1] }

# The right side of an assignment comes first, except for operators.
{
  my (%h, @a);
  $h{ t('key') } = t('value'); $a[ t(0) ] = t(1); $h{ t('a') }{ t('b') } = t('c');
  $h{ t('k') } .= t('v'); $h{ t('o') } ||= t('p'); @h{ t('s') } = t('r'); ($a[ t(2) ], $a[ t(3) ]) = (t(4), t(5));
  show;
}

# Counters in subscripts.
{
  my ($i, @a, %h) = (0);
  $a[ $i++ ] = $i; $a[$i] = $i++; $h{ $i++ } = $i++;
  show @a, %h, $i;
}

# A variable is read when its operator runs.
{
  my $x = 1;
  sub change { $x += 10; 0 }
  show $x + change();
  show $x . change();
  my @l = ($x, change(), $x);
  show @l;
}

# A variable in a list, changed further on in it.
{
  my $i = 1;
  my @l = ($i, $i++, $i);
  show @l;
  print $i, ++$i, "\n";
}

# An operator assignment reads its variable last.
{
  my ($sum, $text) = (1, 'a');
  sub add_more { $sum += 10; $text .= 'b'; 5 }
  $sum += add_more();
  $text .= add_more();
  show $sum, $text;
}

# The same for an element.
{
  my %h = (n => 1); my @a = (1);
  sub add_to_both { $h{n} += 10; $a[0] += 10; 5 }
  $h{n} += add_to_both(); $a[0] *= add_to_both();
  show $h{n}, $a[0];
}

# An array is flattened when it is reached.
{
  my @a = (1, 2, 3);
  my @b = (@a, pop @a, @a);
  my @c = (scalar @a, shift @a, scalar @a);
  show @b, @c;
}

# The size of a hash while it gets a key.
{
  my (%ids, %late);
  $ids{$_} //= keys %ids for qw(a b a c);
  $late{$_} = keys %late for qw(a b a c);
  show @ids{qw(a b c)}, @late{qw(a b c)};
}

# Arguments come before the code reference, and after the invocant.
{
  sub Order::m { }
  t('code', sub { })->(t('argument'));
  t('invocant', 'Order')->m(t('argument'));
  show;
}

# Slices, ranges, repetition and patterns.
{
  my @x = (t('list'), t('more'))[ t(0) ];
  @x = @{ t('array', [1]) }[ t(0) ];
  @x = @{ t('hash', {}) }{ t('key') };
  @x = (t(1) .. t(2), (t('a')) x t(2));
  t('text') =~ t('pattern');
  @x = split t('separator'), t('string');
  @x = (t(2) ** t(3) ** t(1), t('r', [])->[ t(0) ], sprintf(t('%s'), t('s')), join(t('j'), t('l')));
  push @{ t('target', []) }, t('pushed');
  show;
}

# A new variable is not yet there on the right.
{
  my $x = 5; my @a = (1);
  { my $x = $x + 1; my @a = (@a, 2); show $x, @a }
  if ((my $x = $x * 2) > 99) { } elsif ((my $y = $x + 1) > 99) { } else { show $x, $y }
}

# shift, twice in one expression.
{
  sub minus { shift() - shift() } sub keyed { my %h; $h{ +shift } = shift; %h } sub count_after { shift . @_ }
  show minus(5, 3), keyed('first', 'second'), count_after('a', 'b');
}

# A chain of comparisons stops at the first that fails.
{
  my $two = 2;
  show t(1) < $two <= t(2), t(3) < $two < t(9), t(2) == $two != t(1);
}

# Interpolation goes from left to right.
{
  my @q = (1, 2, 3);
  show "@q ${\ shift @q} @q @{[ pop @q ]} $#q";
}

# The bounds of a range are read once.
{
  my ($n, @a) = (3, 1, 2);
  for my $i (1 .. $n) { $n = 1; print $i; $i += 5 }
  for my $i (0 .. $#a) { push @a, $i }
  show @a;
}

# A loop keeps its array when the reference is changed.
{
  my $r = [1, 2, 3];
  for my $x (@$r) { $r = [7]; print $x }
  show;
}

# return copies its value before local is undone.
{
  our $level = 1;
  sub inner_level { local $level = 2; return $level }
  show inner_level(), $level;
}
