# Lays each section of an INI file over the defaults for as long as it is being deployed.
use strict;
use warnings;
use feature 'say';

our %config = (host => 'localhost', port => 8080, workers => 2, debug => 1, root => '/srv/${host}');

my (%sections, $section);
while (my $line = <>) {
    if    ($line =~ /^\[(\w+)\]/)       { $section = $1 }
    elsif ($line =~ /^(\w+)\s*=\s*(.*)/) { $sections{$section}{$1} = $2 }
}

sub show {
    my ($title) = @_;
    say "$title: ", join ' ', map { "$_=$config{$_}" } keys %config;
}

sub show_expanded {
    my ($title) = @_;
    local %config = (%config, url => 'https://${host}:${port}');
    s/\$\{(\w+)\}/$config{$1}/g for values %config;
    show($title);
}

sub deploy {
    my ($name) = @_;
    my $overrides = $sections{$name};
    local @config{ keys %$overrides } = values %$overrides;
    local $config{stage} = $name;
    delete local $config{debug} if $name eq 'production';
    die "$name needs at least one worker\n" if $config{workers} < 1;
    show_expanded($name);
}

show('before');
for my $name (keys %sections) {
    eval { deploy($name); 1 } or print "skipped: $@";
}

# The same settings, but the table has grown meanwhile.
show('after');
