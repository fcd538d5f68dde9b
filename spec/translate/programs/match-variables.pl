# The scope of $1, and pos.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }

# A failed match leaves them.
{
  'abc' =~ /(b)/; 'xyz' =~ /(q)/;
  show $1, $`, $&, $', $+, "@-", "@+", $2;
}

# A block gives them back.
{
  'outer' =~ /(o\w)/;
  { 'inner' =~ /(i\w)/; show $1 }
  show $1;
  if (1 == length 'x') { 'then' =~ /(t\w)/; show $1 }
  show $1;
}

# A match in a condition lasts past its statement.
{
  'old' =~ /(old)/;
  if ('new' =~ /(new)/) { show $1 }
  show $1;
  print "hit\n" if 'mod' =~ /(mod)/;
  show $1;
}

# A sub sees its caller's, and does not change them.
{
  sub peek { $1 } sub own { 'own' =~ /(own)/; $1 }
  'caller' =~ /(call)/;
  show peek(), own(), $1, peek();
}

# A sub whose match fails sees its caller's.
{
  sub tries { $_[0] =~ /(\d+)/; $1 }
  'word' =~ /(w)/;
  show tries('none'), tries('a12');
}

# A failed match in the next round of a loop.
{
  'start' =~ /(s)/;
  for my $w (qw(a1 b c3 d)) { $w =~ /(\d)/; print $1 }
  show $1;
}

# Either of two matches.
{
  for my $w (qw(a1 2b --)) { show $1, $2 if $w =~ /^([a-z])(\d)/ || $w =~ /^(\d)/ }
  for my $w (qw(ab ac)) { show $1 if $w =~ /(a)/ && $w !~ /(b)/ }
  for my $w (qw(ab)) { show $1 if $w =~ /(a)/ && $w =~ /b/ }
}

# Recursion keeps a copy for the caller's own pattern.
{
  sub letters { my $s = shift; return '' unless $s =~ /^(.)(.*)/; my ($c, $rest) = ($1, $2); letters($rest) . $c }
  show letters('abc');
}

# Named groups.
{
  '2024-05' =~ /(?<year>\d+)-(?<month>\d+)(?<day>-\d+)?/;
  show $+{year}, $+{day}, join(',', sort keys %+), exists $+{day}, "$+{month}", $#+, $#-;
}

# A substitution sets them, and split does not.
{
  my $s = 'a1b2';
  $s =~ s/(\d)/<$1>/g; show $1, $s;
  my @f = split /(,)/, 'x,y'; show $1;
  my @all = 'p1q2' =~ /([a-z])/g; show $1;
}

# Matches inside a replacement.
{
  sub wrap { my $t = shift; $t =~ s/(.)/[$1]/g; $t }
  (my $s = 'ab-cd') =~ s/(\w+)/wrap($1) . $1/ge;
  (my $t = 'a1 b2') =~ s{(\w)(\d)}{ my $l = $1; $2 =~ /(1)/ ? "$l-one$1" : "$l-other$1" }ge;
  show $s, $t;
}

# Matches in map and grep.
{
  'keep' =~ /(k)/;
  show map { /(\d)/ ? $1 : 'none' } qw(a1 b c2);
  show map { /^(\w)=(\w)/ } qw(a=1 bad b=2);
  show $1;
}

# pos belongs to the variable.
{
  my $s = 'aXbXc'; my $t = $s;
  $s =~ /X/g; show pos $s, pos $t;
  $s =~ /X/g; show pos $s;
  $s =~ /X/gc; show pos $s;
  $s =~ /X/g; show pos $s;
  pos($s) = 3; $s =~ /\G(.)/g; show $1, pos $s;
}

# An assignment resets pos, even of the same text.
{
  my $s = 'aaa';
  $s =~ /a/g; $s = 'aaa'; show pos $s;
  $s =~ /a/g; $s .= 'a'; show pos $s;
  my @rest = $s =~ /a/g; show scalar @rest, pos $s;
}

# pos of elements, of $_ and through a reference.
{
  my %h = (t => 'a b'); my @a = ('c d'); my $r = \(my $text = 'e f');
  print $1 while $h{t} =~ /(\w)/g;
  print $1 while $a[0] =~ /(\w)/g;
  print $1 while $$r =~ /(\w)/g;
  for ('g h', 'i') { print $1, pos while /(\w)/g }
  show;
}

# A new variable has no pos.
{
  for my $round (1, 2) { my $s = 'abc'; $s =~ /(.)/g; print $1 }
  sub first_letter { my ($s) = @_; $s =~ /(.)/g; $1 }
  show first_letter('xy'), first_letter('xy');
}

# A sub goes on where its caller's argument stands.
{
  sub token { $_[0] =~ /\G\s*(\w+)/gc ? $1 : undef }
  my $s = 'one two';
  show token($s), token($s), token($s), pos $s;
}

# A lexer.
{
  local $_ = 'x = 12+y';
  while (1) {
    if (/\G\s+/gc) { next } elsif (/\G(\d+)/gc) { print "N$1 " } elsif (/\G(\w+)/gc) { print "I$1 " }
    elsif (/\G(.)/gc) { print "O$1 " } else { last }
  }
  show pos;
}

# A closure reads the match of its caller, not of its maker.
{
  my $reader;
  { 'made' =~ /(made)/; $reader = sub { $1 } }
  'called' =~ /(called)/;
  show $reader->();
}

# They are copies of the text.
{
  my $s = 'abc'; $s =~ /(b)/; $s = 'xyz';
  show $1, $`;
}

# The condition of a while loop, and a statement modifier.
{
  'before' =~ /(before)/;
  my $s = 'a b';
  while ($s =~ /(\w)/g) { 'in' =~ /(in)/; print $1 }
  show $1;
  /(\d)/ for 'a1';
  show $1;
  eval { 'eval' =~ /(eval)/ }; do { 'do' =~ /(do)/ };
  show $1;
}
