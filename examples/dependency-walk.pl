# Works out a build order from lines such as "app: http log". Which valid order comes out is up to the hash.
use strict;
use warnings;
use feature 'say';

my (%needs, %needed_by);
while (my $line = <>) {
    my ($target, @prerequisites) = $line =~ /[\w.-]+/g or next;
    @{ $needs{$target} }{@prerequisites} = ();
    $needed_by{$_}{$target} = 1 for @prerequisites;
}

my (%visited, @order);

sub visit {
    my ($target) = @_;
    return if $visited{$target}++;

    # Asking a leaf for its keys adds it to %needs.
    visit($_) for keys %{ $needs{$target} };
    push @order, $target;
}

visit($_) for grep { !$needed_by{$_} } keys %needs;
say "Build order: @order";

my %depth;

sub depth {
    my ($target) = @_;
    return $depth{$target} //= do {
        my ($deepest) = sort { $b <=> $a } map { depth($_) } keys %{ $needs{$target} };
        1 + ($deepest // 0);
    };
}

depth($_) for keys %needs;
my %stage;
while (my ($target, $depth) = each %depth) {
    push @{ $stage{$depth} }, $target;
}
say "Stage $_: @{ $stage{$_} }" for sort { $a <=> $b } keys %stage;

my %example = reverse %depth;
say 'One of each stage: ', join ' ', %example;
