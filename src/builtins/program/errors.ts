// `die`, `warn` and `eval`.
import { PerlHash } from '../../hash/perl-hash';
import { isReference } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isTrue } from '../../scalar/truth';
import { call } from './calls';
import { special } from './special';

/** What `die` throws. `value` is what `$@` gets. */
export class PerlError extends Error {
  override readonly name = 'PerlError';

  constructor(readonly value: Scalar) {
    super(isReference(value) ? 'A reference was thrown' : toPerlString(value).trimEnd());
  }
}

/** No `eval` catches this, so a script cannot take a gap in its port for an error of its own. */
export class NotPortedError extends Error {
  override readonly name = 'NotPortedError';
}

/** Stands in a port for Perl that could not be translated. */
export function notPorted(what: string): Scalar {
  throw new NotPortedError(`This part of the script is not ported: ${what}`);
}

/** Where `warn` writes. `perlhash/io` replaces it with STDERR. */
export const warnings = { write: (text: string): void => console.warn(text.replace(/\n$/, '')) };

let handlers: PerlHash<Scalar> | undefined;

/** `%SIG`. Only `__DIE__` and `__WARN__` are ever called. */
export function signalHandlers(): PerlHash<Scalar> {
  return (handlers ??= new PerlHash<Scalar>());
}

const runningHandlers = /* @__PURE__ */ new Set<string>();

/** As in perl, a handler is off while it runs. Returns whether there was one. */
function runHandler(name: '__DIE__' | '__WARN__', message: Scalar): boolean {
  const handler = handlers?.get(name);
  if (!isTrue(handler) || handler === 'DEFAULT' || handler === 'IGNORE' || runningHandlers.has(name)) return false;
  runningHandlers.add(name);
  try {
    call(handler, [message], 'void');
  } finally {
    runningHandlers.delete(name);
  }
  return true;
}

/** Scripts match and strip " at FILE line N.", so it has to be there. A port does not know the Perl line. */
function located(text: string): string {
  return text.endsWith('\n') ? text : `${text} at ${toPerlString(special.programName)} line 0.\n`;
}

function messageFrom(parts: Scalar[], whenEmpty: string, afterEarlierError: string): Scalar {
  if (parts.length === 1 && isReference(parts[0])) return parts[0];
  const text = parts.map(toPerlString).join('');
  if (text !== '') return located(text);
  if (isReference(special.evalError)) return special.evalError;
  const earlier = toPerlString(special.evalError);
  return located(earlier === '' ? whenEmpty : `${earlier}\t...${afterEarlierError}`);
}

/** `die` */
export function die(...parts: Scalar[]): never {
  const message = messageFrom(parts, 'Died', 'propagated');
  runHandler('__DIE__', message);
  throw new PerlError(message);
}

/** `warn` */
export function warn(...parts: Scalar[]): true {
  const message = messageFrom(parts, "Warning: something's wrong", 'caught');
  if (!runHandler('__WARN__', message)) warnings.write(toPerlString(message));
  return true;
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && /call stack/i.test(error.message);
}

/** What `$@` is after `error`. Throws it again if perl would have had no such error. */
export function errorValue(error: unknown): Scalar {
  if (error instanceof PerlError) return error.value;
  const isFaultOfPort = error instanceof NotPortedError || error instanceof ReferenceError || isStackOverflow(error);
  if (isFaultOfPort || !(error instanceof Error)) throw error;
  // The library throws plain errors with perl's texts, which `__DIE__` has yet to see.
  try {
    return die(error.message);
  } catch (raised) {
    return errorValue(raised);
  }
}

/** `eval { ... }`: the block's value, or `undefined` if it died. Sets `$@`. */
export function attempt<Result>(block: () => Result): Result | undefined {
  const wasInEval = special.isInEval;
  special.evalError = '';
  special.isInEval = 1;
  try {
    const result = block();
    special.evalError = '';
    return result;
  } catch (error) {
    special.evalError = errorValue(error);
    return undefined;
  } finally {
    special.isInEval = wasInEval;
  }
}
