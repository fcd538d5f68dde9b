import { isReference } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { findAutoload } from './classes';
import { applyOverload } from './overload';
import { findGlob, Glob, globNamed, packageTable } from './packages';
import { asList, type Context, inContext, type Sub } from './subs';

function subOf(glob: Glob): Sub {
  const hasAutoload = packageTable(glob.packageName)?.get('AUTOLOAD')?.sub !== undefined;
  const sub = glob.sub ?? (hasAutoload ? findAutoload(glob.packageName, glob.name) : undefined);
  if (sub === undefined) throw new Error(`Undefined subroutine &${glob.fullName} called`);
  return sub;
}

function asSub(code: Scalar): Sub {
  if (typeof code === 'function') return code as Sub;
  if (code instanceof Glob) return subOf(code);
  if (!isDefined(code)) throw new Error("Can't use an undefined value as a subroutine reference");
  if (!isReference(code)) return subOf(globNamed(toPerlString(code)));
  const overloaded = applyOverload('&{}', code)?.[0];
  if (typeof overloaded !== 'function') throw new Error('Not a CODE reference');
  return overloaded as Sub;
}

/** `\&$code`, where `code` may be the name of a sub in the package `current`. The sub need not exist yet. */
export function subNamed(code: Scalar, current?: string): Sub {
  if (isReference(code) || !isDefined(code)) return asSub(code);
  const glob = globNamed(toPerlString(code), current);
  return glob.sub ?? ((args, context) => subOf(glob)(args, context));
}

/** `defined &$code` */
export function isSubDefined(code: Scalar, current?: string): boolean {
  if (code instanceof Glob) return code.sub !== undefined;
  return typeof code === 'function' || findGlob(toPerlString(code), current)?.sub !== undefined;
}

/** `$code->(@args)` in scalar context or, as in `return $code->(@args)`, in that of the caller. */
export function call(code: Scalar, args: Scalar[] = [], context: Context = 'scalar'): Scalar {
  return inContext(asSub(code)(args, context), context);
}

/** `$code->(@args)` in list context. */
export function callList(code: Scalar, args: Scalar[] = []): Scalar[] {
  return asList(asSub(code)(args, 'list'));
}
