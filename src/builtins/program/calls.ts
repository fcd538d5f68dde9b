import { isReference } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { findGlob } from './packages';
import { asList, type Context, inContext, type Sub } from './subs';

function asSub(code: Scalar): Sub {
  if (typeof code === 'function') return code as Sub;
  if (isReference(code)) throw new Error('Not a CODE reference');
  const sub = findGlob(toPerlString(code))?.sub;
  if (sub === undefined) throw new Error(`Undefined subroutine &main::${toPerlString(code)} called`);
  return sub;
}

/** `$code->(@args)` in scalar context or, as in `return $code->(@args)`, in that of the caller. */
export function call(code: Scalar, args: Scalar[] = [], context: Context = 'scalar'): Scalar {
  return inContext(asSub(code)(args, context), context);
}

/** `$code->(@args)` in list context. */
export function callList(code: Scalar, args: Scalar[] = []): Scalar[] {
  return asList(asSub(code)(args, 'list'));
}
