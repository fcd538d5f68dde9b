# JSON::PP, called from Perl.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }

# Both ways.
{
  use JSON::PP;
  my $data = decode_json('{"b":[1,2.5,"3",null],"a":{"t":true,"f":false},"c":"x","d":1,"e":2}');
  show keys %$data, $data->{a}{t} ? 'yes' : 'no', "$data->{a}{f}", ref $data->{a}{t}, encode_json($data);
  print JSON::PP->new->canonical->pretty->encode({ n => 1 + 1, s => '' . 2, l => [], t => \1, f => JSON::PP::false, u => undef, c => 1 == 1 });
  show eval { decode_json('{'); 1 };
}
