# A script that does little but walk hashes. Prints the CPU seconds that one workload took, start-up included.
use strict;
use warnings;

my ( $workload, $size ) = @ARGV;

sub total {
    my ($record) = @_;
    my $sum = 0;
    $sum += $_ for values %$record;
    return $sum;
}

my %WORKLOADS = (
    # The tracer's cost is by the walk, so this is its worst case.
    'tiny hashes' => sub {
        my %pair = ( x => 1, y => 2 );
        for ( 1 .. 10 * $size ) { my @keys = keys %pair }
    },
    records => sub {
        my @records = map { +{ id => $_, size => $_ % 97, age => $_ % 13, rank => 1 } } 1 .. $size;
        my %counts;
        for my $record (@records) {
            my %copy = %$record;
            $counts{$_} += total( \%copy ) for keys %copy;
            while ( my ( $key, $value ) = each %$record ) { $counts{$key} += $value }
        }
    },
    'one large hash' => sub {
        my %words;
        $words{"word$_"}++ for 1 .. $size;
        for ( 1 .. 3 ) {
            my @keys = keys %words;
            total( \%words );
            1 while each %words;
        }
    },
);

$WORKLOADS{$workload}->();
my ( $user, $system ) = times;
print $user + $system;
