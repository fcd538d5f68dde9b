package Late;
sub hello { "hello from $_[0]" }
sub calls_back { $_[0]->('Late') }
sub topic { "$_ $main::shared" }
our @loaded = ('once');
1;
