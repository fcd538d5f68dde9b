# Runs the scripts of saved-iterators.spec.ts on the real Hash::SafeKeys and Hash::StoredIterator.
use strict;
use warnings;
use B ();
use Hash::SafeKeys ':all';
use Hash::StoredIterator ':all';
use JSON::PP ();

my ($h, @log, @iterators, @positions, @handles, @states);
$SIG{__WARN__} = sub { push @log, $_[0] =~ s/ at \S+ line \d+.*//sr };

my %OPERATIONS = (
    store                  => sub { $h->{"k$_[0]"} = $_[0]; () },
    each                   => sub { each %$h },
    keys                   => sub { keys %$h },
    safekeys               => sub { safekeys %$h },
    safevalues             => sub { safevalues %$h },
    safecopy               => sub { safecopy %$h },
    hkeys                  => sub { hkeys %$h },
    hvalues                => sub { hvalues %$h },
    iterator               => sub { ($iterators[$_[0] % 3] //= iterator %$h)->() },
    eich                   => sub { eich %$h, $positions[$_[0] % 3] },
    hash_init_iterator     => sub { hash_init_iterator($h); () },
    hash_get_iterator      => sub { $handles[$_[0] % 3] = hash_get_iterator($h); () },
    hash_set_iterator      => sub { hash_set_iterator($h, $_) for $handles[$_[0] % 3] // (); () },
    save_iterator_state    => sub { push @states, save_iterator_state($h); () },
    restore_iterator_state => sub { @states ? restore_iterator_state($h, pop @states) : () },
    hmap                   => sub { walk(\&hmap, @_) },
    eech                   => sub { walk(\&eech, @_) },
);

# The block runs the inner steps for each pair, and dies at the given pair if there are that many.
sub walk {
    my ($walker, $patience, $steps) = @_;
    my $block = sub { push @log, "@_"; run($steps); die "enough\n" if --$patience < 0 };
    return eval { $walker->($block, $h); 'ended' } // 'died';
}

sub run {
    my ($steps) = @_;
    for my $step (@$steps) {
        my ($name, @args) = @$step;
        my $operation = $OPERATIONS{$name =~ s/\.scalar//r};
        my @result = $name =~ /\.scalar/ ? $operation->(@args) // 'undef' : $operation->(@args);
        push @log, join ' ', $name, @result, 'riter', B::svref_2object($h)->RITER;
    }
}

my $json = JSON::PP->new;
for my $line (<STDIN>) {
    my ($size, $steps) = @{ $json->decode($line) };
    ($h, @log, @iterators, @positions, @handles, @states) = {};
    $h->{"k$_"} = $_ for 0 .. $size - 1;
    run($steps);
    print $json->encode(\@log), "\n";
}
