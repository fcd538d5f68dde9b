# Fails in about half of its runs. `perlhash hunt` finds the line to mend.
use strict;
use warnings;
use File::Basename 'dirname';
use lib dirname __FILE__;
use Test::More tests => 1;

use Link;

my $link = Link::with_query( '/find', { q => 'camel', page => 2 } );
is $link, '/find?page=2&q=camel';
