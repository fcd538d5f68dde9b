# A cache of bounded size behind a tied hash. It evicts whichever key `each` gives next, so the order decides the hits.
use strict;
use warnings;
use feature 'say';

package BoundedCache {
    use Tie::Hash ();
    our @ISA = 'Tie::StdHash';

    my $CAPACITY = 40;
    our %events;

    sub FETCH {
        my ($self, $key) = @_;
        $events{ exists $self->{$key} ? 'hits' : 'misses' }++;
        return $self->{$key};
    }

    sub STORE {
        my ($self, $key, $value) = @_;
        if (keys %$self >= $CAPACITY && !exists $self->{$key}) {
            my $victim = each %$self;
            delete $self->{$victim};
            $events{evictions}++;
        }
        $self->{$key} = $value;
    }
}

sub signature {
    my ($word) = @_;
    return join '', sort split //, $word;
}

tie my %cache, 'BoundedCache';
while (my $line = <>) {
    $cache{$_} //= signature($_) for $line =~ /[a-z]+/g;
}

while (my ($word, $signature) = each %cache) {
    say "$word $signature";
}
say "$_: $BoundedCache::events{$_}" for keys %BoundedCache::events;
