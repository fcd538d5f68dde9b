# List, scalar and void context.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }
sub context { wantarray ? 'list' : defined wantarray ? 'scalar' : print "void\n" }

# What each place asks for.
{
  my $s = context(); my ($l) = context(); my @a = context(); my %h = (context() => context());
  context();
  show $s, $l, @a, %h, scalar(context()), context() . '', (context())[0], "@{[ context() ]}", "${\ context() }";
  show context() || 0, 0 || context(), 1 ? context() : 0, (context()) x 1, context() x 1, [context()]->[0];
  $h{ context() } = 1; @h{ context() } = 2;
  show map { "$_=$h{$_}" } sort keys %h;
}

# The last statement has the caller's context.
{
  sub passes { context() }
  sub branches { if ($_[0]) { context() } else { return context() } }
  sub evals { eval { context() } }
  sub does { do { 1; context() } }
  show passes(), scalar passes(), branches(1), scalar branches(0), evals(), scalar evals(), does(), scalar does();
  passes(); branches(0); evals(); does();
}

# Lists and arrays in scalar context.
{
  my @a = (5, 6, 7);
  sub array { @a } sub list { (5, 6, 7) } sub slice { @a[0, 1] } sub nothing { return } sub mixed { (1, @a) }
  sub empty { () } sub mapped { map { ($_, $_) } @a } sub hash { my %h = (a => 1, b => 2); %h }
  show scalar(array()), scalar(list()), scalar(slice()), scalar(nothing()), scalar(mixed());
  show scalar(empty()), scalar(mapped()), scalar(hash()), scalar(reverse 'ab', 'cd');
}

# A list assignment counts its right side.
{
  my $n = () = (1, 2, 3);
  my $m = (my ($x, $y) = (7, 8, 9));
  my $none = (my ($z) = ());
  my $pairs = (my %h = (a => 1, a => 2));
  my @kept = (my ($p, $q) = (1, 2, 3));
  my @unique = (my %g = (a => 1, a => 2));
  show $n, $m, $none, $pairs, @kept, @unique;
}

# List slices.
{
  my @none = ()[0, 1]; my @past = (1)[1, 2]; my @some = (1, 2)[1, 5];
  show scalar @none, scalar @past, scalar @some, (4, 5, 6)[-1, 0], scalar((4, 5, 6)[0, 1]);
}

# The value of an if that takes no branch is its condition.
{
  sub no_branch { if ($_[0]) { 'yes' } }
  sub no_unless { unless ($_[0]) { 'no' } }
  sub modifier { 'yes' if $_[0] }
  sub chain { if ($_[0]) { 1 } elsif ($_[1]) { 2 } }
  show no_branch(0), no_branch(''), no_unless(7), modifier('0'), chain('', 0), map { if ($_) { 'y' } } 0, 1;
}

# A failed match is an empty list, and false is an empty string.
{
  my @a = ('a' =~ /b/, 'a' =~ /a/, 'a' !~ /a/, 1 == 2, !1, defined undef, 'ab' =~ /(a)(x)?/);
  show scalar @a, @a;
}

# Logical operators give an operand.
{
  my (@none, @two); @two = (1, 2);
  show @none || 'empty', @two || 'empty', @two && @two, (undef // @two), 0 && 1, '' || 0, (1 xor 1), (not 0), not();
}

# Assigning to lists.
{
  my ($x, undef, $y, @rest) = 1 .. 5;
  ($x, $y) = ($y, $x);
  my (@all, $starved) = (1, 2);
  my @a = (1, 2, 3);
  @a[0, 1, 2] = @a[2, 0, 1]; @a = (0, @a, @a); ($a[0], $a[1]) = ($a[1], $a[0]);
  my ($u, %h) = (1, k => 2);
  (undef, $u) = (3, 4); ((undef) x 2, $y) = 7 .. 9;
  show $x, $y, @rest, @all, $starved, @a, $u, %h;
}

# Builtins in scalar context.
{
  my @a = (1 .. 6); my %h = (a => 1, b => 2);
  show scalar(splice @a, 0, 2), scalar(delete @h{qw(a b)}), scalar(grep { $_ % 2 } @a), scalar(unpack 'A1A1', 'xy');
  show scalar(my @f = split /,/, 'a,b,,'), scalar(split /,/, 'a,b,c'), push(@a, 1, 2), unshift(@a, 0), scalar(@a = ());
}

# A prototype gives its arguments a context.
{
  sub one($) { $_[0] } sub two($$) { "@_" } sub optional(;$) { scalar @_ } sub topical(_) { $_[0] }
  my @a = (7, 8, 9);
  $_ = 'topic';
  show one(@a), two(@a, @a), &one(@a), one context(), optional, topical, topical(1);
}

# A sub whose last statement is an assignment, a declaration or a push.
{
  my (@a, %h);
  sub assigns { my $x = 4 } sub assigns_list { my ($x, $y) = (1, 2, 3) } sub pushes { push @a, 1, 2 }
  sub counts { $h{n}++ } sub fills { @a = (8, 9) } sub blank { }
  show assigns(), assigns_list(), scalar assigns_list(), pushes(), counts(), counts(), fills(), scalar fills(), blank();
}

# Repetition.
{
  my @a = (1, 2);
  my @b = (@a) x 2; my @c = @a x 2; my $s = (1, 2) x 2; my @d = qw(a b) x 2; my @e = (1) x -1;
  show @b, @c, $s, @d, scalar @e, @a, 'ab' x 2.7, 'ab' x 0;
}
