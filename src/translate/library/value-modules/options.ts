import type { LibraryModule } from '../signature';
import { each, names } from './rows';

const PARSER: LibraryModule = {
  from: 'perlhash/core/getopt-long',
  methods: names('new configure getoptions getoptionsfromarray'),
};

const SETTINGS = names('autoabbrev getopt_compat ignorecase bundling order passthrough REQUIRE_ORDER PERMUTE');

export const OPTION_MODULES: Readonly<Record<string, LibraryModule>> = {
  'Getopt::Long': {
    from: PARSER.from,
    functions: {
      GetOptions: { takes: ['list'], gives: 'boolean' },
      GetOptionsFromArray: { takes: ['scalar', 'list'], gives: 'boolean' },
      GetOptionsFromString: { takes: ['scalar', 'list'], gives: 'scalar[]', scalarGives: 'scalar' },
      ...each('Configure config', { name: 'Configure', takes: ['list'], gives: 'scalar' }),
    },
    variables: ['$opt_*', '@opt_*', '%opt_*', ...SETTINGS.map((name) => `$Getopt::Long::${name}`)],
    exports: names('GetOptions $REQUIRE_ORDER $PERMUTE $RETURN_IN_ORDER'),
    configuredBy: { marker: ':config', name: 'Configure' },
    loads: ['Getopt::Long::Parser', 'Getopt::Long::CallBack'],
  },
  'Getopt::Long::Parser': PARSER,
  'Getopt::Long::CallBack': { from: PARSER.from, methods: ['name', 'given'] },
  'Getopt::Std': {
    from: 'perlhash/core/getopt-std',
    functions: {
      getopt: { takes: ['optional', 'optional'], gives: 'void', prototype: ';$$' },
      getopts: { takes: ['scalar', 'optional'], gives: 'boolean', prototype: '$;$' },
    },
    variables: ['$opt_*', '$Getopt::Std::STANDARD_HELP_VERSION', '$Getopt::Std::OUTPUT_HELP_VERSION'],
    exports: ['getopt', 'getopts'],
  },
};
