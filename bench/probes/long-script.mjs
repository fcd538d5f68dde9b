// A Perl script of any length. It repeats five kinds of code under new names, and each part uses the one before.

const HEAD = `use strict;
use warnings;
use List::Util qw(max sum);

my (%seen, @queue);
my $verbose = $ENV{VERBOSE} // 0;
sub summary0 { return scalar @_ }
`;

const parser = (n) => String.raw`
# Reads one line of format ${n}.
sub parse${n} {
    my ($line, $limit) = @_;
    chomp $line;
    return if $line =~ /^\s*(?:#|$)/;
    $line =~ s/\s+;${n}.*//;
    (my $shouted = $line) =~ tr/a-z/A-Z/;
    if ($line =~ /^(\w+)=(\d{1,${1 + (n % 9)}})$/) {
        return { name => $1, size => $2 * ${n}, tags => [] };
    } elsif (my ($name, @tags) = split /[,:]/, $shouted) {
        warn "too many tags: @tags\n" if @tags > $limit && $verbose;
        return { name => lc $name, size => length $line, tags => \@tags };
    }
    die "format ${n}: cannot read '$line'";
}
`;

const summary = (n) => String.raw`
sub summary${n} {
    my @records = grep { defined } map { scalar parse${n}($_, ${n % 7}) } @_;
    my %by_tag;
    for my $record (@records) {
        push @{ $by_tag{$_}{names} }, $record->{name} for @{ $record->{tags} };
        $seen{ $record->{name} } += $record->{size};
    }
    for my $tag (sort { @{ $by_tag{$b}{names} } <=> @{ $by_tag{$a}{names} } or $a cmp $b } keys %by_tag) {
        printf "%-${10 + (n % 20)}s %s\n", $tag, join ', ', @{ $by_tag{$tag}{names} };
    }
    return summary${n - 1}(@_) + (max(map { $_->{size} } @records) // 0);
}
`;

const counter = (n) => String.raw`
package Counter${n} {
    sub new {
        my ($class, %options) = @_;
        return bless { step => ${n}, total => 0, %options }, $class;
    }
    sub add { my $self = shift; $self->{total} += $self->{step} * $_ for @_; return $self }
    sub total { $_[0]{total} }
}
`;

const reader = (n) => String.raw`
my @lines${n};
if (open my $in, '<', "part${n}.txt") {
    local $/ = "\n";
    LINE: while (<$in>) {
        next LINE unless /\S/;
        last if $. > ${100 * n};
        push @lines${n}, substr $_, 0, 80;
    }
    close $in;
}
`;

const report = (n) => String.raw`
my $count${n} = Counter${n}->new(step => 2)->add(1 .. ${n % 50})->total;
my $result${n} = eval { summary${n}(@lines${n}) } or print STDERR "part ${n}: $@";
while (my ($name, $size) = each %seen) {
    unshift @queue, [$name, $size % ${n + 1}] if $size > $count${n};
}
print <<"END";
Part ${n}: $result${n} of @{[ sum(0, map { $_->[1] } splice @queue, 0, 3) ]}
END
`;

/** At least `lines` lines, and at most one part more. */
export function longScript(lines) {
  const part = (n) => [parser, summary, counter, reader, report].map((write) => write(n)).join('');
  const parts = Math.ceil(lines / (part(1).split('\n').length - 1));
  return HEAD + Array.from({ length: parts }, (_, index) => part(index + 1)).join('');
}
