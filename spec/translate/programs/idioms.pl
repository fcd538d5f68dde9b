# Lines as scripts have them, where a plain JavaScript form is close but wrong.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }

# A counter that starts undefined, or as text.
{
  my ($max, $min, $total, %n, @n);
  for (qw(5 12 007 3.0)) { $max = $_ if !defined $max || $_ > $max; $min = $_ if $_ < $min or not defined $min; $total += $_; $n[ $_ % 2 ]++ }
  my $id = '007'; $id++; my $next = $id + 1; my $none; my $count = 0; $count = $none if $total;
  show $max, $min, $total, @n, $id, $next, $count, $count + 1;
}

# Numbers that are joined, and strings that are added.
{
  my ($i, $j) = (1, 2); my $s = ''; my $f = 0.1 * 3; my $tiny = 1 / 1e7; my $big = 2**80; my $whole = 6 / 2;
  $s .= $i + $j; $s .= $f; my %h = ($f => 1, $whole => 2, $tiny => 3);
  show $i . $j, $i . $j + 1, "$i$j" + 1, $s, "$f $tiny $big $whole", join(',', $f, $tiny), sort(keys %h), length $f, $f eq '0.3', $f == 0.3;
}

# The string "0".
{
  my $s = sprintf '%d', 0; my $joined = join '', 0; my ($field) = split /,/, '0,1'; my $r = '' . 0; my $up = uc '0';
  show $s || 'f', $joined ? 't' : 'f', !$field, $r && 't', (grep { $_ } $up, 'a'), 'a0' =~ /(\d)/ && $1 ? 't' : 'f';
  $s ||= 'default'; print "never\n" while $joined; show $s;
}

# Groups that did not take part, and empty matches.
{
  if (my ($sign, $digits, $rest) = '12' =~ /^(-)?(\d+)(.*)$/) { show $sign, $digits, $rest, "[$sign]", length $sign, defined $sign }
  if ('b' =~ /(a)|(b)/) { show "$1-$2", $1 . 'x', $1 eq '', $1 + 1, uc $1, $3 }
  my %pairs = 'a=1,b=' =~ /(\w)=(\d)?/g; show map { $_, $pairs{$_} } sort keys %pairs;
  my $count = () = 'aaa' =~ /a*?/g; (my $t = "a\n") =~ s/$/!/g; show $count, $t, "a\n" =~ /a$/, "a\rb" =~ /a.b/, "\xA0" =~ /\s/;
}

# What s/// and tr/// give.
{
  my $s = 'aaa'; my $n = 100; my $none = $s =~ s/x//; my $all = $s =~ s/a/b/g; $n =~ s/0/1/; my $u; $u =~ s/^/new/;
  1 while $n =~ s/^(\d+)(\d)/$1,$2/; my $with = '$&\\1'; $s =~ s/b/$with/;
  show $none, $all, $s, $n, $u, $s =~ tr/b//;
}

# Past the ends of an array.
{
  my @a = (1, 2); my @e; my $i = -1;
  show $a[2] + 1, $a[$i], "[$a[5]]", $e[-1], $e[$#e], shift(@e) . 'x', pop(@e) + 1, $a[2] == 0, $a[2] eq '', $a[2] < 1;
  my ($x, $y, $z) = @a; show $z * 2, "$z", $z . $y; my @s = @a[1 .. 3]; show scalar @s, @a[-2 .. -1], @a[1 .. 0];
  for (my $k = 0; $k <= @a; $k++) { print $a[ $k - 1 ] + $a[$k], ' ' } show;
}

# A variable that is set in one branch.
{
  for my $flag (0, 1) { my ($n, $s, $r); if ($flag) { ($n, $s, $r) = (1, 'a', [1]) } show $n + 1, $s . 'x', length $s, $r && @$r, $n == 0, $s lt 'a' }
}

# A sub that sometimes gives nothing.
{
  sub find { for my $v (@_) { return $v if $v > 1 } return } sub half { my $n = shift; return unless $n; $n / 2 } sub yes { return 1 if shift; return 0 }
  my %h = (found => find(1), next => 2); my @l = (half(0), half(4)); my $v = half(0);
  show map({ "$_=$h{$_}" } sort keys %h), scalar @l, $v, half(0) + 1, half(0) . 'x', yes(0), yes();
}

# A sub that is called with several kinds of argument.
{
  sub plus { my ($p, $q) = @_; $q = 10 unless defined $q; $p + $q } sub same { my ($p, $q) = @_; $p eq $q } sub size { my $v = shift; ref $v ? scalar @$v : length $v }
  show plus(1, 2), plus('1', '2'), plus(1), plus(1 == 1, undef), same(1, '1'), same(1.0, '1.0'), same(undef, ''), size([1]), size(100);
}

# A parameter that is changed, and an array that is passed and changed.
{
  my @data = (1, 2);
  sub drains { my @own = @_; @data = (); "@own" } sub grows { my ($n, $list) = @_; $n++; push @$list, $n; $list = []; $n }
  my ($n, $list) = (1, []); show drains(@data), grows($n, $list), $n, @$list;
}

# A variable that changes while a list is being built.
{
  my @stack = (1, 2, 3); my @saved = ([@stack], \@stack); my @copy = @stack; my @sorted = sort { $b <=> $a } @stack; my @back = reverse @stack;
  push @stack, pop(@stack) - pop(@stack); push @stack, @stack;
  show "@{$saved[0]}", "@{$saved[1]}", "@copy", "@sorted", "@back";
}

# A sub that returns its array, whose caller changes the result.
{
  my @own = (2, 1); my %own = (k => 1); sub own { @own } sub own_pairs { %own } sub arguments { @_ }
  my @got = own(); push @got, 3; my $r = [own()]; shift @$r; my @again = arguments(@own); $again[0] = 9; my %got = own_pairs(); $got{k}++;
  for my $v (own()) { push @own, 0 if @own < 5 }
  show @own, %own;
}

# Sorting by default is by string.
{
  my @n = (10, 9, 2); my %h = map { $_ => 1 } @n;
  show sort(@n), (sort { $a <=> $b } keys %h)[-1] + 1, map({ $_ + 1 } sort keys %h), sort { lc $a cmp lc $b or $a cmp $b } qw(b A a B _);
}

# A loop counter that is changed, or kept.
{
  for (my $i = 0; $i < 6; $i++) { $i += 2 if $i == 1; print $i }
  my $i; for ($i = 10; $i > 1; $i /= 4) { } my $step = '2'; for (my $k = '1'; $k < 6; $k += $step) { print $k }
  my ($from, $to) = split /-/, '9-11'; print for $from .. $to; for (my $s = 'x'; $s ne 'ab'; $s++) { print $s }
  show $i;
}

# The same name for a scalar, an array, a hash and a sub.
{
  my $v = 's'; my @v = ('a'); my %v = (0 => 'h'); sub v { 'sub' } my $v2 = [5]; my $my_v = 1; my $myV = 2;
  { my $v = "$v$v[0]$v{0}"; { my @v = ($v, @v); show @v, v(), $$v2[0], $my_v, $myV } }
}

# Printing lists.
{
  my @l = (1, undef, 1 == 0, 0.5, 1e100); my @nested = ([]); my $ok = print '';
  print @l, "\n"; print "@l\n"; print join(':', @l), "\n"; print +(1 + 2) * 3, "\n"; printf "%s %s %d%%\n", 'short'; print STDOUT $ok, "\n";
  my $format = '100%'; printf "$format\n"; print '-' x 3 . "\n"; print reverse("a\n", 'b');
}

# Assignments inside conditions.
{
  my %h = (a => 0); my @q = ([1], [2]);
  if (defined(my $v = $h{a})) { show $v } if (my @found = grep { $_ } values %h) { } else { show scalar @found }
  while (my ($head) = @{ shift @q or [] }) { print $head } (my $n = @q) or print 'empty'; my $x = my $y = 3; $y++;
  unless ((my $w = 2) > 3) { show $n, $x, $y, $w }
}

# Records whose fields come and go.
{
  my $r = { name => 'n', size => 1 }; my @all = ($r, { name => 'm' }); my $field = 'size';
  $_->{size} += 1 for @all; delete $r->{name}; $r->{$field} .= 'k'; $r->{extra}{deep} = 1;
  show map { my $e = $_; map { ref $e->{$_} || "$_=$e->{$_}" } keys %$e } @all;
  show exists $r->{name}, "[$r->{name}]", $all[1]{missing} + 1;
}

# A recursive sub with shared state.
{
  my (@path, %done); my %edges = (a => [qw(b c)], b => ['c'], c => ['a']);
  sub visit { my $node = shift; return if $done{$node}++; push @path, $node; visit($_) for @{ $edges{$node} }; print "$node:$_ " for scalar @path; pop @path }
  visit($_) for sort keys %edges; show %done;
}

# Reading, with chomp, split and a last line that has no end.
{
  open my $in, '<', \"# c\n a  1 \n\nb\t2\r\n0" or die;
  while (<$in>) { chomp; s/#.*//; next unless /\S/; my ($k, $v, @more) = split; show $., $k, $v, scalar @more, length }
  show $_, eof $in;
}

# A closure over a loop's $_, and a nested map.
{
  my @subs = map { my $n = $_; sub { "$n$_" } } 1, 2;
  show map({ $_->() =~ /^(\d)CODE/ } @subs), map { my $o = $_; map { "$o$_" } grep { $_ ne $o } qw(a b) } qw(a b);
  for (qw(x)) { my @l = (map({ uc } qw(p)), $_, sort { $a cmp $b } $_, 'a'); show @l }
}
