# Adds up what each person has spent. It never decodes, so names are padded and hashed as bytes.
use strict;
use warnings;

my (%spent, %bought);
while (my $line = <>) {
    my ($name, $amount, $item) = split ' ', $line;
    next unless $amount;
    $spent{ lc $name } += $amount;
    $bought{ lc $name }{$item}++;
}

for my $name (sort { $spent{$b} <=> $spent{$a} } keys %spent) {
    printf "%-8s %6.2f € %s\n", $name, $spent{$name}, join ', ', keys %{ $bought{$name} };
}
