import type { PerlHash } from '../../hash/perl-hash';
import type { TieHandler } from '../../hash/tie-handler';
import { tie, tied } from '../../idioms/tied';
import type { Scalar } from '../../scalar/stringify';
import { can, invoke } from './methods';

const objects = /* @__PURE__ */ new WeakMap<TieHandler<Scalar>, Scalar>();

const REQUIRED = ['FETCH', 'STORE', 'CLEAR', 'FIRSTKEY', 'NEXTKEY', 'EXISTS', 'DELETE'];
/** Perl does without these where the class has none. */
const OPTIONAL = ['SCALAR', 'UNTIE'];

/** `tie %hash, $className, @args`, for a class that is written in Perl. Returns the object. */
export function tieToClass(hash: PerlHash<Scalar>, [className, ...args]: Scalar[]): Scalar {
  const object = invoke(className, 'TIEHASH', args);
  const names = [...REQUIRED, ...OPTIONAL.filter((name) => can(object, name))];
  const handler: TieHandler<Scalar> = Object.fromEntries(
    names.map((name) => [name, (...values: Scalar[]) => invoke(object, name, values)]),
  );
  objects.set(tie(hash, handler), object);
  return object;
}

/** `tied %hash`: the object that `tieToClass` made. */
export function tiedObject(hash: PerlHash<Scalar>): Scalar {
  const handler = tied(hash);
  return handler && objects.get(handler);
}
