#!/usr/bin/perl -lan
# -n loops over the input, -a splits each line, and -l minds the line ends.
BEGIN { print 'start' }
next unless @F;
my %fields; $fields{$_}++ for @F;
$sum += $F[-1];
print "$.: $F[0] ", length, ' ', join ',', keys %fields;
END { print "sum $sum" }
