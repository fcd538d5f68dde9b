package Counter;
use strict;
use Exporter 'import';

our @EXPORT      = qw(bump);
our @EXPORT_OK   = qw(total twice $step @log %seen LIMIT);
our %EXPORT_TAGS = (state => [qw($step @log %seen)]);
use constant LIMIT => 10;

our ($step, @log, %seen) = (1);
my $total = 0;
print "Counter is loaded\n";

sub bump { push @log, @_; $seen{$_}++ for @_; $total += $step }
sub total { wantarray ? ($total, 'in a list') : $total }
sub twice(&) { $_[0]->() for 1, 2 }

1;
