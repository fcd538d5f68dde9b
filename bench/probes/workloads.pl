# The work of workloads.mjs, in Perl. Prints the median time in milliseconds and the checksum, as JSON.
use strict;
use warnings;
use utf8;
use Time::HiRes qw(clock_gettime CLOCK_MONOTONIC);

my ($name, $size, $repeats) = @ARGV;

my %spelling = (
    short     => sub { "key$_[0]" },
    long      => sub { substr "/srv/archive/$_[0]/" . 'x' x 100, 0, 100 },
    non_latin => sub { "ключ$_[0]漢字" },
);

sub shuffled  { map { $_ * 7_368_787 % $size } 0 .. $size - 1 }
sub ascending { 0 .. $size - 1 }
sub integers  { [ map { ($_ + 1) * 0x9e3779b1 & 0x7fffffff } @_ ] }

sub strings {
    my $spell = $spelling{ +shift };
    return [ map { $spell->($_) } @{ integers(@_) } ];
}

sub fill {
    my ($keys) = @_;
    my ($hash, $i) = ({}, 0);
    $hash->{$_} = $i++ for @$keys;
    return $hash;
}

sub sum_of {
    my ($hash, $keys) = @_;
    my $sum = 0;
    $sum += $hash->{$_} // 1 for @$keys;
    return $sum;
}

sub filled { fill(strings(short => ascending())) }

# What the timed work builds is kept here, so that freeing it is not timed: JavaScript puts that off too.
my $kept;

sub store_and_fetch {
    my ($keys_for) = @_;
    my ($stored, $fetched) = ($keys_for->(ascending()), $keys_for->(shuffled()));
    return sub { sum_of($kept = fill($stored), $fetched) };
}

my %workload = (
    insert => sub {
        my $keys = strings(short => ascending());
        return sub { scalar keys %{ $kept = fill($keys) } };
    },
    'lookup, present' => sub {
        my ($hash, $keys) = (filled(), strings(short => shuffled()));
        return sub { sum_of($hash, $keys) };
    },
    'lookup, absent' => sub {
        my ($hash, $keys) = (filled(), strings(short => $size .. 2 * $size - 1));
        return sub { sum_of($hash, $keys) };
    },
    delete => sub {
        my ($hash, $keys) = (filled(), strings(short => shuffled()));
        return sub { delete $hash->{$_} for @$keys; $size - keys %$hash };
    },
    each => sub {
        my $hash = filled();
        return sub {
            my $sum = 0;
            while (my ($key, $value) = each %$hash) { $sum += length($key) + $value }
            return $sum;
        };
    },
    keys => sub {
        my $hash = filled();
        return sub { my $sum = 0; $sum += length for keys %$hash; $sum };
    },
    'word count' => sub {
        my $words = strings(short => map { int(($_ / $size)**4 * ($size / 10)) } shuffled());
        return sub {
            my $counts = $kept = {};
            $counts->{$_}++ for @$words;
            return keys(%$counts) + $counts->{ $words->[0] };
        };
    },
    'five-key hashes' => sub {
        my @fields = split /,/, 'id,name,email,created,status';
        return sub {
            my ($records, $sum) = ($kept = [], 0);
            for (1 .. $size / @fields) {
                my ($record, $i) = ({}, 0);
                $record->{$_} = $i++ for @fields;
                push @$records, $record;
            }
            for my $record (@$records) { $sum += $record->{$_} for @fields }
            return $sum;
        };
    },
    'nested hashes' => sub {
        my $outer = strings(short => map { int($_ / 20) } shuffled());
        my $inner = strings(short => map { $_ % 20 } shuffled());
        return sub {
            my ($tree, $sum) = ($kept = {}, 0);
            $tree->{ $outer->[$_] }{ $inner->[$_] } = $_ for 0 .. $size - 1;
            $sum += $tree->{ $outer->[-$_] }{ $inner->[-$_] } for 1 .. $size;
            return $sum;
        };
    },
    'integer keys'   => sub { store_and_fetch(\&integers) },
    '100-byte keys'  => sub { store_and_fetch(sub { strings(long      => @_) }) },
    'non-Latin keys' => sub { store_and_fetch(sub { strings(non_latin => @_) }) },
);

my (@times, $checksum);
for (1 .. $repeats) {
    undef $kept;
    my $work  = $workload{$name}->();
    my $start = clock_gettime(CLOCK_MONOTONIC);
    $checksum = $work->();
    push @times, 1000 * (clock_gettime(CLOCK_MONOTONIC) - $start);
}
printf qq({"ms":%f,"checksum":%s}\n), (sort { $a <=> $b } @times)[ $#times / 2 ], $checksum;
