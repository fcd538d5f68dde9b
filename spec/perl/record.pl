#!/usr/bin/env perl
# Runs seeded random operations on this perl's hashes, and prints what happened as a recording: one trace a line.
# Usage: perl record.pl [ROUNDS]    Needs 5.36 or later, where only the seed feeds the rand bits.
use v5.36;
use B          ();
use Hash::Util qw(bucket_array hash_traversal_mask hash_value lock_ref_keys num_buckets unlock_ref_keys);
use JSON::PP   ();

my $STEPS  = 600;
my $HASHES = 3;

my @KEYS = (
    '', '0', '__proto__', "\0", "caf\x{e9}", "\x{263a}", "\x{1f42a}", 'a' .. 'z', (map {"$_"} 1 .. 30),
    map { "$_/" . 'x' x $_ } 1 .. 70,
);

sub pick (@choices) { $choices[ rand @choices ] }
sub some_pairs ()   { [ map { [ pick(@KEYS), $_ ] } 1 .. pick(0, 1, 5, 7, 8, 9, 20, 50) ] }
sub pair (@pair)    { @pair ? \@pair : undef }
sub flat ($pairs)   { map {@$_} @$pairs }

# Each operation: how often it is picked, how to draw its arguments, and what it does. $h refers to the hash reference.
my %OPERATIONS = (
    set     => [ 40, sub { pick(@KEYS), int rand 100 }, sub ($h, $key, $value) { $$h->{$key} = $value; undef } ],
    get     => [ 4,  sub { pick(@KEYS) },               sub ($h, $key) { $$h->{$key} } ],
    exists  => [ 3,  sub { pick(@KEYS) },               sub ($h, $key) { exists $$h->{$key} ? \1 : \0 } ],
    delete  => [ 14, \&current_or_any_key,              sub ($h, $key) { delete $$h->{$key} } ],
    each    => [ 16, sub { }, sub ($h) { pair(each %$$h) } ],
    eachKey => [ 8,  sub { }, sub ($h) { scalar each %$$h } ],
    keys    => [ 2,  sub { }, sub ($h) { [ keys %$$h ] } ],
    values  => [ 1,  sub { }, sub ($h) { [ values %$$h ] } ],
    count   => [ 1,  sub { }, sub ($h) { scalar keys %$$h } ],
    scalar  => [ 2,  sub { }, sub ($h) { scalar %$$h } ],
    clear   => [ 1,  sub { }, sub ($h) { %$$h = (); undef } ],
    undef   => [ 1,  sub { }, sub ($h) { undef %$$h; undef } ],
    assign  => [ 1,  \&some_pairs,         sub ($h, $pairs) { %$$h = flat($pairs); undef } ],
    new     => [ 1,  \&some_pairs,         sub ($h, $pairs) { $$h = { flat($pairs) }; undef } ],
    presize => [ 1,  sub { int rand 100 }, sub ($h, $keys) { keys(%$$h) = $keys; undef } ],
    lock_keys   => [ 1, sub { }, sub ($h) { lock_ref_keys($$h);   undef } ],
    unlock_keys => [ 3, sub { }, sub ($h) { unlock_ref_keys($$h); undef } ],
);

# The hash in hand, and the key that each hash's iterator last returned.
my ($index, @current_key) = (0);

sub current_or_any_key () { rand() < 0.5 ? $current_key[$index] // '' : pick(@KEYS) }

sub message_alone ($text) { $text =~ s/(?:, Perl interpreter: \w+)? at \S+ line \d+\.\n\z//r }

# bucket_array gives a number for each run of empty buckets, and nothing before they are allocated.
sub chains ($hash) {
    my $buckets = bucket_array($hash) // [ num_buckets(%$hash) ];
    return [ map { ref ? $_ : ([]) x $_ } @$buckets ];
}

sub observe ($hash) {
    my $peek = B::svref_2object($hash);

    # Placeholders are counted in magic, and Hash::Util will not look into a magical hash.
    return (buckets => num_buckets(%$hash)) if $peek->MAGICAL;

    # Asking for RITER would allocate an iterator that is not there yet.
    my $mask = hash_traversal_mask($hash);
    return (chains => chains($hash), mask => $mask, riter => defined $mask ? $peek->RITER : -1);
}

# Every hash draws from the rand bits, so the steps are noted in arrays until the last one has run.
sub operations () {
    my @weighted = map { ($_) x $OPERATIONS{$_}[0] } sort keys %OPERATIONS;
    my (@hashes, @deleted_current, @steps, @warnings);
    local $SIG{__WARN__} = sub ($text) { push @warnings, message_alone($text) };

    # While these keys are alive the shared string table has no cause to split.
    my %interned = map { $_ => 1 } @KEYS;

    # The first look at a hash fills method caches, which are hashes too.
    keys %interned;
    observe(\%interned);

    my $probe = {};
    keys %$probe;

    for my $step (0 .. $STEPS - 1) {
        my $op = $step < $HASHES ? 'new' : pick(@weighted);
        $index = $step < $HASHES ? $step : rand() < 0.1 ? int rand $HASHES : $index;

        # Clearing a hash that was locked during a lazy deletion makes perl free a live entry.
        $op = 'each' if $op eq 'lock_keys' && $deleted_current[$index];

        my (undef, $draw, $run) = @{ $OPERATIONS{$op} };
        my @args   = $draw->();
        my $result = eval { $run->(\$hashes[$index], @args) };
        my $error  = $@ ? message_alone($@) : undef;
        if ($op =~ /^each/) {
            ($current_key[$index], $deleted_current[$index]) = (ref $result ? $result->[0] : $result, 0);
        }
        $deleted_current[$index] ||= $op eq 'delete' && $args[0] eq ($current_key[$index] // '');

        my @outcome = (result => $result, error => $error, warnings => [ splice @warnings ]);
        push @steps, [ op => $op, h => $index, args => \@args, @outcome, observe($hashes[$index]) ];
    }
    return { kind => 'operations', firstMask => hash_traversal_mask($probe), steps => [ map { +{@$_} } @steps ] };
}

sub print_traces ($round) {
    srand $round;
    my %run  = (perl => sprintf('%vd', $^V), seed => $ENV{PERL_HASH_SEED}, perturbKeys => 0 + $ENV{PERL_PERTURB_KEYS});
    my $json = JSON::PP->new->ascii->canonical;
    for my $trace (operations(), { kind => 'hashes', hashes => [ map { [ "$_", hash_of($_) ] } @KEYS ] }) {
        say $json->encode({ %run, %$trace });
    }
}

# A hash stores a key as Latin-1 if it can.
sub hash_of ($key) { utf8::downgrade($key, 1); hash_value($key) }

# The seed is read at start-up, so each round needs a perl of its own.
if (defined $ENV{RECORDING_ROUND}) {
    print_traces($ENV{RECORDING_ROUND});
    exit;
}
srand 1;
for my $round (1 .. $ARGV[0] // 8) {
    local $ENV{RECORDING_ROUND}   = $round;
    local $ENV{PERL_HASH_SEED}    = join '', '0x', map { sprintf '%02x', rand 256 } 1 .. 32;
    local $ENV{PERL_PERTURB_KEYS} = $round % 2 ? 0 : 2;
    system($^X, $0) == 0 or die "Round $round failed\n";
}
