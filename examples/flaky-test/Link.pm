package Link;
use strict;
use warnings;

sub with_query {
    my ( $path, $query ) = @_;
    die "A parameter has no value\n" if grep { !defined } values %$query;
    my @pairs = map { "$_=$query->{$_}" } keys %$query;
    return "$path?" . join '&', @pairs;
}

1;
