import type { LibraryModule } from '../signature';
import { each, names } from './rows';

const COLORS = 'BLACK RED GREEN YELLOW BLUE MAGENTA CYAN WHITE'.replace(/\w+/g, '$& ON_$& BRIGHT_$& ON_BRIGHT_$&');
const ATTRIBUTES = `CLEAR RESET BOLD DARK FAINT ITALIC UNDERLINE UNDERSCORE BLINK REVERSE CONCEALED ${COLORS}`;

export const TEXT_MODULES: Readonly<Record<string, LibraryModule>> = {
  'Text::Wrap': {
    from: 'perlhash/core/text-wrap',
    functions: each('wrap fill', { takes: ['list'], gives: 'string' }),
    variables: names('columns break huge unexpand tabstop separator separator2').map((name) => `$Text::Wrap::${name}`),
    exports: ['wrap', 'fill'],
    loads: ['Text::Tabs'],
  },
  'Text::Tabs': {
    from: 'perlhash/core/text-tabs',
    functions: {
      expand: { takes: ['list'], gives: 'string[]', scalarGives: 'string?' },
      unexpand: { takes: ['list'], gives: 'string?[]', scalarGives: 'string?' },
    },
    variables: ['$Text::Tabs::tabstop'],
    exports: names('expand unexpand $tabstop'),
  },
  'Text::ParseWords': {
    from: 'perlhash/core/text-parse-words',
    functions: {
      shellwords: { takes: ['list'], gives: 'string[]', scalarGives: 'number' },
      quotewords: { takes: ['scalar', 'scalar', 'list'], gives: 'string?[]', scalarGives: 'number' },
      nested_quotewords: { takes: ['scalar', 'scalar', 'list'], gives: 'scalar[]', scalarGives: 'number' },
      parse_line: { takes: ['scalar', 'scalar', 'scalar'], gives: 'string?[]', scalarGives: 'number' },
    },
    variables: ['$Text::ParseWords::PERL_SINGLE_QUOTE'],
    exports: names('shellwords quotewords nested_quotewords parse_line'),
  },
  'Term::ANSIColor': {
    from: 'perlhash/core/term-ansi-color',
    functions: {
      color: { takes: ['list'], gives: 'string?' },
      colored: { takes: ['list'], gives: 'string' },
      colorstrip: { takes: ['list'], gives: 'string[]', scalarGives: 'string' },
      colorvalid: { takes: ['list'], gives: 'number?', mayGiveNothing: true },
      ...each(ATTRIBUTES, { takes: ['list'], gives: 'string' }),
    },
    variables: ['$Term::ANSIColor::AUTORESET', '$Term::ANSIColor::EACHLINE'],
    exports: ['color', 'colored'],
    tags: { constants: names(ATTRIBUTES), pushpop: names(`${ATTRIBUTES} PUSHCOLOR POPCOLOR LOCALCOLOR`) },
  },
};
