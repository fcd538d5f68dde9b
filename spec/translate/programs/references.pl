# References and autovivification.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }
use Data::Dumper;
$Data::Dumper::Sortkeys = 1; $Data::Dumper::Indent = 0; $Data::Dumper::Terse = 1;
sub tree { show Dumper(@_) }

# Writing makes the path.
{
  my ($h, $l, $s, $k, $p, $d);
  $h->{a}[1]{b} = 'x'; $$l[0][0] .= 'y'; $$s = 'z'; @$k{qw(a b)} = qw(c d); push @{ $p->{q} }, 'r'; %$d = (e => 'f');
  tree $h, $l, $s, $k, $p, $d;
}

# Reading makes all but the last step.
{
  my (%h, $r, $e, $d); my $v = $h{a}{b}{c}; $v = $r->[0][0]; $v = exists $e->{a}{b}; delete $d->{a}{b}; $v = defined $h{z}[0];
  if ($h{cond}{x}) { } $v = "$h{text}{x}";
  tree \%h, $r, $e, $d;
}

# Whole containers are made only where they may be written.
{
  my %h;
  for (@{ $h{for} }) { } keys %{ $h{keys} }; my @l = map { 1 } @{ $h{map} }; @l = grep { 1 } @{ $h{grep} }; pop @{ $h{pop} };
  @l = values %{ $h{values} }; sub takes { } takes(@{ $h{argument} }); my $r = \@{ $h{reference} }; $r = $#{ $h{last} };
  @l = @{ $h{slice} }{'k'}; @l = @{ $h{or} || [] }; @l = each %{ $h{each} };
  { no strict 'refs'; @l = @{ $h{copy} }; $r = @{ $h{count} }; @l = sort @{ $h{sort} }; @l = %{ $h{flat} } }
  tree \%h;
}

# Elements are made by for, map, references and changes.
{
  my %h;
  for ($h{for}) { } my @l = map { 1 } $h{map}; my $r = \$h{reference}; sub ignores { } ignores($h{no}, @h{'slice'});
  $h{subst} =~ s/a/b/; $h{match} =~ /a/; chomp $h{chomp}; $h{and} &&= 1; @l = sort @h{'sorted'}; undef $h{undef}; $h{count} =~ tr/a//;
  show sort keys %h;
}

# Every way to dereference.
{
  my ($l, $h, $s, $c) = ([1, 2, 3], { a => 1, b => 2 }, \'s', sub { "c@_" }); my $ll = \$l;
  show $$l[0], ${$l}[1], $l->[-1], @$l[0, 1], @{$l}[2], $#$l, $$$ll[0], $$ll->[1], $$h{a}, @$h{qw(a b)}, %$h{'a'}, %$l[0], $$s, &$c(1);
  show $l->@*, $l->$#*, $l->@[0, 1], $h->@{'b'}, $h->%{'a'}, $l->%[1], $s->$*, scalar $h->%*, $ll->$*->[0], [4, 5]->[1], { k => 6 }->{k};
  push $l->@*, 4; ($l->@[0, 1]) = (8, 9); show @$l;
}

# Assigning to a container keeps its identity.
{
  my (@a, %h); my ($ra, $rh) = (\@a, \%h);
  @a = (1, 2); %h = (k => 1); show @$ra, %$rh;
  @$ra = reverse @a; %$rh = (); show @a, scalar %h;
  @a = (); undef %h; push @a, 3; $h{n} = 4; show @$ra, %$rh;
  @a = sort { $b <=> $a } @a, 5; @a = grep { $_ } @a; @a = split //, '@a'; show @$ra;
}

# References to scalars.
{
  my $v = 1; my ($p, $q) = (\$v, \$v); my $pp = \$p;
  $$p++; $$$pp *= 5; my @fresh = map { \my $x } 1, 2; my $copy = \"$v"; $v++;
  show $v, $$q, $p == $q, $fresh[0] == $fresh[1], $$copy, ref $pp, ref \@fresh, ref \&tree;
}

# Rows that are shared, and rows that are not.
{
  my @shared = ([0]) x 2; my @own = map { [0] } 1, 2; my @grid;
  $shared[0][0] = $own[0][0] = 1; $grid[$_][$_] = "g$_" for 0, 1;
  show $shared[1][0], $own[1][0]; tree \@grid;
}

# A cursor that walks down.
{
  my %root; my $at = \%root; $at = $at->{$_} //= {} for qw(a b);
  my $tree; my $slot = \$tree; $slot = \$$slot->{$_} for qw(x y); $$slot = 'leaf';
  my $list; $list = { value => $_, next => $list } for qw(p q);
  for (my $n = $list; $n; $n = $n->{next}) { print $n->{value} }
  tree \%root, $tree;
}

# A variable that is vivified in a sub, a loop or a closure.
{
  sub fills { $_[0]{k} = 'v' } sub fills_copy { my $r = shift; $r->{k} = 'v' }
  my ($p, $q, $c, @l); fills($p); fills_copy($q); @l = (undef); $_->[0] = 'e' for @l; sub { push @$c, 'c' }->();
  tree $p, $q, \@l, $c;
}
