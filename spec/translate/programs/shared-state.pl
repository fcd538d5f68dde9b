# Everyday code in which state is shared: matches, handles, objects and containers.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }

# A match in a failed condition, read in the else branch or later.
{
  'old' =~ /(o)/;
  if ('x' =~ /(y)/) { } else { show $1 }
  if (('x' =~ /(y)/ ? "[$1]" : 'no') eq 'no') { show $1 }
  unless ('x' =~ /(x)/) { } else { show $1 }
  my $ok = 'z' =~ /(q)/; show $1;
}

# A match that guards the rest of a loop or a sub.
{
  for my $w (qw(a1 b c3)) { next unless $w =~ /(\d)/; $w =~ /(c)/; print $1; (my $c = $w) =~ s/(z)//; print $1 }
  sub parts { $_[0] =~ /(\w)=(\w)/ or return; my %h = ($1 => $2); lc($1) =~ /(k)/ and return "$1$2"; "$1$2" }
  show parts('a=1'), parts('k=2'), parts('');
}

# Patterns in variables, and /o.
{
  for my $p (qw(a b)) { print 'a' =~ /$p/ ? 1 : 0, 'a' =~ /$p/o ? 1 : 0 }
  my @res = map { qr/^$_(\d)/i } qw(a b); for my $re (@res) { print $1 if 'B2' =~ $re }
  my $text = '\d+'; my $alt = join '|', map quotemeta, 'a.b', 'c'; my %map = ('a.b' => 1, c => 2); (my $s = 'a.b c axb') =~ s/($alt)/$map{$1}/g;
  show 'x12' =~ "($text)", $s, 'a b' =~ / a \  b # comment
    /x;
}

# A handle that is read in a nested loop, and $. of each.
{
  open my $p, '<', \"1\n2\n"; while (my $l = <$p>) { open my $q, '<', \"a\nb\nc\n"; 1 while <$q>; print $. } show;
  open $p, '<', \"h\nx\ny\n"; <$p>; my ($first, $second, $third) = <$p>; show $first, $third;
}

# The arguments of printf, join and push are read in order.
{
  my @q = (1 .. 9); my %h;
  printf "%s %s\n", shift @q, scalar @q; push @q, shift @q, scalar @q; $h{ shift @q }{ shift @q } = shift @q; $q[$#q] = pop @q;
  show @q, map { $_, %{ $h{$_} } } keys %h;
}

# Nested subscripts that make what the other side counts.
{
  my (%h, @a); $h{a}{ keys %h } = 1; $a[@a][@a] = 1; push @{ $h{b} }, scalar keys %h; $h{c}{n} += keys %h; $h{d} = exists $h{d} ? 1 : 0;
  show keys %{ $h{a} }, scalar @{ $a[0] }, @{ $h{b} }, $h{c}{n}, $h{d};
}

# An object whose method changes it while it is read.
{
  package Stack { sub new { bless { items => [] }, shift } sub push { my $s = shift; push @{ $s->{items} }, @_; $s } sub pop { pop @{ $_[0]{items} } }
    sub size { scalar @{ shift->{items} } } sub items { @{ $_[0]{items} } } sub keys { sort keys %{ +shift } } sub get { 'own get' } sub constructor { 'own' } sub toString { 'own' } }
  my $s = Stack->new->push(1, 2, 3); my $count = $s->items;
  show $s->pop - $s->pop, $s->size, $count, $s->keys, $s->get, $s->constructor, $s->toString, ref $s, exists $s->{items}, "$s" =~ /^Stack=HASH/;
}

# Class data, and a constructor that is called on an object or with &.
{
  package Tally { my $made = 0; our %by_name; sub new { my $c = shift; $made++; $by_name{ $_[0] } = bless { name => $_[0] }, ref $c || $c } sub made { $made } sub name { $_[0]{name} } }
  my $t = Tally->new('a'); my $u = $t->new('b'); my $v = Tally::new('Tally', 'c'); my $clone = bless {%$t}, ref $t;
  show(Tally->made, $u->made, Tally::name($v), $clone->name, Tally::name({ name => 'plain' }), map { $_->name } values %Tally::by_name);
}

# $@ and $! after later work.
{
  sub cleans { eval { 1 } } eval { die "first\n" }; my $saved = $@; cleans(); show $saved, $@;
  my $r = eval { die { code => 1 } } || 'fallback'; show $r, $@->{code}; eval { warn_free() }; sub warn_free { 1 } show $@;
  for my $n (1, 0) { my $v = eval { 6 / $n }; show $v, $@ ? 'error' : 'none' }
}

# Large whole numbers that a double holds.
{
  my $n = 2**31; my $m = 4294967296 * 1000; my $hash = 5381; $hash = ($hash * 33 + ord()) % 4294967296 for split //, 'some longer text';
  my $crc = 0xFFFFFFFF; $crc = ($crc >> 1) ^ ($crc & 1 ? 0xEDB88320 : 0) for 1 .. 8;
  show $n | 1, $n + $n, $m % 7, int($m / 3), $hash, $crc, sprintf('%x %d %08b', $crc, -$m, 5), ~$n & 0xFFFFFFFF, 1e15 - 1;
}

# Hashes and arrays in conditions and strings.
{
  my (%h, @a); my $r = []; show %h ? 1 : 0, @a ? 1 : 0, $r ? 1 : 0, @$r ? 1 : 0, $#a ? 1 : 0, @a . '', @a == 0, !@a, "@{[ %h ]}", "%h", @a + %h;
  @a = (0); %h = (0 => 0); show %h ? 1 : 0, @a ? 1 : 0, $#a ? 1 : 0, (@a) x @a, @a . %h, 1 .. @a;
}

# Emptying and refilling while a loop or a reference holds on.
{
  my (@rows, @row); for my $v (1 .. 4) { push @row, $v; if (@row == 2) { push @rows, [@row], \@row; @row = () } }
  my (%rec, @recs); for my $v (1, 2) { %rec = (v => $v); push @recs, {%rec}, \%rec }
  show map({ "@$_" } @rows), map { $_->{v} } @recs;
}

# A do block and a nested conditional as values.
{
  for my $n (0 .. 2) {
    my $v = do { if ($n == 0) { 'zero' } elsif ($n == 1) { my $t = 'one'; uc $t } }; my @l = do { $n ? ($n) x $n : () }; my $last = do { ($n, 9) };
    show $v, @l, $last, do { }, scalar do { my @e = (1, 2) };
  }
}
