# Decoded text: `use utf8`, layers and Encode.
use strict;
sub show { print join("|", map { $_ // "undef" } @_), "\n" }
use utf8;
use feature qw(unicode_strings fc);
binmode STDOUT, ':encoding(UTF-8)';

# Lengths, case and classes.
{
  my $s = 'Straße ǆ été';
  show length $s, uc $s, lc 'ÉΣ', ucfirst 'ǆ', fc 'ß', scalar reverse($s), $s =~ /(\w+)$/, $s =~ /ÉTÉ/i, $s =~ tr/é/e/r, sprintf('%-5s|', 'é'), "\x{e9}\N{U+263A}";
}

# Characters past U+FFFF count once.
{
  my $s = 'a😀b';
  show length $s, substr($s, 1, 1), index($s, 'b'), ord substr($s, 1), split(//, $s), scalar reverse($s), sprintf('%4s', $s), $s =~ /^a(.)b$/, sort '😀', "\x{FFFD}";
  $s =~ /😀/g; show pos $s; chop $s; chop $s; show $s;
}

# Keys and names.
{
  my %h = map { $_ => 1 } qw(é ü 日本 語 a ß 😀); my $größe = 2; sub größer { 3 }
  show keys %h, $h{é}, $größe, größer();
}

# Layers.
{
  open my $out, '>:utf8', 'u.txt' or die; print $out "é☺\n"; close $out;
  open my $in, '<:encoding(UTF-8)', 'u.txt' or die; my $text = <$in>;
  open my $raw, '<:raw', 'u.txt' or die; my $bytes = <$raw>;
  open my $bad, '<:encoding(UTF-8)', \"a\xE9b\n" or die;
  open my $latin, '<:encoding(latin1):crlf', \"\xE9\r\n" or die;
  show length $text, length $bytes, -s 'u.txt', <$bad>, <$latin>;
}

# Encode, and the functions of utf8.
{
  use Encode qw(encode decode encode_utf8 decode_utf8);
  my $bytes = encode('UTF-8', 'é☺'); my $copy = $bytes; utf8::decode($copy); my $again = $copy; utf8::encode($again);
  show length $bytes, decode_utf8($bytes), $copy, $again eq $bytes, encode('latin1', 'é☺'), unpack('H*', encode('UTF-16BE', '😀')), decode('UTF-8', "\xFF");
  show eval { decode('UTF-8', my $bad = "\xFF", Encode::FB_CROAK); 1 };
}

# DATA is decoded too.
{
  show length <DATA>;
}
__DATA__
é
