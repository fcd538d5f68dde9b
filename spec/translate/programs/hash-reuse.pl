# A `my %h` that runs again keeps its buckets, unless a reference to it is still alive.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }
sub fill { my ($h, $n) = @_; $h->{"k$_"} = 1 for 1 .. $n }

# In a loop, a sub and a map block.
{
  for my $n (40, 6) { my %h; $h{"k$_"} = 1 for 1 .. $n; show keys %h if $n == 6 }
  sub counted { my %h = map { ("k$_" => 1) } 1 .. shift; join ',', keys %h }
  counted(40); show counted(6);
  show((map { my %h; @h{ map {"k$_"} 1 .. $_ } = (); join ',', keys %h } 40, 6)[1]);
}

# A reference that is let go in time.
{
  my $keep;
  for my $n (40, 6) { my %h; $h{"k$_"} = 1 for 1 .. $n; $keep = \%h; undef $keep; print join(",", keys %h), "\n" if $n == 6 } # note: hash-reuse
}

# A reference that is kept.
{
  my @kept;
  for my $n (40, 6) { my %h; fill(\%h, $n); push @kept, \%h }
  sub made { my %h; fill(\%h, shift); \%h }
  made(40);
  show keys %{ $kept[1] }; show keys %{ made(6) };
}

# A reference that is only lent.
{
  for my $n (40, 6) { my %h; fill(\%h, $n); show keys %h if $n == 6 }
  for my $n (40, 6) { my %h; { my $r = \%h; $r->{"k$_"} = 1 for 1 .. $n } show keys %h if $n == 6 }
}

# A reference in a variable of the same block.
{
  for my $n (40, 6) { my %h; my $r = \%h; fill($r, $n); show keys %h if $n == 6 }
}

# A reference that is kept in some rounds.
{
  my @kept;
  for my $n (40, 6, 41, 6) { my %h; $h{"k$_"} = 1 for 1 .. $n; push @kept, \%h if $n == 40; show keys %h if $n == 6 }
}

# A closure that is kept.
{
  my @kept;
  for my $n (40, 6) { my %h; $h{"k$_"} = 1 for 1 .. $n; push @kept, sub { keys %h } }
  show $kept[1]->();
}

# Each depth of a recursion has its own.
{
  sub nested { my ($n, $inner) = @_; my %h; $h{"k$_"} = 1 for 1 .. $n; nested($inner) if $inner; show keys %h if $n == 6 }
  nested(40, 6); nested(6, 40); nested(6, 6);
}

# Each closure has its own.
{
  my @subs = map { my $id = $_; sub { my %h; $h{"k$_"} = $id for 1 .. shift; join ',', keys %h } } 1, 2;
  $subs[0]->(40); show $subs[1]->(6), $subs[0]->(6);
}

# Anonymous subs that close over nothing are one sub.
{
  my @subs = map { sub { my %h; $h{"k$_"} = 1 for 1 .. shift; join ',', keys %h } } 1, 2;
  $subs[0]->(40); show $subs[1]->(6);
}

# It is left by next and die, or emptied by undef.
{
  for my $n (40, 6) { my %h; $h{"k$_"} = 1 for 1 .. $n; next if $n > 6; show keys %h }
  for my $n (40, 6) { eval { my %h; $h{"k$_"} = 1 for 1 .. $n; die if $n > 6; show keys %h } }
  for my $n (40, 6) { my %h; $h{"k$_"} = 1 for 1 .. $n; show keys %h if $n == 6; undef %h }
}

# Among parameters, in a condition, and returned as a list.
{
  sub options { my ($self, %h) = @_; %h }
  options(0, 1 .. 80); show options(0, map { ("k$_", 1) } 1 .. 6);
  my @sizes = (40, 6);
  while (my %h = map { ("k$_", 1) } 1 .. shift @sizes) { show keys %h unless @sizes }
}

# An anonymous hash is always new.
{
  for my $n (40, 6) { my $h = {}; fill($h, $n); show keys %$h if $n == 6 }
}

# Only the order of a copy is seen.
{
  sub copied { my %h; $h{"k$_"} = 1 for 1 .. shift; return {%h} }
  sub summed { my %h = map { ("k$_" => $_) } 1 .. shift; my $text = ''; $text .= $_ for values %h; $text }
  copied(40); summed(40); show keys %{ copied(12) }, summed(6);
}
