# local, in all its forms, and $_.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }
our ($x, @a, %h) = ('x', 1, 2);
%h = (k => 'v');
sub state_of { show $x, "@a", map { "$_=$h{$_}" } keys %h }

# Whole variables.
{
  { local $x = 'in'; local @a = (9); local %h = (n => 1); state_of() }
  { local ($x, @a, %h); state_of() }
  { local ($x, @a) = (7, 8, 9); state_of() }
  { local $x = $x . '!'; local @a = (@a, 3); local %h = (%h, more => 1); state_of() }
  state_of();
}

# Elements and slices.
{
  { local $h{k} = 1; local $h{new} = 2; state_of() }
  { local $a[0] = 3; state_of() } # note: array-hole
  state_of();
  { local @h{qw(k j)} = (1, 2); state_of() }
  { my $was = delete local $h{k}; show $was; state_of() }
  state_of();
}

# Elements of lexicals and of references.
{
  my %m = (a => 1); my $o = { depth => 0 };
  { local $m{a} = 2; local $o->{depth} = $o->{depth} + 1; show $m{a}, $o->{depth} }
  show $m{a}, $o->{depth};
}

# It is undone by next, last, return and die.
{
  for my $i (1 .. 3) { print $x; local $x = $i; next if $i == 1; last }
  sub leaves { local $x = 'sub'; return if $_[0]; die "died\n" }
  leaves(1); eval { leaves(0) };
  state_of();
}

# A conditional local lasts to the end of the block.
{
  sub conditional { local $x = 'set' if $_[0]; $_[1] and local $h{k} = 'too'; state_of() }
  conditional(1, 1); conditional(0, 0); state_of();
}

# A reference keeps the variable that it was taken of.
{
  my ($old, $new) = (\$x);
  { local $x = 'new'; $new = \$x; show $$old }
  show $$new, $x;
}

# The separators.
{
  my @l = (1, 2);
  { local $, = '-'; local $\ = "!\n"; local $" = ':'; print @l, "@l"; printf '%s', 'no end' }
  { local $; = '+'; my %m; $m{ 1, 2 } = 1; print keys %m }
  print @l, "@l\n";
}

# $_ is given back.
{
  $_ = 'outer';
  sub own_topic { local $_ = 'own'; s/o/O/; $_ }
  sub topic_now { $_ }
  for (1) { print own_topic(), topic_now() }
  my @m = map { topic_now() } grep { topic_now() } 0, 2;
  for (qw(a b)) { for (1) { print } print }
  show @m, $_;
}

# local $_ in a loop leaves the element alone.
{
  my @l = (1, 2);
  for (@l) { local $_ = 5; $_++ }
  show @l;
}

# while (<FH>) writes to the $_ of the loop around it.
{
  sub slurps { open my $in, '<', \"l\n"; while (<$in>) { } }
  my @l = (1, 2);
  slurps() for @l;
  show @l;
}

# Functions that take $_.
{
  for (my $text = "Ab 12\n") {
    chomp;
    show length, lc, uc, ucfirst, lcfirst, ord, quotemeta, defined, ref, scalar reverse, split;
    chop; tr/A/a/; print; print "\n";
  }
  show abs, int, sqrt, hex, oct, chr for 49;
}

# Globs and subs.
{
  sub greeting { 'hello' }
  { local *greeting = sub { 'mock' }; show greeting() }
  { local *x = \'aliased'; local *a = [4, 5]; state_of() }
  show greeting(); state_of();
}

# The environment, errors and arguments.
{
  { local $ENV{PROOF} = 'yes'; print `echo \$PROOF` }
  { local %ENV = (%ENV, PROOF => 'all'); print `echo \$PROOF` }
  eval { die "kept\n" }; { local $@; eval { die "lost\n" } }
  { local @ARGV = qw(p q); show @ARGV }
  $! = 2; { local $! = 13; local $? = 1; local $| = 1; local $0 = 'name'; show $! + 0, $?, $|, $0 }
  show $ENV{PROOF}, $@, scalar @ARGV, $?, $|;
}

# In recursion, in a do block and in a condition.
{
  sub descend { local $x = $x . $_[0]; $_[0] ? descend($_[0] - 1) . "/$x" : $x }
  show descend(2), do { local $x = 'do'; "$x" }, "$x";
  if ((local $x = 'if') eq 'if') { state_of() }
  state_of();
}

# local @_.
{
  sub counted { scalar @_ }
  sub with_own { { local @_ = (1, 2, 3); print &counted } scalar @_ }
  show with_own(1);
}
