# A class with methods, and rows with fixed keys.
use strict; use warnings;
package Account;

# A new account is empty.
sub new {
    my ($class, $owner) = @_;
    my $self = { owner => $owner, balance => 0, history => [] };
    return bless $self, $class;
}
sub deposit { my ($self, $amount) = @_; $self->{balance} += $amount; push @{ $self->{history} }, "+$amount"; return $self }
sub balance { my $self = shift; return $self->{balance} }
sub history { my $self = shift; return @{ $self->{history} } }
sub report { my $self = shift; printf "%s %d %s\n", $self->{owner}, $self->balance, join ',', $self->history }

package main;
my %accounts;
for my $name (qw(ann bob)) { $accounts{$name} = Account->new($name); $accounts{$name}->deposit(length $name)->deposit(2.5) }
$_->report for values %accounts;
my $one = Account->new('x'); print ref $one, " $one->{owner}\n";
my @rows = map { { name => $_, size => length, tags => [split //] } } qw(fig plum);
for my $row (@rows) { print "$row->{name} $row->{size} @{$row->{tags}}\n" }

