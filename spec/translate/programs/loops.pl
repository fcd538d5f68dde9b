# Loops, labels and other control flow.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }

# Labels.
{
  OUTER: for my $i (1 .. 3) {
    INNER: for my $j (1 .. 3) { next OUTER if $j > $i; next INNER if $j == 2; last OUTER if $i == 3; print "$i$j " }
  }
  BLOCK: { print 'in '; last BLOCK if 1; print 'never' }
  { print 'once '; next; }
  for my $i (1, 2) { { last if $i == 1; print 'rest' } print $i }
  show;
}

# continue blocks.
{
  my $i = 0;
  while ($i < 5) { next if $i == 1; last if $i == 3; print $i } continue { print 'c'; $i++ }
  for my $v (1, 2) { next } continue { print $v }
  { next } continue { print 'bare' }
  until ((my $n = $i--) < 2) { next } continue { print $n }
  show;
}

# redo.
{
  my $tries = 0;
  for my $v (qw(a b)) { print $v; redo if ++$tries == 1 }
  { $tries++; redo if $tries < 6 }
  my @q = (1, 2); while (my $v = shift @q) { print $v; $v += 5, redo if $v == 1 }
  show $tries;
}

# do blocks are not loops.
{
  my $i = 9;
  do { print $i++ } while $i < 3;
  do { print $i-- } until $i < 9;
  for my $n (1 .. 3) { my $k = 0; do { next if $n == 1; last if $n == 3; print "n$n" } while ++$k < 2; print 'after' }
  show;
}

# A statement modifier is no loop for last, except for.
{
  for my $n (1, 2) { my $k = 0; ($k == 2 and last) while ++$k < 5; print 'never' }
  for my $n (1, 2) { ($_ == 2 and last), print for 1 .. 3; print 'next' }
  show;
}

# The three-part for.
{
  for (my ($i, $j) = (0, 5); $i < $j; $i++, $j--) { next if $i == 1; print "$i$j " }
  my $k; for ($k = 0; ; $k++) { last if $k > 2 }
  my @subs; for (my $i = 0; $i < 2; $i++) { push @subs, sub { $i } }
  show $k, map { $_->() } @subs;
}

# Jumps inside expressions.
{
  for my $v (0 .. 4) {
    my $w = $v || next;
    $v == 1 ? next : print 'a';
    $v == 2 and do { print 'b'; next };
    my $x = do { last if $v == 4; $v };
    print $x;
  }
  sub early { my $v = shift // return 'none'; $v || return 'false'; "got $v" }
  show early(), early(0), early(1);
}

# Jumps out of eval.
{
  for my $v (1 .. 3) { eval { next if $v == 1; last if $v == 3; print $v }; print 'e' }
  sub from_eval { my $r = eval { return 'inner'; 1 }; "outer $r" }
  show from_eval();
}

# Conditions that are tested with defined.
{
  open my $in, '<', \"1\n0"; while (my $l = <$in>) { print $l }
  my %h = (0 => 1); while (my $k = each %h) { print "k$k" }
  my @q = (1, 0, 2); while (my $v = shift @q) { print "v$v" }
  seek $in, 0, 0; for (; <$in>;) { print } seek $in, 0, 0; print while <$in>;
  show;
}

# Several values in each round.
{
  no warnings;
  for my ($k, $v) (a => 1, b => 2, 'c') { show $k, $v }
}

# A loop whose array shrinks.
{
  my @a = (1 .. 6); for my $v (@a) { print $v; shift @a }
  my @b = (1 .. 3); for my $i (0 .. $#b) { pop @b; print $i }
  show;
}

# my in a loop is new each round.
{
  for my $i (1 .. 3) { my ($s, @a, %h); my $n; $s .= $i; push @a, $i; $h{$i}++; $n++; print $s, @a, keys %h, $n, ' ' }
  my $k = 0; while ($k++ < 2) { my $v = 5 if $k; print $v }
  show;
}

# unless, until and an empty condition.
{
  for my $v (0 .. 2) { unless ($v) { print 'zero' } elsif ($v == 1) { print 'one' } else { print 'more' } }
  my $n = 0; $n++ until $n > 2; while () { last if ++$n > 5 }
  show $n;
}

# goto &sub.
{
  sub target { wantarray ? "list @_" : "scalar @_" }
  sub jumps { unshift @_, 'added'; goto &target }
  sub by_reference { my $code = \&target; goto $code }
  show jumps(1), scalar jumps(2), by_reference(3);
}

# Names that JavaScript keeps for itself.
{
  my ($class, $new, $this, $undefined, $NaN, $arguments, $let, $Math, $String, $print, $join, $await, $process) = 1 .. 13;
  my @class = (14); my %class = (constructor => 15, __proto__ => 16);
  sub function { 17 } sub typeof { 18 } sub Array { 19 } sub class { 20 }
  default: for (1) { next default }
  show $class, $new, $this, $undefined, $NaN, $arguments, $let, abs $Math, "$String", $print, join('', $join), $await, $process;
  show @class, @class{qw(constructor __proto__ toString)}, function(), typeof(), Array(), class(), undef;
}
