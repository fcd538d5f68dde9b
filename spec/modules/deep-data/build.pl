# Builds the data that random-data.ts describes, and answers each case on standard input with a line of JSON.
use strict;
use warnings;
use Hash::Util ();
use JSON::PP ();
use Tie::Hash ();

our @calls;

# How a script would hold its text: as 'bytes' where it can, all 'decoded', or as undecoded 'utf8'.
our $text_as = 'bytes';

package Logged {
    our @ISA = 'Tie::StdHash';
    sub FETCH    { push @calls, 'FETCH';    shift->SUPER::FETCH(@_) }
    sub FIRSTKEY { push @calls, 'FIRSTKEY'; shift->SUPER::FIRSTKEY(@_) }
    sub NEXTKEY  { push @calls, 'NEXTKEY';  shift->SUPER::NEXTKEY(@_) }
}

sub text_from {
    my $text = pack 'U*', @{ $_[0] };
    if    ($text_as eq 'utf8')                            { utf8::encode($text) }
    elsif ($text_as eq 'bytes' || $text !~ /[^\0-\x7f]/) { utf8::downgrade($text, 1) }
    return $text;
}

sub value_from {
    my ($value, $built) = @_;
    my ($kind, $content, $flags) = @$value;
    return text_from($content)        if $kind eq 'text';
    return 0 + $content               if $kind eq 'integer';
    return unpack 'd', pack 'd', $content if $kind eq 'float';
    return !!$content                 if $kind eq 'boolean';
    return undef                      if $kind eq 'undef';
    return sub {$value}               if $kind eq 'code';
    return eval "qr/$content/$flags"  if $kind eq 'pattern';
    return $built->[$content];
}

sub build {
    my ($nodes) = @_;
    my @built = map { $_->{kind} eq 'array' ? [] : {} } @$nodes;
    for my $position (0 .. $#built) {
        my ($node, $data) = ($nodes->[$position], $built[$position]);
        my @values = map { value_from($_, \@built) } @{ $node->{values} };
        bless $data, $node->{className} if defined $node->{className};
        if ($node->{kind} eq 'array') { push @$data, @values; next }

        my @keys = map { text_from($_) } @{ $node->{keys} };
        tie %$data, 'Logged' if $node->{kind} eq 'tied';
        $data->{ $keys[$_] } = $values[$_] for 0 .. $#keys;
        Hash::Util::lock_ref_keys($data) if $node->{lock} ne 'none';
        delete $data->{$_} for @keys[ 0 .. $node->{deletions} - 1 ];
        Hash::Util::lock_ref_value($data, $keys[-1]) if $node->{lock} eq 'values' && @keys > $node->{deletions};
        Hash::Util::unlock_ref_keys($data) if $node->{lock} eq 'lifted';
        scalar each %$data for 1 .. $node->{steps};
    }
    @calls = ();
    return \@built;
}

# Where each hash's iterator stands.
sub next_keys {
    my ($nodes, $built) = @_;
    return [ map { $nodes->[$_]{kind} eq 'array' ? undef : scalar each %{ $built->[$_] } } 0 .. $#$nodes ];
}

# The traversal mask of a new hash, which shows how far the rand bits have come.
sub next_mask {
    my $probe = {};
    keys %$probe;
    return Hash::Util::hash_traversal_mask($probe);
}

sub answer_each {
    my ($answer) = @_;
    my @cases = <STDIN>;
    my $json = JSON::PP->new->ascii;
    print $json->encode($answer->($json->decode($_))), "\n" for @cases;
}

1;
