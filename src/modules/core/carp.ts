// Carp. A port knows neither the Perl line nor its callers, so the long forms have no backtrace.
import { die, warn } from '../../builtins/program/errors';
import { special } from '../../builtins/program/special';
import { join } from '../../builtins/text';
import { isReference } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';

/** Unlike `die`, it adds the place even after a newline. A reference stays as it is. */
export function shortmess(parts: readonly Scalar[] = []): Scalar {
  return isReference(parts[0]) ? parts[0] : `${join('', parts)} at ${toPerlString(special.programName)} line 0.\n`;
}

export function croak(parts: readonly Scalar[] = []): never {
  return die(shortmess(parts));
}

export function carp(parts: readonly Scalar[] = []): boolean {
  return warn(shortmess(parts));
}

export { carp as cluck, croak as confess, shortmess as longmess };
