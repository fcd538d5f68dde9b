# Runs the calls of more-utils.spec.ts on the real Hash::MoreUtils.
use strict;
use warnings;
use B ();
use Hash::MoreUtils ':all';
use Hash::Util ();
use JSON::PP ();
use List::Util 'uniq';

# Only the module's own warnings are compared.
no warnings 'uninitialized';

my %BLOCKS = (
    'its value'      => sub { $_{$_} },
    'its key'        => sub { $_ },
    'first in copy'  => sub { $_ eq ((keys %_)[0] // '') },
    'changes copy'   => sub { $_{$_} = keys %_ },
    'slices again'   => sub { slice_grep_map(sub { 1 }, {%_}, map { $_ => $_ } keys %_); 1 },
    'by length'      => sub { length $a <=> length $b },
    'backwards'      => sub { $b cmp $a },
    'last key'       => sub { $_[0] },
    'keys so far'    => sub { join ',', keys %{ $_[2] } },
    'reverses again' => sub {
        my ($key, undef, $reversed) = @_;
        return join ',', safe_reverse(sub { $_[0] }, { map { ("$_$key" => $_) } keys %$reversed });
    },
);

sub text { ref $_[0] ? [map { text($_) } @{ $_[0] }] : defined $_[0] ? "$_[0]" : undef }
sub without_place { $_[0] =~ s/ at \S+ line \d+.*//sr }

# A new hash's traversal mask shows how far the rand bits have come.
sub next_mask { my $fresh = {}; keys %$fresh; Hash::Util::hash_traversal_mask($fresh) }

# Perl's table of shared strings draws from the same bits when it grows, so it does its growing now.
{ my %ballast = map { $_ => 1 } 1 .. 4000 }

my $json = JSON::PP->new->utf8;
for my $line (<STDIN>) {
    my $call     = $json->decode($line);
    my $function = Hash::MoreUtils->can($call->{name});
    my @warnings;
    local $SIG{__WARN__} = sub { push @warnings, without_place($_[0]) =~ s/value \K\S+ (?=in )//r };

    my $mask_before = next_mask();
    my $h           = {};
    $h->{ $_->[0] } = $_->[1] for @{ $call->{pairs} };
    Hash::Util::lock_ref_keys($h) if $call->{locked};
    each %$h if $call->{strayEach};

    my @args       = ($BLOCKS{ $call->{block} } // (), $h, map { ref ? @$_ : $_ } @{ $call->{args} });
    my @result     = eval { $call->{scalar} ? scalar $function->(@args) : $function->(@args) };
    my $mask_after = next_mask();
    # A key that comes back as undef is '' as soon as it is used.
    $result[2 * $_] //= '' for $call->{scalar} ? () : 0 .. @result / 2 - 1;

    my $result = $@ ? without_place($@) : text(\@result);
    my $riter  = B::svref_2object($h)->RITER;
    print $json->encode([$mask_before, $result, $riter, [sort { $a cmp $b } uniq @warnings], $mask_after]), "\n";
}
