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

# A perl that was built elsewhere, as conda's are, may name a compiler and a system root that are not on this machine.
sub settings_for_local_compiler {
    my %flags = map { $_ => $Config{$_} } qw(ccflags cccdlflags ldflags lddlflags);
    s/--sysroot[= ]\S+//g for values %flags;

    # Its headers may also ask for xlocale.h, which glibc 2.26 merged into locale.h. An empty one is looked at last.
    open my $stand_in, '>', 'xlocale.h' or die "Cannot write xlocale.h: $!\n";
    $flags{ccflags} .= ' -idirafter .';

    my $compiler = $ENV{CC} || 'cc';
    return { %flags, cc => $compiler, ld => $compiler };
}

sub working_builder {
    # have_compiler includes no header, so it does not notice a missing system root.
    my ($root) = $Config{ccflags} =~ /--sysroot[= ](\S+)/;
    my @perls_own = defined $root && !-d $root ? () : {};
    for my $settings ( @perls_own, settings_for_local_compiler() ) {
        my $builder = ExtUtils::CBuilder->new( quiet => 1, config => $settings );
        return $builder if $builder->have_compiler;
    }
    return;
}

# The last line of a failure is a word for the command, if the cause is a known one.
sub compile {
    die "old\n" if $] < 5.018;
    my $headers = header_folder();
    die "headers\n" if !$headers || !eval { require ExtUtils::CBuilder };

    my $builder = working_builder() or die "compiler\n";
    my $object  = $builder->compile( source => joined_sources(), include_dirs => [ $SOURCES, $headers ] );
    $builder->link( objects => $object, module_name => 'PerlHash::Tracer', lib_file => 'tracer.library' );
    return;
}

$ARGV[0] eq 'compile' ? compile() : describe();
