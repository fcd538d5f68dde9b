# The loops of patterns.mjs. Prints their CPU seconds, and what each has counted.
use strict;
use warnings;
use Time::HiRes qw(clock_gettime CLOCK_PROCESS_CPUTIME_ID);

open my $log, '<', shift or die $!;
my @lines = <$log>;
my $word = 'POST';

my %loops = (
    'match with groups'  => sub { my $n = 0; /^(\S+) \S+ \S+ \[([^\]]+)\] "(\w+) (\S+) [^"]*" (\d+)/ and $n += length $4 for @lines; $n },
    'test, built at run time' => sub { my $n = 0; /"$word\s/i and $n++ for @lines; $n },
    'list //g'           => sub { my $n = 0; $n += () = /\d+/g for @lines; $n },
    'scalar //g'         => sub { my $n = 0; for (@lines) { $n += length $1 while /(\w+)=/g } $n },
    's/\s+$//'           => sub { my $n = 0; $n += length s/\s+$//r for @lines; $n },
    's/\d+/N/g'          => sub { my $n = 0; $n += length s/\d+/N/gr for @lines; $n },
    's///g with groups'  => sub { my $n = 0; $n += length s/(\w+)=(\w+)/$2:$1/gr for @lines; $n },
    'tr/a-z/A-Z/'        => sub { my $n = 0; $n += length tr/a-z/A-Z/r for @lines; $n },
    'tr/a-z/n-za-m/'     => sub { my $n = 0; $n += length tr/a-z/n-za-m/r for @lines; $n },
    "split ' '"          => sub { my $n = 0; for (@lines) { my @fields = split ' '; $n += @fields } $n },
    'split /\s+/'        => sub { my $n = 0; for (@lines) { my @fields = split /\s+/; $n += @fields } $n },
    'split /"/'          => sub { my $n = 0; for (@lines) { my @fields = split /"/; $n += @fields } $n },
    'own matcher'        => sub { my $n = 0; /"\w+ \K(?:\/(\w+)|\.(\w+))+/ and $n += length $1 for @lines; $n },
);

my @results;
for my $name (keys %loops) {
    my $start = clock_gettime(CLOCK_PROCESS_CPUTIME_ID);
    my $count = $loops{$name}->();
    my $seconds = clock_gettime(CLOCK_PROCESS_CPUTIME_ID) - $start;
    push @results, sprintf '"%s":{"seconds":%f,"count":%d}', $name =~ s/(["\\])/\\$1/gr, $seconds, $count;
}
print '{', join(',', @results), "}\n";
