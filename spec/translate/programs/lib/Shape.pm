package Shape;
use strict;

our $VERSION = '1.20';
our @imports;

sub import { my $class = shift; push @imports, "$class(@_) into " . caller }
sub new { my $class = shift; bless {@_}, $class }
sub describe { sprintf '%s of area %s', ref $_[0], $_[0]->area }

1;
__END__

=head1 NAME

Shape - a base class
