# The Perl half of side-by-side.ts, which appends one call of `row` for each row.
use strict;
use warnings;
no warnings qw(imprecision numeric once void);
use feature 'say';
use utf8;
use Hash::Util qw(hash_traversal_mask lock_hash lock_keys num_buckets);
use Tie::Hash ();

binmode STDOUT, ':utf8';

package Logged {
    our @ISA = 'Tie::StdHash';
    for my $method (qw(FETCH STORE EXISTS DELETE CLEAR FIRSTKEY NEXTKEY SCALAR)) {
        no strict 'refs';
        *$method = sub {
            say join ' ', $method, map { ref($_) ? 'ref' : $_ // 'undef' } @_[ 1 .. $#_ ];
            goto &{"Tie::StdHash::$method"};
        };
    }
}

sub tie_logged {
    for my $hash (@_) {
        my @pairs   = %$hash;
        my $storage = tie %$hash, 'Logged';
        %$storage = @pairs;
    }
}

# Ties a hash to a class with these methods alone. Each logs its call, and returns its own name.
sub tie_only {
    my ($hash, @methods) = @_;
    no strict 'refs';
    %Only:: = ();
    for my $method (@methods) {
        *{"Only::$method"} = sub { shift; say join ' ', $method, map { $_ // 'undef' } @_; $method };
    }
    *{'Only::TIEHASH'} = sub { bless {}, shift };
    tie %$hash, 'Only';
}

# A hash is shown as its bucket count, the keys that `each` has yet to give, and its pairs.
sub show {
    my ($value) = @_;
    return $value // 'undef'                             if !ref $value;
    return '[' . join(' ', map { show($_) } @$value) . ']' if ref $value eq 'ARRAY';
    my $hash = tied %$value // $value;
    my @rest;
    while (my $key = each %$hash) { push @rest, $key }
    return sprintf '{%d | %s | %s}', num_buckets(%$hash), "@rest", join ' ', map { "$_=" . show($hash->{$_}) } keys %$hash;
}

sub show_list { say join ' ', map { show($_) } flat(@_) }
sub flat      { map { ref eq 'ARRAY' ? flat(@$_) : $_ } @_ }
sub show_each { say show($_) for @_ }

# The low half of the rand bits, one step on.
sub next_mask {
    my $probe = {};
    keys %$probe;
    return hash_traversal_mask($probe);
}

sub message_alone {
    my ($text) = @_;
    $text =~ s/(, Perl interpreter:| at \(eval \d+\) line).*//s;
    return $text =~ s/^(Use of uninitialized value) .*in /$1 in /r;
}
$SIG{__WARN__} = sub { say 'warning: ', message_alone(@_) };

sub attempt {
    my ($code) = @_;
    eval { $code->(); 1 } or say 'error: ', message_alone($@);
}

sub row {
    my ($code) = @_;
    say '#row ', next_mask();
    $code->();
    say next_mask();
}

# Grow the shared string table now, as its splits draw from the rand bits.
{ my %many = map { $_ => 1 } 1 .. 20_000 }
