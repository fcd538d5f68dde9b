# What writes through to the original: for, map, grep, @_ and references.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }

# A loop variable is the element.
{
  my @a = (1, 2, 3);
  $_ *= 2 for @a;
  for my $x (reverse @a) { $x++ }
  for my $x (@a[0, 2]) { $x .= 's' }
  show @a;
}

# A loop over variables, and over several arrays.
{
  my ($x, $y, @a, @b) = (1, 2, 3, 4);
  @b = (5);
  $_ += 10 for $x, $y, @a, @b;
  s/1/one/ for ($x, $y);
  show $x, $y, @a, @b;
}

# The loop variable sees a write to its element.
{
  my @a = (1, 2, 3);
  for my $x (@a) { $a[0] = 9; $a[1] = 8; show $x }
}

# The loop variable sees a write to the variable that it stands for.
{
  my $v = 1;
  for my $x ($v) { $v = 2; show $x }
}

# A loop sees what is pushed while it runs.
{
  my @queue = (1);
  for my $x (@queue) { push @queue, $x + 1 if $x < 4 }
  show @queue;
}

# A loop over two lists does not.
{
  my @queue = (1);
  for my $x (@queue, 2) { push @queue, $x + 1 if @queue < 9 }
  show @queue;
}

# The values of a hash.
{
  my %h = (a => 1, b => 2);
  $_++ for values %h;
  $_ .= '!' for %h;
  $_ = 'k' for keys %h;
  $_ .= '?' for @h{qw(a b)};
  show %h;
}

# map and grep write through $_.
{
  my @a = qw(a b c);
  my @b = map { s/b/B/; $_ } @a;
  my $n = grep { $_ .= '.' } @a;
  show @a, @b, $n;
}

# grep and sort hand the elements on.
{
  my @a = (3, 1, 2);
  $_ *= 10 for grep { $_ > 1 } @a;
  show @a;
  for my $x (sort { $a <=> $b } @a) { $x++ }
  show @a;
}

# A conditional hands its branch on.
{
  my ($p, $q, @a) = (1, 2, 3);
  $_++ for $p > 5 ? $p : $q;
  $_++ for $p ? @a : ();
  ($p ? $p : $q) = 7;
  ($p ? $q : $p) .= 'x';
  show $p, $q, @a;
}

# A sub writes to its arguments.
{
  sub swap { @_[0, 1] = @_[1, 0] }
  sub bump { $_++ for @_ }
  sub trim { s/^\s+|\s+$//g for @_; return }
  my ($x, $y, @a, %h) = (1, 2, ' p ', 'q ');
  swap($x, $y); bump($x, $h{n}); trim(@a);
  show $x, $y, @a, %h;
}

# Arguments are handed on from sub to sub.
{
  sub inner { $_[0] = 'set' }
  sub outer { inner(@_) }
  sub shared { &inner }
  sub picked { inner($_[1]) }
  my ($p, $q, $r);
  outer($p); shared($q); picked(0, $r);
  show $p, $q, $r;
}

# Through a code reference and a method.
{
  my $set = sub { $_[0] = 5 };
  sub Box::fill { $_[1] = 6 }
  my ($p, $q);
  $set->($p); Box->fill($q);
  show $p, $q;
}

# A missing element is made only if the sub writes to it.
{
  sub maybe { $_[0] = 1 if $_[1] }
  my (%h, @a);
  maybe($h{no}, 0); maybe($h{yes}, 1); maybe($a[3], 0);
  show keys %h, scalar @a;
}

# chomp, s/// and read on $_[0].
{
  sub clean { chomp $_[0]; $_[0] =~ tr/a-z/A-Z/; substr($_[0], 0, 1) = '<' }
  my $t = "abc\n";
  clean($t);
  show $t;
}

# References to elements.
{
  my (@a, %h) = (1, 2, 3);
  my ($r, $s) = (\$a[1], \$h{k});
  $$r = 'two'; $$s = 'v';
  show @a, %h, $r == \$a[1] ? 'same' : 'other';
}

# A reference outlives its deleted element.
{
  my %h = (k => 1);
  my $r = \$h{k};
  delete $h{k};
  show $$r;
  $$r = 2;
  show scalar keys %h;
}

# References to a list, and to loop variables.
{
  my ($x, $y, @a) = (1, 2, 3, 4);
  $$_++ for \($x, $y), \(@a);
  my @refs = map { \$_ } @a;
  for my $e (@a) { push @refs, \$e }
  $$_ *= 2 for @refs;
  show $x, $y, @a;
}

# An assignment is its variable.
{
  my $s = 'abc';
  (my $t = $s) =~ s/b/X/;
  chomp(my $line = "l\n");
  chomp(my @lines = ("a\n", "b\n"));
  s/a/A/ for my @copy = @lines;
  (my $n = 5) += 2;
  ($n *= 2)++;
  tr/a-c/A-C/ for my $up = $s;
  show $s, $t, $line, @lines, @copy, $n, $up;
}

# A sub that is called from the loop writes to $_.
{
  sub shout { $_ = uc }
  my @a = qw(x y);
  shout() for @a;
  show @a;
}

# A loop over a variable from outside gives it back.
{
  my $i = 'outer';
  our $g = 'global';
  sub see_g { $g }
  for $i (1, 2) { print $i }
  for $g (3, 4) { print see_g() }
  show $i, $g;
}

# Copies are copies.
{
  my @a = (1, 2);
  my @b = @a; my $c = [@a]; my ($first) = @a;
  sub copy_of { @a }
  $_++ for copy_of(), map { $_ } @a;
  $b[0] = $c->[0] = $first = 9;
  show @a;
}
