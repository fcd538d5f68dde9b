// Methods are found by the name of the class, through its live `@ISA`.
import { isReference, referenceType } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { perlClassOf } from '../unwrap';
import { packageTable } from './packages';
import { asList, type Context, inContext, type Sub } from './subs';

/** The class whose methods a value has. A file handle that is not blessed has those of IO::File. */
export function classOf(invocant: Scalar): string | undefined {
  if (!isReference(invocant)) return toPerlString(invocant) || undefined;
  return perlClassOf(invocant) ?? (referenceType(invocant) === 'GLOB' ? 'IO::File' : undefined);
}

export function findMethod(className: string, name: string): Sub | undefined {
  const table = packageTable(className);
  let sub = table?.get(name)?.sub;
  for (const parent of table?.get('ISA')?.array ?? []) sub ??= findMethod(toPerlString(parent), name);
  return sub;
}

/** `$invocant->name(@args)` in scalar context or, as in a `return`, in that of the caller. */
export function invoke(invocant: Scalar, name: Scalar, args: Scalar[] = [], context: Context = 'scalar'): Scalar {
  const sub = findMethod(classOf(invocant) ?? '', toPerlString(name));
  if (sub === undefined) throw new Error(`Can't locate object method "${toPerlString(name)}"`);
  return inContext(sub([invocant, ...args], context), context);
}

/** `$invocant->name(@args)` in list context. */
export function invokeList(invocant: Scalar, name: Scalar, args: Scalar[] = []): Scalar[] {
  return asList(invoke(invocant, name, args, 'list'));
}
