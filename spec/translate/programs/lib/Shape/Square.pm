package Shape::Square;
use strict;
use base 'Shape';
use Counter ();

sub area { Counter::bump('area'); $_[0]{side}**2 }

1;
