# What each idiom does to the order of a hash.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }
my @words = qw(the quick brown fox jumps over the lazy dog again and then some more);
sub sample { map { $_ => length } @words }

# Elements and whole hashes.
{
  my %h = sample();
  $h{x} = 9; delete $h{fox}; show %h; show values %h; show scalar(keys %h), scalar %h, %h ? 'some' : 'none', !%h;
  keys(%h) = 200; show keys %h;
  %h = (); @h{@words} = (); show keys %h;
  undef %h; @h{@words} = (); show keys %h;
}

# What resets the iterator.
{
  my %h = sample(); my ($n, @l);
  for my $use (sub { keys %h; 1 }, sub { $n = keys %h }, sub { $n = %h }, sub { @l = %h }, sub { 1 if %h }, sub { 1 if keys %h },
    sub { values %h; 1 }, sub { my %copy = %h }, sub { $h{the} = 1 }, sub { $n = { %h } }, sub { for (values %h) { last } }, sub { my $unused = keys %h; 1 }) {
    keys %h; each %h; $use->(); print scalar each %h, ' ';
  }
  show;
}

# each, left early and with deletions.
{
  my %h = sample();
  while (my ($k, $v) = each %h) { last if $v == 3 }
  while (my ($k) = each %h) { print "$k "; delete $h{$k} }
  while (each %h) { print "$_ " }
  while (defined(my $k = each %h)) { $h{$k}++ }
  show %h;
}

# Operators on an element.
{
  my %h;
  $h{a}++; $h{b}--; ++$h{c}; --$h{d}; $h{e} += '2.5'; $h{f} -= 2; $h{g} .= 'x'; $h{h} ||= 5; $h{i} //= keys %h; $h{j} *= 2;
  $h{k} += keys %h; $h{l} x= 2; $h{m} |= 1; $h{n} = $h{o} = $h{p} = 0;
  my %seen; show grep { !$seen{$_}++ } @words;
  show %h, keys %seen;
}

# A recursive //=.
{
  my %memo; sub fib { my $n = shift; $memo{$n} //= $n < 2 ? $n : fib($n - 1) + fib($n - 2) }
  my %late; sub fib_late { my $n = shift; $late{$n} or $late{$n} = $n < 2 ? 1 : fib_late($n - 1) + fib_late($n - 2) }
  show fib(30), fib_late(30); show keys %memo; show keys %late;
}

# Slices.
{
  my %h = sample(); my %g;
  my @pairs = %h{qw(dog y)};
  show @h{qw(fox x)}, @pairs, delete @h{qw(the z)}, delete %h{qw(and w)};
  @h{qw(a b)} = (8, 9); @g{ keys %h } = values %h;
  for (@h{qw(c d)}) { } my @l = (grep({ defined } @h{qw(e f)}), map({ 1 } @h{qw(g)}), reverse(@h{qw(no)}), join '', @h{qw(nor)});
  show keys %h; show keys %g;
}

# Flat lists.
{
  my %h = sample(); my (%r, %m, %odd); my $copy = {%h};
  %r = reverse %h; %m = (%h, %r, the => 0); %odd = ('odd', @words); %h = (%h, extra => 1);
  show %$_ for \%r, \%m, \%odd, \%h, $copy, { %h, x => 9 }, { 'odd', @words }, { map { $_ => 1 } @words };
}

# Literals of each size, and with a key twice.
{
  show %$_ for { a => 1, b => 2, c => 3, d => 4, e => 5, f => 6, g => 7, h => 8 }, { 2 => 1, 1 => 2, b => 3, 2 => 4, 10 => 5 };
  my %h = (a => 1, b => 2, c => 3, d => 4, e => 5, f => 6, g => 7, h => 8, i => 9, a => 10, j => 11, k => 12);
  my %same = map { $_ % 3 => $_ } 1 .. 100; my %ones = ((k => 1) x 40, a => 1, b => 2, c => 3);
  my ($first, %rest) = (0, sample()); sub named { my %o = (the => 0, z => 1, @_); keys %o }
  show %h; show %same, %ones; show %rest; show named(sample());
}

# Aliases and joined keys.
{
  my %h = sample();
  s/3/three/ for values %h; my $r = \$h{x}; $$r = 9; $h{ 1, 'b' } = 9; $h{@words} = 'count'; $h{ 1.0 } = $h{1.50} = $h{ +undef } = $h{1e21} = 0;
  show map { join '+', split $; } keys %h;
}

# Nested data.
{
  my %t;
  $t{ length $_ }{ substr $_, 0, 1 }{$_}++ for @words; push @{ $t{list}{$_} }, 1 for @words;
  my $v = $t{read}{x}; $v = exists $t{exists}{x}; delete $t{delete}{x}; $v = keys %{ $t{keys} }; $v = keys %{ $t{no} // {} }; $t{n}{n} = keys %t;
  show map { $_, keys %{ $t{$_} } } keys %t; show $t{n}{n};
}

# local.
{
  our %g = sample();
  { local $g{x} = 9; local $g{the}; local @g{ 'a' .. 'm' } = (8, 9); show keys %g }
  show keys %g;
  { delete local $g{fox}; delete local @g{qw(dog x)}; show keys %g }
  show keys %g;
  { local %g = (%g, x => 9); show keys %g }
  { local %g; $g{$_} = 1 for 'a' .. 'f'; show keys %g }
}

# Ties in a sort keep the order of the hash.
{
  my %h = sample();
  show sort { $h{$b} <=> $h{$a} } keys %h; show reverse sort { $h{$a} <=> $h{$b} } keys %h; show((keys %h)[0, -1]);
}

# A loop over keys has its list before it starts.
{
  my %h = sample();
  for my $k (keys %h) { $h{"$k$k"} = delete $h{$k} }
  show keys %h;
}

# A slice of pairs makes its elements where it could change them, and a loop changes them through it.
{
  my (%h, @a); show %h{'y', 'z'}; show keys %h; show %a[2]; show scalar @a;
  my %g = (a => 1); $_ .= '!' for %g{'a', 'b'}; show %g;
}
