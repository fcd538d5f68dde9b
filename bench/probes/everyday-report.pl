# How often each of many names occurs, and the sum of its amounts.
use strict;
use warnings;

my (%count, %total);
while (my $line = <>) {
    my ($day, $name, $amount) = split ' ', $line;
    my $key = lc $name;
    $count{$key}++;
    $total{$key} += $amount;
}
printf "%-16s %6d %12.2f\n", $_, $count{$_}, $total{$_} for keys %count;
