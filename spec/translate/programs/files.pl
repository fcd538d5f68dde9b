# Files, folders, pipes and DATA.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }
sub spew { open my $out, '>', $_[0] or die "$_[0]: $!"; print $out $_[1]; close $out }
sub slurp { local (@ARGV, $/) = @_; <> }

# Two and three arguments.
{
  open(OUT, '>a.txt') || die; print OUT "one\n"; printf OUT "%s\n", 'two'; close OUT;
  my $name = 'a.txt'; open my $more, ">> $name" or die; print {$more} "three\n"; close $more;
  open IN, $name or die; my $first = <IN>; my @rest = <IN>; show $first, @rest, $., eof IN; close IN;
  show $.; show open(my $no, '<', 'absent') ? 'opened' : "$!", slurp($name);
}

# A handle closes with its block.
{
  { open my $out, '>', 'b.txt' or die; print $out 'block' }
  sub writes { open my $out, '>>', 'b.txt' or die; print $out ' sub'; return 1 }
  writes(); for (1, 2) { open my $out, '>>', 'b.txt' or die; print $out " $_"; next }
  show slurp('b.txt');
}

# A handle closes when it is opened again or let go.
{
  open my $out, '>', 'c.txt' or die; print $out 'first'; open $out, '>', 'd.txt' or die; print $out 'second';
  show slurp('c.txt'); undef $out; show slurp('d.txt');
}

# A handle that was lent to a sub closes with its block too.
{
  sub emit { my ($to, $text) = @_; print $to $text }
  { open my $out, '>', 'lent.txt' or die; emit($out, 'lent') }
  show slurp('lent.txt');
}

# Handles in data, and as globs.
{
  my %out; for my $k (qw(x y)) { open $out{$k}, '>', "$k.txt" or die; print { $out{$k} } $k } close $_ for values %out;
  sub opened { open my $in, '<', shift or die; $in } sub by_glob { my $h = shift; scalar <$h> } sub localised { local *H = shift; <H> }
  open G, '<x.txt'; show by_glob(\*G); seek G, 0, 0; show by_glob(*G); seek G, 0, 0; show localised(*G), readline opened('y.txt');
  print { 1 ? *STDOUT : *STDERR } "chosen\n"; my $std = \*STDOUT; $std->print("method\n"); STDOUT->printf("%d\n", 1); show fileno STDIN;
}

# Records.
{
  my $text = "a\nb\n\n\nc;d\n";
  for my $separator (undef, '', ';', \3) { local $/ = $separator; open my $in, '<', \$text; my @r = <$in>; chomp @r; show map { s/\n/N/gr } @r }
}

# read, seek and their kin.
{
  spew('e.bin', '0123456789');
  open my $io, '+<', 'e.bin' or die; binmode $io;
  read $io, my $buffer, 3; show read($io, $buffer, 2, length $buffer), $buffer, tell $io, getc $io;
  seek $io, -2, 2; print $io 'XYZ'; seek $io, 0, 0; show <$io>, eof $io; truncate $io, 4; close $io;
  open $io, '<', 'e.bin'; my %h; show sysread($io, $h{data}, 99), $h{data}, -s 'e.bin';
}

# In memory.
{
  open my $out, '>', \my $text or die; print $out 'a'; show $text; printf $out '%03d', 7; close $out;
  open $out, '>>', \$text; print $out '!'; close $out;
  my $captured = ''; { open my $to, '>', \$captured or die; my $old = select $to; print 'hidden'; select $old }
  show $text, $captured;
}

# select, and copies of STDOUT.
{
  open my $log, '>', 'f.txt' or die; my $old = select $log; $| = 1; print 'selected'; select $old; show slurp('f.txt'), $|;
  select((select($log), $| = 0)[0]);
  open my $saved, '>&', \*STDOUT or die; open STDOUT, '>', 'g.txt' or die; print 'redirected'; system 'echo child';
  open STDOUT, '>&', $saved or die; show slurp('g.txt');
}

# Pipes and children.
{
  open my $from, '-|', 'printf', 'p\nq\n' or die; show <$from>; close $from;
  open TO, '| tr a-z A-Z' or die; print TO "piped\n"; close TO;
  open FROM, 'exit 2 |'; show close(FROM) ? 'fine' : 'failed', $? >> 8;
  my @lines = `echo 1; echo 2`; my $all = qx{echo \$0 >/dev/null; exit 3}; show @lines, $all, $? >> 8;
  system 'echo', '$HOME;'; show system('exit 1'), system('./absent'), $?;
}

# <> and $ARGV.
{
  spew('1.txt', "a\nb\n"); spew('2.txt', "c\n");
  local @ARGV = qw(1.txt 2.txt);
  while (<>) { chomp; print "$ARGV:$.:$_", eof ? ' end' : '', "\n" } continue { close ARGV if eof }
  my $line = <STDIN>; show $line, $.; show scalar(() = <STDIN>);
}

# Folders and file tests.
{
  mkdir 'dir' or die; spew("dir/$_", $_) for qw(p.c q.c r.h); spew('dir/empty', '');
  opendir my $dir, 'dir' or die; show sort grep { !/^\./ } readdir $dir; closedir $dir;
  show glob('dir/*.c'), <dir/*.{h,c}>; while (my $f = <dir/*.c>) { print $f }
  show -e 'dir', -d _, -f _, -s 'dir/p.c', -z 'dir/empty', -e 'absent', -f -r 'dir/p.c', (stat 'dir/p.c')[7], map { -d } 'dir';
  show rename('dir/p.c', 'dir/s.c'), rmdir('dir') || 0, unlink(glob 'dir/*'), rmdir 'dir';
}

# DATA.
{
  my $start = tell DATA;
  while (<DATA>) { chomp; last if /^--/; show $., split }
  show <DATA>; seek DATA, $start, 0; show scalar <DATA>;
}

# eof() is the end of all the files.
{
  spew('3.txt', "a\n"); local @ARGV = qw(3.txt 3.txt);
  while (<>) { show eof() ? 'last' : 'more' }
}

# $. in a list is read when the call is made.
{
  open my $in, '<', \"a\nb\n"; show $., scalar <$in>, scalar <$in>;
}
__DATA__
first $line
second `line` ${x}
--
=pod
rest
