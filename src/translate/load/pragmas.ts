// The modules that change how Perl is read or run, and that a port does not load.

/** The translator does what these do, or they change nothing that a port could show. */
export const UNDERSTOOD = new Set(
  `strict warnings warnings::register diagnostics utf8 integer bytes feature experimental vars subs lib constant base
  parent overload open English Exporter mro less sort re version`.split(/\s+/),
);

export const BIG_NUMBERS = new Set(['bignum', 'bigint', 'bigrat', 'bigfloat']);

/** The long names of `use English`, and the variables that they stand for. */
export const ENGLISH: Readonly<Record<string, string>> = {
  ARG: '_',
  MATCH: '&',
  PREMATCH: '`',
  POSTMATCH: "'",
  LAST_PAREN_MATCH: '+',
  INPUT_LINE_NUMBER: '.',
  NR: '.',
  INPUT_RECORD_SEPARATOR: '/',
  RS: '/',
  OUTPUT_AUTOFLUSH: '|',
  OUTPUT_FIELD_SEPARATOR: ',',
  OFS: ',',
  OUTPUT_RECORD_SEPARATOR: '\\',
  ORS: '\\',
  LIST_SEPARATOR: '"',
  SUBSCRIPT_SEPARATOR: ';',
  SUBSEP: ';',
  CHILD_ERROR: '?',
  OS_ERROR: '!',
  ERRNO: '!',
  EXTENDED_OS_ERROR: '^E',
  EVAL_ERROR: '@',
  PROCESS_ID: '$',
  PID: '$',
  REAL_USER_ID: '<',
  UID: '<',
  EFFECTIVE_USER_ID: '>',
  EUID: '>',
  REAL_GROUP_ID: '(',
  GID: '(',
  EFFECTIVE_GROUP_ID: ')',
  EGID: ')',
  PROGRAM_NAME: '0',
  PERL_VERSION: '^V',
  OSNAME: '^O',
  BASETIME: '^T',
  WARNING: '^W',
  EXECUTABLE_NAME: '^X',
  INPLACE_EDIT: '^I',
  EXCEPTIONS_BEING_CAUGHT: '^S',
  FORMAT_NAME: '~',
  FORMAT_TOP_NAME: '^',
};
