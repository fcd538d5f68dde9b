# Counts the words of a text, and prints them in hash order.
use strict;
use warnings;
use feature 'say';

my %count;
while (my $line = <>) {
    $count{ lc $_ }++ for $line =~ /[A-Za-z]+/g;
}

while (my ($word, $count) = each %count) {
    say "$word $count";
}
