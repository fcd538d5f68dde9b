# PERL5OPT has every perl of a traced run do this file. It reports the perl, and starts the tracer if the command has
# compiled one for this perl. It must work on any release, and leave no mark that the program could see: so it loads no
# module, runs no string eval, and names the variables of other packages only at run time.
package PerlHash::Tracer;

use strict;

# Each function of an XS module that walks hashes, with a version of it that has the module's switch for sorting on.
sub watch_modules {
    no strict 'refs';

    watch( 'Data::Dumper', 'Dumpxs', sub {
        local ${'Data::Dumper::Sortkeys'} = ${'Data::Dumper::Sortkeys'} || 1;
        local $_[0]{sortkeys} = $_[0]{sortkeys} || 1 if ref $_[0];
        return &{ \&{'Data::Dumper::Dumpxs'} }(@_);
    } );

    for my $function (qw(mstore net_mstore pstore net_pstore)) {
        watch( 'Storable', $function, sub {
            local ${'Storable::canonical'} = 1;
            return &{ \&{"Storable::$function"} }(@_);
        } );
    }

    for my $module (qw(JSON::XS Cpanel::JSON::XS)) {
        watch( $module, 'encode_json', sub { $module->new->utf8->canonical->encode(@_) } );
        watch( $module, 'encode', sub {
            my $was_canonical = $_[0]->get_canonical;
            $_[0]->canonical(1);
            my $text = &{ \&{"${module}::encode"} }(@_);
            $_[0]->canonical( $was_canonical ? 1 : 0 );
            return $text;
        } );
    }
    return;
}

# The file `perls` has a line for each compiled tracer: the release and path of its perl, its own path, and the folders
# of that perl's installed modules.
sub find_tracer {
    my ($folder) = @_;
    open my $perls, '<', "$folder/perls" or return;
    binmode $perls;
    for my $line (<$perls>) {
        chomp $line;
        my ( $release, $path, @tracer ) = split /\t/, $line;
        return @tracer if $release eq $] && $path eq $^X;
    }
    return;
}

# What XSLoader does, with the functions that are built into perl.
sub load_library {
    my ($library) = @_;
    no strict 'refs';
    &{'DynaLoader::boot_DynaLoader'}('XSLoader') if !defined &{'DynaLoader::dl_error'};
    my $handle = &{'DynaLoader::dl_load_file'}( $library, 0 )                      or return;
    my $boot   = &{'DynaLoader::dl_find_symbol'}( $handle, 'boot_PerlHash__Tracer' ) or return;
    &{'DynaLoader::dl_install_xsub'}( 'PerlHash::Tracer::boot', $boot )->();
    return 1;
}

# Returns the word that tells the command how it went.
sub start_tracing {
    my ($folder) = @_;
    return 'taint' if ${^TAINT};
    my ( $library, @installed ) = find_tracer($folder) or return 'uncompiled';
    return 'unloadable' if !eval { load_library($library) };
    watch_modules();
    start( $folder, @installed );
    return 'traced';
}

sub report {
    my ( $folder, @fields ) = @_;
    s/([^ -\$&-~])/sprintf '%%%02x', ord $1/ge for @fields;
    open my $trace, '>>', "$folder/trace" or return;
    binmode $trace;
    print {$trace} join( "\t", 'perl', @fields ), "\n";
    return close $trace;
}

delete $INC{ +__FILE__ };

# The pattern also untaints. `prove` only starts the tests, and its own walks are not the user's.
my ($folder) = ( $ENV{PERLHASH_TRACE} || q{} ) =~ /(.+)/s;
if ( $folder && $0 !~ m{(?:^|[\\/])prove(?:\.bat)?\z} ) {
    local ( $., $,, $\, $^W );
    local $/ = "\n";
    report( $folder, start_tracing($folder), sprintf( '%vd', $^V ), $^X, $0 );
}
1;
