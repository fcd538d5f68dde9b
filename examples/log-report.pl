# Reports on a web server's access log: nested hashes, and a ranking whose ties fall in hash order.
use strict;
use warnings;
use feature 'say';

my (%hits, %bytes, %visitors, %first_seen, %failures);

while (my $line = <>) {
    my ($client, $time, $method, $path, $status, $size) = $line =~ /^(\S+) - - \[(\S+) .*?\] "(\S+) (\S+) .*?" (\d+) (\S+)/
      or next;
    $hits{$path}{$status}++;
    $bytes{$client} += $size eq '-' ? 0 : $size;
    $first_seen{$client} //= $time;
    push @{ $visitors{$path} }, $client;
    $failures{ $method, $path } .= " $status" if $status >= 400;
}

# Each call starts with the buckets that the busiest page so far left behind.
sub unique {
    my %seen;
    $seen{$_}++ for @_;
    return keys %seen;
}

say 'Pages';
for my $path (keys %hits) {
    my $statuses = join ', ', map { "$_ x $hits{$path}{$_}" } keys %{ $hits{$path} };
    say "  $path: $statuses";
    say '    from ', join ' ', unique(@{ $visitors{$path} });
}

say 'Heaviest clients';
for my $client (sort { $bytes{$b} <=> $bytes{$a} } keys %bytes) {
    say "  $client: ", $bytes{$client} / 1000, " kB since $first_seen{$client}";
}

say 'Failures';
while (my ($request, $statuses) = each %failures) {
    my ($method, $path) = split $;, $request;
    say "  $method $path:$statuses";
}
