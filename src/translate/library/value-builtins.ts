// Perl's functions of strings, numbers and time that are plain calls of `perlhash/builtins`.
import type { Signature } from './signature';

const OF_NUMBER: Signature = { takes: ['topic'], gives: 'number', prototype: '_', isPure: true };
const OF_TEXT: Signature = { takes: ['topic'], gives: 'string', prototype: '_', isPure: true, hasTextForm: true };
/** The result is a bigint above 2^53. */
const OF_DIGITS: Signature = { ...OF_NUMBER, gives: 'scalar' };
const SEARCH: Signature = {
  takes: ['scalar', 'scalar', 'optional'],
  gives: 'number',
  prototype: '$$;$',
  isPure: true,
  hasTextForm: true,
};
const CALENDAR: Signature = { takes: ['optional'], gives: 'number[]', scalarGives: 'string', prototype: ';$' };

export const VALUE_BUILTINS: Readonly<Record<string, Signature>> = {
  int: OF_NUMBER,
  sqrt: OF_NUMBER,
  log: OF_NUMBER,
  hex: OF_DIGITS,
  oct: OF_DIGITS,
  rand: { takes: ['optional'], gives: 'number', prototype: ';$' },
  srand: { takes: ['optional'], gives: 'scalar', prototype: ';$' },
  index: SEARCH,
  rindex: SEARCH,
  lc: OF_TEXT,
  uc: OF_TEXT,
  fc: OF_TEXT,
  ucfirst: OF_TEXT,
  lcfirst: OF_TEXT,
  quotemeta: OF_TEXT,
  chr: { ...OF_NUMBER, gives: 'string' },
  ord: OF_NUMBER,
  pack: { takes: ['scalar', 'list'], gives: 'string', prototype: '$@', isPure: true },
  unpack: { takes: ['scalar', 'topic'], gives: 'scalar[]', scalarGives: 'scalar', prototype: '$_', isPure: true },
  vec: { takes: ['scalar', 'scalar', 'scalar'], gives: 'scalar', prototype: '$$$', isPure: true },
  time: { takes: [], gives: 'number', prototype: '' },
  localtime: CALENDAR,
  gmtime: CALENDAR,
};
