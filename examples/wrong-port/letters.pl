# Prints the letters that each phrase is made of.
use strict;
use warnings;

sub letters {
    my %seen;
    $seen{$_}++ for $_[0] =~ /\w/g;
    return join '', keys %seen;
}

print letters($_), "\n" for 'the quick brown fox', 'camel';
