# The core modules for files, called from Perl.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }

# File::Basename, File::Spec, Cwd and FindBin.
{
  use File::Basename; use File::Spec; use File::Spec::Functions qw(catfile); use Cwd qw(cwd getcwd abs_path); use FindBin qw($Bin $Script);
  show basename('/a/b.txt'), dirname('/a/b.txt'), fileparse('/a/b.tar.gz', qr/\.[^.]*/), scalar fileparse('a/b'), basename($0), $Script, -d $Bin;
  show(File::Spec->catfile('a', '', 'b'), File::Spec->splitdir('/a/b'), File::Spec->abs2rel('/a/b/c', '/a'), File::Spec->splitpath('/a/b'), catfile(qw(x y)));
  show cwd eq getcwd, abs_path('.') eq File::Spec->rel2abs('.');
}

# File::Path, File::Copy and File::Find.
{
  use File::Path qw(make_path remove_tree mkpath); use File::Copy qw(copy move); use File::Find;
  show make_path('t/a/b'), scalar mkpath('t/skip/deep');
  open my $out, '>', 't/a/f' or die; print $out 'text'; close $out;
  show copy('t/a/f', 't/a/b/g'), move('t/a/f', 't/h'), copy('absent', 'x');
  my @found; find(sub { $File::Find::prune = 1 if $_ eq 'skip'; push @found, "$File::Find::name in $File::Find::dir" if -f || /skip|deep/ }, 't');
  find({ wanted => sub { push @found, $_ if -f }, no_chdir => 1 }, 't');
  show sort(@found), remove_tree('t');
}

# File::Temp.
{
  use File::Temp qw(tempfile tempdir);
  my $dir = tempdir(CLEANUP => 1); my ($out, $name) = tempfile('pXXXX', DIR => $dir, SUFFIX => '.txt');
  print $out 'abc'; close $out;
  my $object = File::Temp->new(DIR => $dir); print $object 'de'; $object->close;
  show -s $name, $name =~ /p\w{4}\.txt$/, -s $object->filename, -s "$object";
}

# IO::File, IO::Handle, FileHandle and Fcntl.
{
  use IO::File; use IO::Handle; use FileHandle; use Fcntl qw(:DEFAULT :seek :mode);
  my $out = IO::File->new('io.txt', 'w') or die; $out->autoflush(1); $out->print("a\n"); $out->printf("%s\n", 'b'); print $out "c\n"; $out->close;
  my $in = new FileHandle '< io.txt'; show $in->getline, scalar <$in>, $in->input_line_number, $in->getlines, $in->eof, ref $in;
  sysopen my $raw, 'io.txt', O_WRONLY | O_APPEND or die; syswrite $raw, 'd'; close $raw;
  $in->seek(-1, SEEK_END); STDOUT->flush;
  show <$in>, S_ISREG((stat 'io.txt')[2]), IO::File->new('absent');
}

# File::stat.
{
  use File::stat ();
  show(File::stat::stat($0)->size == -s $0);
}

# Pod::Usage.
{
  use Pod::Usage;
  pod2usage(-message => 'A message.', -verbose => 1, -exitval => 'NOEXIT', -output => \*STDOUT);
}
__END__

=head1 SYNOPSIS

core-files.pl [B<--all>] I<file>

=head1 OPTIONS

=over

=item B<--all>

Takes C<every> file.

=back

=cut
