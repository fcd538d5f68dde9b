# Perl whose meaning hangs on precedence, or on one of perl's guesses. Each case is compiled by itself, and never run.
$a + $b * $c ** -$d ** $e . $f x $g - $h % $i / $j << $k;
$a || $b && $c | $d ^ $e & $f == $g < $h >> $i // $j;
$a = $b += $c ? $d = 1 : $e ? $f : $g .. $h; $a ? $b : $c = 1;
not $a || $b and $c or $d xor $e; $x = not($a) || $b; $x = !$a =~ $b; $x = -$a ** $b; $x = ~$a + \$b;
$x = $a < $b <= $c == $d != $e; $x = $a lt $b cmp $c; $x = ++$a ** 2 + $b-- - --$c;
# ---
$a **= $b ||= $c &&= $d //= $e .= $f <<= $g %= $h ^= $i; $x = $a x3; $a x= 3; @x = ($a) x $b; @x = qw(a b) x $b;
# ---
$x = shift // 1; $x = shift || 1; $x = pop . 'a'; $x = shift->{a}; $x = time - 1; $x = time / 2; $x = rand - $a; $x = lc shift . $a;
$x = wantarray ? 1 : 2; $x = __PACKAGE__->new; $x = length $a . $b < 3; $x = ref $a eq 'x'; $x = lc($a) . $b; $x = undef // $a;
# ---
$x = -e $a && -d _; $x = -s($a) . $b; $x = -f -r $a; $x = -t ? 1 : 2; %x = (-e => 1, -foo => 2); $x = -foo;
# ---
print $a, $b or die; print($a) . $b; print +($a) . $b; push @a, $b and $c; @x = (1, sort $a, $b); return ($a) + 1;
# ---
print $fh $a; print $fh -1; print $a - 1; print $a-1; print $a *$b; print $a <$b; print $a %$b; print $fh %h; print $a % $b;
print $fh /a/; print $a / $b; print $a x 3; print $fh lc $a; print $a if $b; print $fh ($a); print $a [0]; print $$fh "a";
print $fh .5; print $a . 5; print $fh \$a; print {$a{b}} $c; print $a <<3 if 0;
3
print($fh "a"); printf $fh "%d", 1; print $a ? 1 : 2; print $a->b; exec $a $b; system { $a } @b;
# ---
print STDERR $a; print OUT; print OUT ($a); print STDERR("a"); print Foo->bar; print foo($a); printf OUT "%d", 1; print OUT -1;
# ---
use List::Util (); $x = List::Util::first { $_ } @a; print List::Util::sum @a;
use POSIX; open out, $a; print out "a"; print LOG $a; print INT_MAX; print INT_MAX - 1; print floor $a; print out;
# ---
@x = sort by_name @a; @x = sort by_name(@a); @x = sort(by_name(@a)); @x = sort(by_name @a); @x = sort $by @a; @x = sort keys %a;
@x = sort { $b <=> $a } @a; @x = sort +f(@a); @x = sort(map { $_ } @a); @x = sort Foo->all; @x = reverse sort @$a;
# ---
@x = map { $_ => 1 } @a; @x = map { lc, 1 } @a; @x = map { a => 1 }, @a; @x = map { "a" => 1 }, @a; @x = map { A, 1 }, @a;
@x = map {; a => 1 } @a; @x = map { +{ %$_ } } @a; @x = map {{ %$_ }} @a; @x = map {}, @a; @x = map +($_, 1), @a;
@x = map { "a$_" } @a; @x = map { 1, 2 }, @a; @x = grep /a/, @a; @x = grep(!/a/ => @a); @x = map { q(a) => 1 }, @a; @x = map { ($_) x 2 } (1, 2);
# ---
$x = sub { { a => 1 } }; $x = sub { { %$a } }; $x = sub { { $a => 1 } }; $x = sub { {} }; $x = sub { { @_ } }; $x = sub { { 'a', 1 } };
# ---
$x = $$a[0] + $$a{b} + ${$a}[0] + $a->[0][1]{c}(2)[3] + $$$a[0] + $$a[0]->[1] + ${a} + ${a[0]} + ${ a{b} } + $ a [1];
@x = (@$a[0], @{$a}{b}, @a[1, 2], @a{'b', 'c'}, %a{b}, %a[0], %$a{b}, $#a, $#$a, $#{$a}, $#{a}, @{shift}, @{+shift}, @{ f(); $a });
@x = ($a->@*, $a->%*, $a->$*, $a->$#*, $a->@[0], $a->@{b}, $a->%{b}, $a->&*, $a->**, (f())[0][1], qw(a b)[0], *a{IO}, *$a, *{"a"});
# ---
@x = ($_, $1, $10, $&, $', $+{a}, $-[0], @-, $^W, ${^WARNING_BITS}, $$, $0, $;, $/, $\, $,, $", $!, $@, $::a, $a::b, $a'b, $#+);
# ---
$x = $h{a} . $h{ -a } . $h{+a} . $h{shift} . $h{+shift} . $h{s} . $h{y} . $h{1, 2} . $h{a::b} . $h{v1} . $h{q(a)} . $h{1.0};
%x = (if => 1, s => 2, y => 3, q => 4, time
  => 5, v1 => 6, x => 7, and => 8);
# ---
&f; &f(); &$a; &$a(1); &{$a}(1); $a->(); $x = \&f; $x = \&f(); $x = \&$a; $x = defined &f; $x = exists(&f); undef &f; goto &f;
# ---
sub none() { f() } sub one($) { } sub maybe(;$) { } sub many { } sub code(&@) { } sub array(\@) { }
$x = none + 1; $x = none / 2; @x = (one $a, $b); $x = one $a < 1; @x = (maybe $a, 1); @x = (many $a, $b); $x = many -1;
code { $a } $b, $c; code(sub { $a }); @x = (array @a, $b); $x = many / a /; $x = later - 1; $x = later -1; many->b; many { a => 1 };
# ---
use constant A => 1; use constant { B => 2, C => 3 }; use subs 'time'; $x = A + B * C; $x = time -1; $x = CORE::time -1;
# ---
sub say { } sub fc { } sub length { } say $a, $b; @x = (fc $a, $b); @x = (length $a, $b); CORE::say $a;
# ---
use feature qw(say fc state); say $a; @x = (fc $a, $b); state $n = 1; { no feature 'say'; say($a); } sub say { }
# ---
$x = new Foo; $x = new Foo::Bar(1, 2), 3; $x = new Foo 1, 2; $x = new $a(1); $x = new $a(1) . $b; $x = method $a->b; $x = method $a - 1; $x = new Foo::; $x = method $a 1; $x = method { $a{b} } 1;
$x = Foo::->new; $x = $a->$b(1)->SUPER::c->$$d; $x = 'Foo'->new->s; flush STDOUT;
# ---
sub known { } package Known; package main; sub main::loud { } $x = loud Known->new; $x = loud Unknown->new; $x = loud Known => 1; loud STDERR 1;
# ---
@x = (1_000, 0x1F, 0b11, 017, 0o17, 1.5e3, .5, 1., 1e-7, 0x1.8p0, 9007199254740993, 18446744073709551615, 1 .. 2, 1.2.3, v65, 1 .5);
# ---
@x = ('a\'b\\c\d', q{a{b}\}}, q #
 (a), q#a#, "\t\e\0\101\x41\x4\x{263a}\o{101}\cA\c?\N{U+41}\q\$\@", qw(a\)b c\\d), qq'$a', "a@ b@");
# ---
@x = ("$a $a[0] $a[-1] $a[$b + 1] $a{b} $a{'b'}{c}[0] $a->[0] $a->{b}->[1] $$a[0] $$a ${a}[0] ${a[0]} ${\ $a} $a->b $a-> $a:", "$a::b $a's");
@x = ("@a @a[0, 1] @{a}[0] @$a @{$a}{b} @{[ f(\"a\") ]} $#a $#{$a} $a->@* $& $1a $$. $a\[0] $a{\"b\"} $a(1) $a[0](1)");
use feature 'postderef_qq'; @x = ("$a->@* $a->$#* $a->@[0] $a->$* $a->%*");
# ---
@x = ("\U$a\E$b", "\L\u$a$b\E$c", "\u$a$b", "\Q$a\U$b\E$c\E$d", "\L$a\U$b\E$c", "a\E$a", "\U\l$a");
# ---
/a$/; /(a$|b$)/; /$a[0]/; /$a[abc]/; /$a[^b]/; /$a[$b]/; /$a[-1]/; /$a[0-9]/; /$a[\w.]/; /$a{b}/; /$a{2}/; /$a{1,2}/; /$a->[0]/; /@a/; /a@-/;
m{a\{b}; m|a\|b|; m'$a'; /a\/b/gi; /\Q$a\E.\$b/; m?a?; /a # $b
 $c [#] $d/x; /(?#$a)$b/; qr/$a/i; $a =~ $b; $a !~ /b/; $a =~ (/b/); $a =~ "b" . $c; @x = split /,/, $a; @x = split ' '; @x = split //, $a;
# ---
s/a/$b\n/g; s{a} {b}; s(a)/b/; s'a'$b'; s/(a)/\1/; s/a/$b + 1/e; s/a/f(); $b/ee; s/a/$b \/ 2/e; $x = $a =~ s/a/b/r; s#a#b#; s/a//;
tr/a-z/A-Z/; $a =~ y/a\/b//d; tr[a] [b]r; tr'a-c\n'1234\\';
# ---
f(<<A, <<'B', <<"C D", <<~E . 'x'); g();
a $a
A
b $b\n\\
B
c "@c"
C D
    e

     $e
    E
s/a/<<F/e; $x = "@{[ <<G ]}" . "one
f
F
g
G
two";
# ---
$x = <FH>; $x = <$fh>; $x = <>; $x = <<>>; $x = $a <$b; while (<FH>) { f() } $x = `ls $a`; $x = qx'$a'; $x = eof; $x = eof(); $x = eof FH;
# ---
my ($a, undef, @b) = @_; my %c; our $d = 1; local $e = 1; local ($f, $g); local $h{a}, $i; $x = $c ? my $j : $e; my $k = my $l = 1;
# ---
if ($a) { f() } elsif ($b) { g() } else { h() } unless ($a) { f() } else { g() } f() if $a; f() unless $a; f() for @a, @b;
A: while ($a) { next A; last; redo A if $b; next $c } continue { f() } until ($a) { f() } while () { last } do { f() } until $a;
for (my $i = 0; $i < 1; $i++) { f() } for (;;) { f() } for my $i (1 .. 2) { f() } for $i (@a) { f() } B: { f() } continue { g() } goto B;
# ---
$x = do { 1; $a } + 1; $x = do $a; $x = eval { $a } || 1; $x = eval $a . $b; eval; require Foo::Bar; require $a . $b; require 5.006;
# ---
use v5.36; no strict; $x = sub ($p, $q = $p + 1, $=, @) { $p }; $x = sub :prototype($) ($r) { $r }; $x = $a isa Foo && $b; $x = $a |. $b &. ~.$c;
for my ($k, $v) (%h) { f() } my sub g($s) { } g $a, $b;
# ---
use feature 'try'; no warnings; try { f() } catch ($e) { g() } $x = $a |.5; $x = sub ($$) { 1 }; $x = sub : lvalue { $a };
# ---
f();

=head1 Text

g();

=cut

$x
=length $a;
if ($a) { f() }

=pod

=cut
else { g() }
# ---
use utf8; my $é = 'é'; $x = "$é–$é\é"; $x = $h{é}; %x = (é => qw(à 字));
# ---
$x = 'é'; { use utf8; $x = 'é字'; } $x = "é";
