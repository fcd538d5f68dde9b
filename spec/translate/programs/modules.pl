# The program's own modules, found through `use lib` and -I.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }
use FindBin;
use lib "$FindBin::Bin/lib";
use Counter qw(:DEFAULT :state total twice LIMIT);
use Shape 1.0 qw(a b);
use Shape::Square;

# Exported subs, variables and constants.
{
  bump 'a'; $step = 5; twice { bump('b') };
  { local $Counter::step = 100; bump() }
  show total, scalar total, @log, %seen, LIMIT + 1, $Counter::step, \@log == \@Counter::log;
}

# Classes, and an import of their own.
{
  show(Shape::Square->new(side => 3)->describe, @Shape::imports, Shape->VERSION, exists $INC{'Shape/Square.pm'});
}

# A module that is required, and calls back.
{
  require Late;
  sub callback { "back with @_" } our $shared = 'shared';
  show(Late->hello, Late::calls_back(\&callback), @Late::loaded, map { Late::topic() } 'topic');
}

# require of a name that is worked out.
{
  my $class = 'Shape::Square'; (my $file = "$class.pm") =~ s{::}{/}g;
  require $file; # note: optional-module
  show($class->new(side => 1)->area);
}
