# Walks hashes in every way that perl has. Its output must be the same with the tracer as without.
use strict;
use warnings;
use Data::Dumper;
use Hash::Util qw(lock_keys);
use Tie::Hash;

sub show { print join( ',', map { $_ // 'undef' } @_ ), "\n" }

my %h = map { $_ => ord } 'a' .. 'l';
our %package = %h;

# Every context
show( keys %h, values %h, %h, %package, %{ \%h }, scalar( keys %h ), scalar( values %h ), scalar(%h), !!%h );
sub all_of { return %h }
sub keys_of { return keys %h }
show( all_of(), scalar( all_of() ), keys_of(), scalar( keys_of() ) );
keys_of();
my $empty = {};
show( %$empty, keys %$empty, scalar each %$empty );
{ no strict 'refs'; show( %{'main::package'}, %{'no::such'} ) }
{ local %package = ( x => 1, y => 2, z => 3 ); show(%package) }

# Aliases and lvalues
$_++ for values %h;
$_ .= 'x' for %package;
show( %h, %package );
keys(%h) = 200;
show( keys %h );
sub whole : lvalue { %package }
( whole() ) = ( p => 1, q => 2, r => 3 );
show(%package);

# The iterator
show( scalar each %h, each %h );
keys %h;
while ( my ( $key, $value ) = each %h ) { show($key); delete $h{$key} if $value % 3 == 0 }
each %h;
show( scalar keys %h, each %h );
my %locked = %h;
lock_keys %locked;
delete $locked{ ( sort keys %locked )[0] };
show( %locked, values %locked );

# A `my %h` keeps its buckets unless something holds on to it, and objects die when they did
sub Noisy::DESTROY { show('destroyed') }
for my $keys ( [ 1 .. 100 ], [ 'a' .. 'l' ] ) {
    my %seen = map { $_ => 1 } @$keys;
    my $object = bless { a => 1, b => 2 }, 'Noisy';
    show( keys %seen, %$object );
}

# Ties and overloading are called as often as before
{
    package Counted;
    our @ISA = 'Tie::StdHash';
    for my $method (qw(FETCH FIRSTKEY NEXTKEY SCALAR)) {
        no strict 'refs';
        *$method = sub { print "$method "; goto &{"Tie::StdHash::$method"} };
    }

    package Proxy;
    use overload '%{}' => sub { print 'deref '; \%h }, fallback => 1;
}
tie my %tied, 'Counted';
%tied = %h;
show( keys %tied, values %tied, %tied, each %tied, scalar keys %tied );
my $proxy = bless [], 'Proxy';
show( keys %$proxy, %$proxy );

# Errors, and what else the program can see of its process
show( eval { my $none; my @list = %$none; 1 }, $@ );
show( eval { my $array = []; keys %$array }, $@ );
show( eval 'keys %h, __FILE__' );
$! = 2;
my @all = %h;
show( 0 + $! );
open my $self, '<', $0 or die;
show( fileno $self, $., @INC, sort grep { !/^unicore/ } keys %INC );
print Dumper( \%h );

$| = 1;
if ( !fork ) { show( keys %h ); exit }
wait;
die "the end\n";
