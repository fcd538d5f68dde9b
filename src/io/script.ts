// What makes a Node program stand for a Perl script.
import { extendDereferencing } from '../builtins/program/dereference';
import { errorValue, isStackOverflow, NotPortedError, warn } from '../builtins/program/errors';
import { special } from '../builtins/program/special';
import { setRuntime } from '../runtime/ambient';
import { PerlRuntime } from '../runtime/perl-runtime';
import { currentScope } from '../runtime/scope';
import { failWith } from './ending';
import { makeStandardHandlesPerls } from './handles/standard';

export interface ScriptOptions {
  /** `$0` */
  readonly name: string;
  /** The release of Perl, unless `PERLHASH_VERSION` names another. */
  readonly perl: string;
  /** Whether the script has `use warnings`. */
  readonly warnings?: boolean;
  /** Whether it lacks `use strict`, so that a string can be dereferenced. */
  readonly symbolicReferences?: boolean;
}

const TOO_DEEP = `The script recurses deeper than Node's stack allows. Run it with a larger one:
  ulimit -s unlimited; node --stack-size=1000000 PORT\n`;

function useRelease(release: string, useWarnings: boolean): void {
  const env = { ...process.env, PERLHASH_VERSION: process.env.PERLHASH_VERSION || release };
  // A hash belongs to the runtime that it was made in, so the one that a module has started must stay.
  if (currentScope().runtime === undefined)
    setRuntime(PerlRuntime.fromEnv(env, { useWarnings, onWarning: (message) => warn(message) }));
}

function endWith(error: unknown): void {
  if (isStackOverflow(error)) failWith(TOO_DEEP);
  if (error instanceof NotPortedError) failWith(`${error.message}\n`);
  let message;
  try {
    message = errorValue(error);
  } catch {
    message = `${error instanceof Error ? error.stack : String(error)}\n`;
  }
  failWith(message);
}

/** The first statement of a script's port. It sets the runtime and `$0`, and has an error end the program as in perl. */
export function startScript({ name, perl, warnings = false, symbolicReferences = false }: ScriptOptions): void {
  useRelease(perl, warnings);
  special.programName = name;
  makeStandardHandlesPerls();
  extendDereferencing(symbolicReferences);
  process.on('uncaughtException', endWith);
}

/** The first statement of a module's port. It sets the runtime, if the program has none yet. */
export function startModule({ perl }: Pick<ScriptOptions, 'perl'>): void {
  useRelease(perl, false);
}
