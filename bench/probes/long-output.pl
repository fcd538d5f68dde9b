# Prints much, and takes little time over it, so that what is measured is the hunt.
use strict;
use warnings;
use Time::HiRes ();

my ( $workload, $size ) = @ARGV;
my %h = map { $_ => 1 } 'a' .. 'z';

if ( $workload eq 'line' ) {
    print 'x ' x ( $size / 2 ), keys %h;
}
elsif ( $workload eq 'json' ) {
    my $record = '{' . join( ',', map {qq{"$_":1}} keys %h ) . '}';
    print '[', "$record," x ( $size / length "$record," ), "{}]\n";
}
else {
    my $pid = $$;
    printf "%d.%06d [%s] handled request %d\n", Time::HiRes::gettimeofday(), $pid, $_ for 1 .. $size;
}
