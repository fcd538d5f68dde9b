# The bytes of a hash of five keys, by how much the process grows. Linux only.
use strict;
use warnings;
use POSIX qw(sysconf _SC_PAGESIZE);

sub resident_bytes {
    open my $statm, '<', '/proc/self/statm' or die "Cannot read /proc/self/statm: $!\n";
    return (split ' ', <$statm>)[1] * sysconf(_SC_PAGESIZE);
}

my $count = 100_000;
my @kept;
$kept[$_] = 0 for 0 .. $count - 1;
my $before = resident_bytes();
$_ = { id => 0, name => 1, email => 2, created => 3, status => 4 } for @kept;
print +(resident_bytes() - $before) / $count, "\n";
