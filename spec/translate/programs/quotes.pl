# Every way to write a string.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }
my ($s, @a, %h) = ('str', 1, 2, 3);
%h = (k => 'v', 'a b' => 'spaced', list => [4, 5], code => sub { "called(@_)" });
my $r = \%h;

# Delimiters.
{
  show 'a\'b\\c\n', q(a (nested) b), q{\{ \}}, q<a<b>>, q!x\!y!, q #comment
    [late], qq{$s {$s}}, qq'$s', qq|a\|b|, qw(a 'b' \\ c\d), qw/ /, q=eq=;
}

# Escapes.
{
  show map { sprintf '%vd', $_ } "\t\n\r\f\b\a\e\0", "\x41\x4\x{42}\xg", "\101\18\o{103}", "\cA\c?\cz", "\$\@\"\\\q";
}

# Changes of case.
{
  my $m = 'mIx.eD';
  show "\U$m\E$m", "\L$m", "\u$m", "\l\U$m", "\u\L$m\E!", "\L\u$m", "\Q$m\E.", "\Q\U$m\E.\E.", "a\Ub\LC\Ed", "\F$m";
}

# Elements and slices.
{
  my $i = 1;
  show "$a[0] $a[-1] $a[$i] $a[$i+1] $a[$#a] $a[-$i] $#a $#{a} @a[0,1] @a[1..$#a] @h{'k','a b'} $h{k} $h{'a b'}";
  show "$r->{k} $$r{k} ${$r}{k} $r->{list}[0] $r->{list}->[1] @{$r->{list}} $#{$r->{list}} $h{list}[-1] @$r{'k'}";
  show "${s}x @{a} ${a[1]} ${h{k}} ${ s } $s\[0] ${s}[0] $s\->[0] $s-> $s->m $s: $s. a\@b.c @ x";
}

# Code inside a string.
{
  use feature 'postderef_qq';
  my $l = [7, 8];
  show "@{[ map { $_ * 2 } @a ]} ${\ ($s x 2)} @{[ $r->{code}->('x') ]} $l->@* $l->$#* $l->@[0] $a[ $a[0] ]";
}

# Names with a package.
{
  $Other::name = 'other'; @Other::list = (1, 2); $main::top = 'top';
  show "$Other::name @Other::list $Other::list[1] $::top ${Other::name}s ${s}::x";
}

# Here-documents.
{
  print <<A, <<'B', <<"C D" . "tail\n";
plain $s\t@a
A
raw $s\t\\
B
quoted $h{k}
C D
  print lc(<<~X), <<~'Y';
      Indented $s
        more

      back
      X
    raw $s
    Y
  my %t = (text => <<E, after => 1);
E
  show @t{qw(text after)};
  print <<`SH`;
echo $s
SH
}

# Barewords before a fat comma and in braces.
{
  sub name { 'called' }
  my %b = (name => 1, -opt => 2, name() => 3, if => 4, y => 5, s => 6, 007 => 7, 1.50 => 8, v1 => 9, +name, 10);
  show map({ "$_=$b{$_}" } sort keys %b), $b{name}, $b{+name}, $b{name()}, $b{-opt}, $b{y}, $b{ s }, -name => -bare;
}

# Numbers and versions.
{
  show 1_000, 0x1f, 0b101, 017, 0o17, 1e3, 1.50, .5, 1., 1E-7, 0x1p4, -0.0, 1e21, 123456789012345678, sprintf('%vd', 1.22.133), v65.66;
  show __PACKAGE__, __LINE__, __FILE__ eq $0 ? 'own name' : __FILE__;
}

# In patterns.
{
  my ($dot, $n, $re) = ('a.c', 2, qr/b+/i);
  show map { $_ ? 1 : 0 } scalar('abc' =~ /^$dot$/), scalar('abc' =~ /^\Q$dot\E$/), scalar('aa' =~ /^a{$n}$/),
    scalar('aBc' =~ /a${re}c/), scalar('v' =~ /^$h{k}$/), scalar('2' =~ /$a[1]/),
    scalar('x' =~ /x$|y/), scalar('1 2 3' =~ /^@a$/), scalar('a/b' =~ m{a/b}), scalar('a|b' =~ m|^a\|b$|), scalar('$s' =~ m'\$s');
  show $re, qr/x/msix, ref $re;
}

# In replacements.
{
  local $_ = 'abc';
  show s/b/$s/r, s'b'$s'r, s{b} {[$&]}r, s(b)<\U$&x>r, s/(b)/\1\1/r, s/(b)/${1}1/r, s/b/\//r, s/b/$a[0] + 1/er, s/b/@a/r, s/b/\$&/r;
}

# Transliteration.
{
  local $_ = 'hello, world';
  show tr/a-y/b-z/r, tr/a-z//, tr/a-z//cdr, tr/lo/x/r, tr/lo/x/dr, tr/a-z//sr, y/a-z/_/csr, tr[a\-e][123]r, tr/\x20/\n/r;
}
