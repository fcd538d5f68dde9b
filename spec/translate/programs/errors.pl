# die, warn, eval and the end of the program.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }
# Status: 3.
sub bare { $_[0] =~ s/ at \S+ line \d+.*//sr }

# What eval gives.
{
  my @none = eval { die "x\n" }; my $undefined = eval { die "x\n" }; my @list = eval { (1, 2) };
  show scalar @none, $undefined, @list, $@;
  eval { die 'a', 1, "\n" } or show $@;
  eval { die }; show bare $@;
  eval { eval { die "inner\n" }; die }; show bare $@;
  eval { eval { die "inner\n" }; print "kept $@"; 1 }; show $@;
}

# Objects as errors.
{
  sub Failure::throw { die bless { code => $_[1] }, $_[0] }
  eval { eval { Failure->throw(4) }; die $@ if ref $@ }; show ref $@, $@->{code};
  eval { die [1, 2] }; show @{$@};
  eval { die 0 }; show bare $@;
}

# Dying through sort, map, a substitution and a loop.
{
  our $depth = 0;
  for my $try (sub { sort { die "sort\n" } 1, 2 }, sub { map { die "map\n" } 1 }, sub { 'a' =~ s/a/die "subst\n"/er }) {
    $_ = 'topic'; eval { local $depth = 1; for (1) { my @l = $try->() } }; show $@, $depth, $_;
  }
}

# __WARN__.
{
  my @seen; local $SIG{__WARN__} = sub { push @seen, ref $_[0] || bare $_[0] };
  warn "one\n"; warn 'two', 2; warn []; $@ = ''; warn;
  { local $SIG{__WARN__} = 'named_handler'; warn "three\n" }
  sub named_handler { print "named $_[0]" }
  show @seen;
}

# __DIE__.
{
  local $SIG{__DIE__} = sub { die 'wrapped ' . bare($_[0]) . "\n" };
  my $zero = 0;
  eval { die "own\n" }; show $@;
  eval { 1 / $zero }; show $@;
  { local $SIG{__DIE__}; eval { die "plain\n" }; show $@ }
}

# A statement whose value is not used still dies.
{
  my ($zero, $text) = (0, 'name');
  show eval { my $unused = 1 / $zero; 1 }, eval { $text->{k}; 1 }, eval { 1 % $zero; 1 }, 'end';
}

# $! is a number and a text.
{
  open my $in, '<', 'absent' or show $! + 0, "$!", $!{ENOENT} ? 'ENOENT' : 'other', $! == 2;
  my $saved = $!; $! = 13; show "$!", "$saved", $saved + 0, sprintf '%d %s', $!, $!;
}

# try and catch.
{
  use feature 'try'; no warnings;
  sub tries { try { die "thrown\n" if $_[0]; return 'fine' } catch ($e) { return "caught $e" } finally { print 'finally ' } }
  show tries(0), tries(1);
}

# eval of a constant text.
{
  my $n = 2;
  show eval '$n * 3', eval 'use List::Util; 1', eval { require Scalar::Util; 1 };
}

# END blocks run last to first, and may change the status.
{
  my $late = 'early';
  END { print "first written, $late, $?\n"; $? = 3 }
  END { print "second written\n" }
  $late = 'late';
  eval { exit 7 };
  print "never\n";
}
