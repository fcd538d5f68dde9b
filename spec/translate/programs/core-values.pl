# The core modules for values, called from Perl.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }

# List::Util.
{
  use List::Util qw(sum sum0 product min max minstr maxstr first reduce any all none uniq uniqnum shuffle pairs pairmap pairkeys);
  my @n = (3, '10', 2.5); my %h = (a => 1, b => 2);
  show sum(@n), sum(), sum0(), product(@n), min(@n), max(@n), max(), minstr(@n), maxstr(@n), max('1.50', 1), scalar uniq(1, 1, 2), uniqnum(1, '1.0');
  show first(sub { $_ > 5 }, @n), (first { $_ > 99 } @n), (reduce { "$a-$b" } @n), (any { /0/ } @n), (all { $_ } ()), none { $_ } @n;
  show((pairmap { "$a=$b" } %h), pairkeys(%h), map { $_->key, $_->[1] } pairs 1 .. 4);
  srand 1; show @n, shuffle 1 .. 5;
  my $by_reference = \&max; show $by_reference->(1, 2), List::Util::sum(values %h), &min(4, 5);
}

# Scalar::Util.
{
  use Scalar::Util qw(blessed reftype refaddr looks_like_number weaken dualvar openhandle);
  my $o = bless [], 'Thing'; my $weak = $o; weaken $weak; my $both = dualvar 5, 'five';
  show blessed $o, blessed [], reftype $o, reftype 1, refaddr $o == $weak + 0, $both + 1, "$both", defined openhandle(\*STDOUT);
  show map { looks_like_number($_) ? 1 : 0 } 1, '1e5', '0x1', '', ' 1', 'Inf', undef;
}

# POSIX.
{
  use POSIX qw(floor ceil fmod strftime mktime strtol INT_MAX DBL_EPSILON modf);
  show floor(-2.5), ceil(-0.5), ceil(2.1), fmod(7, -3), modf(1.5), strtol('12ab', 10), scalar strtol('ff', 16), INT_MAX, DBL_EPSILON, POSIX::pow(2, 3);
  show strftime('%Y-%m-%d %H:%M:%S %a %b %j', gmtime 1e9), mktime(0, 0, 0, 32, 0, 100);
}

# Time::Local.
{
  use Time::Local;
  show timegm(1, 2, 3, 4, 5, 2006), timelocal((localtime 1e9)[0 .. 5]), eval { timegm(0, 0, 0, 31, 1, 2001) } // $@ =~ s/ at .*//sr;
}

# Carp.
{
  package Careful { use Carp qw(croak carp confess); sub fails { croak 'bad ', 'input' } sub warns { carp 'careful' } sub confesses { confess 'deep' } }
  local $SIG{__WARN__} = sub { show $_[0] =~ /^(.*?) at / };
  eval { Careful::fails() }; show $@ =~ /^(.*?) at /; Careful::warns(); eval { Careful::confesses() }; show $@ =~ /^(.*?) at /;
}

# Digests and Base64.
{
  use Digest::MD5 qw(md5_hex md5_base64); use Digest::SHA qw(sha1_hex sha256_hex hmac_sha256_hex); use MIME::Base64;
  show md5_hex('a', 'b'), md5_base64(''), Digest::MD5->new->add('a')->add('b')->hexdigest, sha1_hex('a'), sha256_hex('a');
  show(Digest::SHA->new(256)->add('a')->b64digest, hmac_sha256_hex('text', 'key'), encode_base64('x' x 60), encode_base64('ab', ''), decode_base64('YWI='));
}

# Data::Dumper and Storable.
{
  use Data::Dumper; use Storable 'dclone';
  my $data = { list => [1, '2', 1.5, undef], object => bless({ a => 1 }, 'Thing'), text => "it's", ref => \'s', yes => 1 == 1 };
  $data->{again} = $data->{list};
  print Dumper($data, 'second'); delete $data->{yes}; my $copy = dclone $data;
  local $Data::Dumper::Indent = 1; local $Data::Dumper::Sortkeys = 1;
  print Data::Dumper->Dump([$copy], ['copy']); show keys %$copy;
}

# Text::Wrap, Text::Tabs, Text::ParseWords and Term::ANSIColor.
{
  use Text::Wrap qw(wrap $columns); use Text::Tabs; use Text::ParseWords; use Term::ANSIColor;
  $columns = 20; show wrap('', '  ', 'a few words that have to be wrapped at twenty');
  { local $Text::Wrap::columns = 10; show Text::Wrap::fill('', '', 'one two three four') }
  show expand("a\tb"), shellwords(q{a "b c" d\ e}), quotewords(',', 0, 'x,"y,z"'), colored('red', 'bold red'), color 'reset';
}

# Getopt::Long.
{
  use Getopt::Long qw(GetOptions GetOptionsFromArray :config bundling);
  local @ARGV = qw(-vv --name=x --size 3 --tag a --tag b --define k=v --no-colour file --call 7 -- --rest);
  my ($verbose, $colour, @tags, %defines) = (0, 1);
  show GetOptions('v+' => \$verbose, 'name=s' => \my $name, 'size=i' => \my $size, 'colour!' => \$colour, 'tag=s' => \@tags,
    'define=s' => \%defines, 'call=i' => sub { print "$_[0]=$_[1]\n" });
  show $verbose, $name, $size + 1, $colour, @tags, %defines, @ARGV;
  my %o = (level => 1); GetOptionsFromArray([qw(--all --list p --level 2)], \%o, 'all', 'list=s@', 'level=i', 'unused'); show keys %o, @{ $o{list} };
}

# Getopt::Std.
{
  use Getopt::Std;
  our ($opt_a, $opt_b); local @ARGV = qw(-a -b 2 rest); getopts('ab:'); show $opt_a, $opt_b, @ARGV;
  @ARGV = qw(-xy3); getopts('xy:', \my %o); show %o;
}

# Hash::Util.
{
  use Hash::Util qw(lock_keys unlock_keys lock_hash legal_keys);
  my %h = (a => 1, b => 2); lock_keys(%h);
  eval { $h{c} = 1 }; show $@ =~ s/ at .*//sr; eval { my $v = $h{d} }; show $@ =~ s/ at .*//sr;
  delete $h{a}; show legal_keys(%h); unlock_keys(%h); $h{c} = 3; lock_hash(%h); show eval { $h{c}++; 1 };
}
