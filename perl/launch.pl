# Starts one run for perlhash, and says how it ended. src/engines/runs/launch.ts says why Node cannot do so itself.
#
# Descriptor 3 is a socket. In come the number of words, the words and the variables, each ended by a NUL byte.
# Out go the lines "pid N", then "errno N" if the command did not start, and last "status N".
use strict;

open my $socket, '+<&=', 3 or die "descriptor 3: $!\n";
my ( $count, @fields ) = do { local $/ = "\0"; my @read = <$socket>; chomp @read; @read };
my @command = splice @fields, 0, $count;

sub report { syswrite $socket, "@_\n" }

my $pid = fork;
if ( !defined $pid ) {
    report( errno => 0 + $! );
}
elsif ($pid) {
    waitpid $pid, 0;
    report( status => $? );
}
else {
    setpgrp;
    report( pid => $$ );

    # One by one, since the order of the variables is part of what a run gets.
    %ENV = ();
    for (@fields) {
        my ( $name, $value ) = split /=/, $_, 2;
        $ENV{$name} = $value;
    }
    exec { $command[0] } @command or report( errno => 0 + $! );
}
