# Compiles the tracer for the perl that runs this script, with that perl's own compiler and flags.
#
#     perl build.pl describe    prints what tells this perl from others, and where its modules are installed
#     perl build.pl compile     leaves tracer.library in the working folder
use strict;
use warnings;

use Config qw(%Config);

( my $SOURCES = __FILE__ ) =~ s{[\\/][^\\/]+\z}{};

# Beside Config.pm, which is right even for a perl that has been moved since it was built.
sub header_folder {
    my ($folder) = grep { -f "$_/perl.h" } "$Config{archlibexp}/CORE", map {"$_/CORE"} @INC;
    return $folder;
}

sub describe {
    my @build = ( @Config{qw(archname ccflags config_args cf_time)}, ( stat $^X )[ 7, 9 ] );
    print "release\t$]\n", "path\t$^X\n";
    print "build\t$_\n"     for grep {defined} @build;
    print "installed\t$_\n" for grep { $_ ne '.' } @INC;
    return;
}

# Most of a compiler's time goes to perl's headers, so one file that includes all the others compiles five times sooner.
sub joined_sources {
    opendir my $listing, $SOURCES or die "Cannot read $SOURCES: $!\n";
    open my $joined, '>', 'joined.c' or die "Cannot write joined.c: $!\n";
    print {$joined} map {qq{#include "$_"\n}} sort grep {/\.c\z/} readdir $listing;
    close $joined or die "Cannot write joined.c: $!\n";
    return 'joined.c';
}

# The last line of a failure is a word for the command, if the cause is a known one.
sub compile {
    die "old\n" if $] < 5.018;
    my $headers = header_folder();
    die "headers\n" if !$headers || !eval { require ExtUtils::CBuilder };

    my $builder = ExtUtils::CBuilder->new( quiet => 1 );
    die "compiler\n" if !$builder->have_compiler;

    my $object = $builder->compile( source => joined_sources(), include_dirs => [ $SOURCES, $headers ] );
    $builder->link( objects => $object, module_name => 'PerlHash::Tracer', lib_file => 'tracer.library' );
    return;
}

$ARGV[0] eq 'compile' ? compile() : describe();
