# Subs, closures and the ways to call them.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }
use feature qw(state signatures);

# Closures keep their own variables.
{
  sub counter { my $n = shift; (sub { ++$n }, sub { $n }) }
  my ($up, $get) = counter(5); my ($other) = counter(0);
  $up->(); &$up; &{$up}(); $other->();
  my @subs; for my $i (1 .. 2) { my @own = ($i); push @subs, sub { push @own, $i++; "@own" } }
  my $k = 0; while ($k < 2) { my $c = $k++; push @subs, sub { "$c$k" } }
  show $get->(), map { $_->() } @subs, @subs;
}

# state.
{
  sub next_id { state $id = 10; state @seen; state %h = (a => 1); push @seen, $id; $id++ . @seen . $h{a}++ }
  my @makers = map { sub { state $n = 0; ++$n } } 1, 2;
  for my $i (1 .. 3) { state $first = $i; print $first }
  show next_id(), next_id(), $makers[0]->(), $makers[0]->(), $makers[1]->();
}

# A sub that runs before its variable is set.
{
  show early(), early();
  my $count = 10; my @list = (1); my %table = (k => 1);
  sub early { push @list, 0; $table{n}++; ++$count . @list . keys %table }
  show early();
}

# A variable without a value keeps what an earlier call put there.
{
  remember('early');
  my (@memory, $last);
  sub remember { push @memory, @_; $last = $_[0] }
  show @memory, $last;
}

# BEGIN comes first.
{
  my $set; our @order;
  push @order, 'run';
  BEGIN { $set = 'begun'; push @order, 'begin' }
  INIT { push @order, 'init' }
  show $set, @order;
}

# Signatures.
{
  sub greet ($name, $greeting = "hi $name", @rest) { "$greeting/@rest" }
  sub options ($, $n = 1, %o) { join ',', $n // 'undef', %o }
  sub exact ($x) { $x }
  show greet('a'), greet('a', 'b', 1, 2), greet('a', undef), options(0), options(0, undef, k => 1), (sub ($x, $y) { $x + $y })->(1, 2);
  for my $bad (sub { &exact() }, sub { exact(1, 2) }, sub { options(1, 2, 3) }) { eval { $bad->() }; show $@ =~ /^(\w+ \w+)/ }
}

# Prototypes.
{
  sub apply :prototype(&@) { my $code = shift; map { $code->($_) } @_ }
  sub append :prototype(\@@) { my $array = shift; push @$array, @_ }
  sub kind :prototype(\[$@%]) { ref $_[0] }
  sub either :prototype(+) { ref $_[0] }
  sub PI :prototype() { 3 }
  my (@a, %h, $s);
  append @a, 1, 2;
  show((apply { $_[0] * 2 } @a), kind(@a), kind(%h), kind($s), either(@a), either(1), PI + 1, PI * 2);
}

# Lexical and anonymous recursion.
{
  my sub twice { 2 * shift }
  my $fib; $fib = sub { my $n = shift; $n < 2 ? $n : $fib->($n - 1) + $fib->($n - 2) };
  sub depth { my $n = shift; $n ? 1 + depth($n - 1) : 0 }
  show twice(4), $fib->(10), depth(2000);
}

# &f shares @_.
{
  sub takes_one { shift } sub gives { my $first = &takes_one; "$first/@_" } sub empty_call { &takes_one() // 'none' }
  sub in_eval { eval { shift }; "@_" } sub in_map { join '', map { shift } 1, 2 }
  show gives(1, 2, 3), empty_call(1), in_eval(1, 2), in_map(qw(a b c));
}

# Arguments are one flat list.
{
  sub pair { my ($p, $q) = @_; ($p // '-') . ($q // '-') }
  sub nothing { return } sub two { (1, 2) } sub rest { my $first = shift; my %o = @_; $o{k} } sub last_of { $_[-1] . $#_ }
  my @one = (7); my %h = (k => 'v');
  show pair(nothing(), 5), pair(two(), 5), pair(@one, @one), pair(%h), pair(), pair(1, 2, print ''), pair('a' =~ /b/, 9), rest(1, %h), last_of(4, 5);
  my @kept = (1, 2); takes_copy(@kept); sub takes_copy { shift; push @_, 3 } show @kept;
}

# Tables of subs, and calls by name.
{
  sub add { $_[0] + $_[1] }
  my %ops = ('+' => \&add, '-' => sub { $_[0] - $_[1] }, curry => sub { my $x = shift; sub { $x . shift } });
  my $name = 'add';
  show $ops{'+'}->(1, 2), $ops{'-'}(1, 2), &{ $ops{'+'} }(3, 4), $ops{curry}('a')('b'), (\&$name)->(1, 1), main->can($name)->(2, 2), defined &$name;
  no strict 'refs';
  show &$name(1, 2), &{"main::$name"}(2, 3), $name->(3, 4), ::add(1, 1), main::add(2, 2);
  eval { &{'absent'}() }; show $@ =~ s/ at .*//sr;
}

# A later definition wins.
{
  show twice_defined();
  sub twice_defined { 1 }
  sub twice_defined { 2 }
}

# A sub with the name of a builtin.
{
  sub log { "own @_" } sub reverse { 'own' }
  show log(1), &log(1), reverse(1, 2), CORE::lc('A'), main->reverse;
}

# A sub's name, from caller.
{
  sub whoami { (caller 0)[3] }
  show whoami(), caller() ? 'called' : 'top';
}

# Returned values are copies, and returned references are new.
{
  my $n = 0; sub current { $n } sub fresh { my @a = @_; \@a } sub literal { [] }
  my @l = (current(), ++$n * 1, current());
  my ($p, $q) = (fresh(1), fresh(2)); push @{ literal() }, 1;
  show @l, @$p, @$q, scalar @{ literal() };
}
