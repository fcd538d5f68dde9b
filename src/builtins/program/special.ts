import { Dual } from '../../scalar/dual';
import type { Scalar } from '../../scalar/stringify';

/** Perl's punctuation variables. `$.`, `$|` and `$ARGV` belong to file handles, and `$1` to a match. */
export interface SpecialVariables {
  /** `$/` */
  inputSeparator: Scalar;
  /** `$,` */
  outputFieldSeparator: Scalar;
  /** `$\` */
  outputRecordSeparator: Scalar;
  /** `$"` */
  listSeparator: Scalar;
  /** `$;` */
  subscriptSeparator: Scalar;
  /** `$@` */
  evalError: Scalar;
  /** `$!`: a number and a message at once. */
  errno: Scalar;
  /** `$?` */
  childStatus: Scalar;
  /** `$0` */
  programName: Scalar;
  /** `$^S` */
  isInEval: Scalar;
}

export const special: SpecialVariables = {
  inputSeparator: '\n',
  outputFieldSeparator: undefined,
  outputRecordSeparator: undefined,
  listSeparator: ' ',
  subscriptSeparator: '\x1c',
  evalError: '',
  errno: /* @__PURE__ */ new Dual(0, ''),
  childStatus: 0,
  programName: '-e',
  isInEval: 0,
};
