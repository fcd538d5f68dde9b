package PerlHash::Capture;

use 5.018;
use strict;
use warnings;
no overloading;    # An object is captured as what it is made of.

use B            ();
use Carp         qw(croak);
use Config       qw(%Config);
use Exporter     qw(import);
use Fcntl        qw(O_CREAT O_TRUNC O_WRONLY);
use Hash::Util   qw(bucket_array hash_seed hash_traversal_mask hash_value legal_ref_keys);
use POSIX        ();
use Scalar::Util qw(refaddr reftype);

our $VERSION   = '0.001';
our @EXPORT_OK = qw(capture write_capture);

use constant {
    LAZYDEL         => 0x4000_0000,    # SVphv_LAZYDEL, which B does not export
    DRAWS           => 33,             # enough masks to show all 64 rand bits, one rotation at a time
    LARGEST_INTEGER => 2**53 - 1,      # that JavaScript holds exactly
};

sub capture {
    my ( $hash, %option ) = @_;
    croak 'Pass a reference to the hash, as in capture(\%hash)' if ( reftype($hash) // q{} ) ne 'HASH';
    croak 'Cannot capture a tied hash: its order does not come from buckets' if tied %$hash;
    my $depth = delete $option{depth};
    croak "Unknown option '$_'; the only one is 'depth'" for sort keys %option;
    croak "depth must be a whole number; got '$depth'" if defined $depth && $depth !~ /\A[0-9]+\z/;

    local ( $!, $?, $@, $. );
    my $containers = _containers_json( $hash, $depth );

    # Last of all, as any work on a hash may step the rand bits again.
    my @draws = map { _mask_of( {} ) } 1 .. DRAWS;

    my $seed  = unpack 'H*', hash_seed();
    my $mode  = _perturb_keys(@draws);
    my $draws = join ', ', @draws;
    return <<"END";
{
  "format": "perlhash-capture",
  "version": 1,
  "perl": "$Config{version}",
  "seed": "0x$seed",
  "perturbKeys": $mode,
  "containers": [
$containers
  ],
  "draws": [$draws]
}
END
}

sub write_capture {
    my ( $path, @arguments ) = @_;
    use overloading;    # for a path object
    croak 'Pass the file first, as in write_capture($path, \%hash)' if !defined $path || !@arguments;
    my $json = capture(@arguments);

    # Whoever reads the seed can flood the hashes of this process, so the file is private.
    local ( $!, $\ );
    sysopen my $file, "$path", O_WRONLY | O_CREAT | O_TRUNC, oct 600 or croak "Cannot write $path: $!";
    print {$file} $json and close $file or croak "Cannot write $path: $!";
    return;
}

sub _is_container {
    my ($value) = @_;
    my $type = reftype($value) // q{};
    return $type eq 'HASH' && !tied %$value || $type eq 'ARRAY' && !tied @$value;
}

# Containers refer to each other by their place in one list, which keeps shared and circular data as it is.
sub _containers_json {
    my ( $root, $depth_limit ) = @_;
    my @containers = ($root);
    my @depths     = (0);
    my %place_of   = ( refaddr($root) => 0 );
    my @json;

    my $value_json = sub {
        my ($value) = @_;
        return _scalar_json($value) if !_is_container($value);
        my $depth = $depths[@json] + 1;
        if ( !exists $place_of{ refaddr $value } ) {
            return _scalar_json($value) if $depth > ( $depth_limit // $depth );
            $place_of{ refaddr $value } = @containers;
            push @containers, $value;
            push @depths,     $depth;
        }
        return qq({"container": $place_of{ refaddr $value }});
    };

    while ( my $container = $containers[@json] ) {
        my $describe = reftype($container) eq 'HASH' ? \&_table_json : \&_items_json;
        push @json, $describe->( $container, $value_json );
    }

    my @hashes  = grep { reftype( $containers[$_] ) eq 'HASH' } 0 .. $#containers;
    my @walking = grep { _riter( $containers[$_] ) != -1 } @hashes;
    my @iterators;
    @iterators[@walking] = _in_child( \&_iterator_json, @containers[@walking] ) if @walking;
    $json[$_] = sprintf qq(    {\n      "iterator": %s,\n%s\n    }), $iterators[$_] // 'null', $json[$_] for @hashes;
    return join ",\n", @json;
}

sub _items_json {
    my ( $array, $value_json ) = @_;
    return '    [' . join( ', ', map { $value_json->( $array->[$_] ) } 0 .. $#$array ) . ']';
}

sub _table_json {
    my ( $hash, $value_json ) = @_;
    my ( $mask, @keys ) = _mask_and_keys($hash);
    my $max = _max($hash);

    my ( @chains, $last_bucket );
    for my $key (@keys) {
        my $bucket = _hash_of($key) & $max;
        my $entry  = _entry_json( $hash, $key, $value_json );
        if ( @chains && $bucket == $last_bucket ) { $chains[-1] .= ", $entry" }
        else                                      { push @chains, qq(\n        "$bucket": [$entry) }
        $last_bucket = $bucket;
    }

    my $count = grep { exists $hash->{$_} } @keys;
    return sprintf qq(      "keys": %d, "buckets": %d, "mask": %u, "restricted": %s,\n      "chains": {%s\n      }),
      $count, $max + 1, $mask, _boolean_json( Internals::SvREADONLY(%$hash) ), join ',', map { "$_]" } @chains;
}

sub _entry_json {
    my ( $hash, $key, $value_json ) = @_;
    croak 'Cannot capture a key that no JavaScript string can hold'
      if $key =~ /[^\x{0}-\x{10FFFF}]|[\x{D800}-\x{DBFF}][\x{DC00}-\x{DFFF}]/;

    my @fields = _string_json($key);
    if ( exists $hash->{$key} ) {
        push @fields, $value_json->( $hash->{$key} );
        push @fields, '"readonly"' if Internals::SvREADONLY( $hash->{$key} );
    }
    return '[' . join( ', ', @fields ) . ']';
}

sub _max {
    my ($hash) = @_;
    return B::svref_2object($hash)->MAX;
}

sub _riter {
    my ($hash) = @_;
    return B::svref_2object($hash)->RITER;
}

sub _is_lazily_deleted {
    my ($hash) = @_;
    return B::svref_2object($hash)->FLAGS & LAZYDEL;
}

# A hash that was never walked has no order yet. It gets one here, which the program will then see too.
sub _mask_of {
    my ($hash) = @_;
    keys %$hash if _riter($hash) == -1;
    return hash_traversal_mask($hash);
}

sub _hash_of {
    my ($key) = @_;
    utf8::downgrade( $key, 1 );    # as perl does before it hashes a key
    return hash_value($key);
}

# The keys include the placeholders, and those of one bucket come together, head first.
sub _mask_and_keys {
    my ($hash) = @_;
    my $mask = _mask_of($hash);
    return ( $mask, map { ref $_ ? @$_ : () } @{ bucket_array($hash) // [] } ) if defined $mask;

    # Hash::Util shows no buckets of a magical hash, such as %ENV or one that has had a placeholder.
    my $may_walk = _riter($hash) == -1 && keys %$hash;
    return $may_walk ? _walk($hash) : _in_child( \&_walk, $hash );
}

# Resets the iterator, and gives a value to a hash that has only placeholders.
sub _walk {
    my ($hash) = @_;

    # A walk shows only the bits that pick a bucket. The others matter only when all hashes have one mask.
    my $fresh_mask = _mask_of( {} );
    my @keys       = legal_ref_keys($hash) or return $fresh_mask;
    $hash->{ $keys[0] } = undef if !keys %$hash;
    my $first = each %$hash;
    my $max   = _max($hash);
    my $mask  = ( $fresh_mask & ~$max ) | ( ( _riter($hash) ^ _hash_of($first) ) & $max );
    keys %$hash;
    return ( $mask, @keys );
}

sub _perturb_keys {
    my ( $first, @later ) = @_;
    return 0 if !grep { $_ != $first } @later;
    my $setting = $ENV{PERL_PERTURB_KEYS} // ( defined $ENV{PERL_HASH_SEED} ? 2 : 1 );
    return $setting eq '2' || $setting eq 'DETERMINISTIC' ? 2 : 1;
}

# Perl code learns where an iterator stands only by disturbing it, so a copy of the process maps $look over @hashes.
sub _in_child {
    my ( $look, @hashes ) = @_;

    # Windows imitates fork with a thread, which would end the whole program in _exit.
    croak 'Cannot read the iterator of this hash without a real fork' if $^O eq 'MSWin32';
    pipe my $from_child, my $to_parent or croak "Cannot make a pipe: $!";
    binmode $_ for $from_child, $to_parent;
    local ( $/, $\, $SIG{__DIE__} );

    my $child = fork // croak "Cannot fork: $!";
    if ( !$child ) {
        my $sent = eval {
            my @answers = map { $look->($_) } @hashes;
            utf8::encode($_) for @answers;
            print {$to_parent} pack 'N/(N/a)', @answers and close $to_parent;
        };
        POSIX::_exit( $sent ? 0 : 1 );    # without the program's END blocks and destructors
    }

    close $to_parent;
    my $packed = readline $from_child;
    waitpid $child, 0;
    croak 'Cannot capture: the process that was to read the iterator died' if !length $packed;
    my @answers = unpack 'N/(N/a)', $packed;
    utf8::decode($_) for @answers;
    return @answers;
}

# Wrecks the hash.
sub _iterator_json {
    my ($hash)  = @_;
    my $riter   = _riter($hash);
    my $deleted = _is_lazily_deleted($hash);
    my $eiter   = $deleted ? undef : _delete_until_eiter($hash);

    my $warns;
    local $SIG{__WARN__} = sub { $warns = 1 };
    my $next = each %$hash;

    # A deleted EITER has no name any more, but still links to the rest of its chain.
    my $successor = $deleted && _riter($hash) == $riter ? $next : undef;
    return sprintf '{"riter": %d, "eiter": %s, "lazyDelete": %s, "successor": %s, "warns": %s}',
      $riter, _scalar_json($eiter), _boolean_json($deleted), _scalar_json($successor), _boolean_json($warns);
}

# Deleting EITER, and no other key, raises a flag.
sub _delete_until_eiter {
    my ($hash) = @_;
    my ( undef, @keys ) = _mask_and_keys($hash);
    state @kept_from_destruction;
    Internals::SvREADONLY( %$hash, 0 );
    for my $key (@keys) {
        push @kept_from_destruction, \$hash->{$key};    # This also turns a placeholder into a key.
        delete $hash->{$key};
        return $key if _is_lazily_deleted($hash);
    }
    return;
}

# JSON::PP would round floats to 15 digits, and reset the iterator of each hash that it meets.
sub _scalar_json {
    my ($value) = @_;
    return 'null' if !defined $value;

    my $flags     = B::svref_2object( \$value )->FLAGS;
    my $is_number = $flags & ( B::SVf_IOK | B::SVf_NOK ) && !( $flags & B::SVf_POK );
    return _string_json("$value") if !$is_number || $value * 0 != 0;
    return abs($value) <= LARGEST_INTEGER ? "$value" : _string_json("$value") if $flags & B::SVf_IOK;
    return "$value" == $value ? "$value" : sprintf '%.17g', $value;
}

sub _boolean_json {
    my ($value) = @_;
    return $value ? 'true' : 'false';
}

sub _string_json {
    my ($text) = @_;
    return '"' . $text =~ s/([^ -~]|["\\])/_escape( ord $1 )/ger . '"';
}

sub _escape {
    my ($code_point) = @_;
    return '\ufffd' if $code_point > 0x10FFFF;
    return sprintf '\u%04x', $code_point if $code_point < 0x10000;
    my $offset = $code_point - 0x10000;
    return sprintf '\u%04x\u%04x', 0xD800 + ( $offset >> 10 ), 0xDC00 + ( $offset & 0x3FF );
}

1;

__END__

=head1 NAME

PerlHash::Capture - write down a live hash with its order and its iterator

=head1 SYNOPSIS

    use PerlHash::Capture qw(write_capture);

    while ( my ( $name, $stock ) = each %stock ) {
        write_capture( 'stock.json', \%stock ) if $stock < 0;
    }

=head1 DESCRIPTION

The order of a hash differs from run to run. This module saves one hash as it
stands, as JSON: the release, the hash seed, the chains, the traversal mask,
the iterator's position and the values. The npm package C<perlhash> rebuilds it
with C<fromCapture>, and draws it with C<perlhash show --capture FILE>.

No iterator moves, neither of the hash nor of a hash within it. The module needs
Perl 5.18 or later, and nothing outside the core.

=head1 FUNCTIONS

Both are exported on request, and croak if they fail.

=head2 capture

    my $json = capture( \%hash );
    my $json = capture( \%hash, depth => 1 );

Returns the capture, in ASCII. It includes the hashes and arrays that the values
refer to, down to C<depth> levels if that is given. Any other reference is saved
as its name, such as C<CODE(0x55d0c8a3b2a8)>.

=head2 write_capture

    write_capture( $path, \%hash );
    write_capture( $path, \%hash, depth => 1 );

Writes the capture to a file. A new file is readable by its owner alone.

=head1 CAVEATS

A capture holds the hash seed, with which an attacker could slow down the hashes
of the process for as long as it runs. Keep it as private as its values.

To read an iterator in mid-loop the module forks, and waits for the child.
As with C<system>, output is flushed and a C<$SIG{CHLD}> handler is called. On
Windows, only hashes whose iterator is idle can be captured.

Like any code that uses hashes, capturing steps the interpreter's rand bits, and
so changes the order that later insertions lead to, unless C<PERL_PERTURB_KEYS>
is 0.

A tied hash has no buckets, and cannot be captured.

=head1 LICENSE

MIT, as the rest of C<perlhash>.

=cut
