import { cached } from '../../regex/cache';
import { toPerlNumber } from '../../scalar/numify';
import { isReference, referenceType } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { withInvocant } from './aliasing';
import { classOf, findAutoload, findMethod, inheritsFrom, parentsOf } from './classes';
import { findGlob, packageTable } from './packages';
import { asList, type Context, inContext, list, type Sub } from './subs';

/** `UNIVERSAL::isa`. An unblessed reference is of its own type, such as `HASH`. */
export function isa(value: Scalar, className: Scalar): boolean {
  const [own, wanted] = [classOf(value), toPerlString(className)];
  return (isReference(value) && referenceType(value) === wanted) || (own !== undefined && inheritsFrom(own, wanted));
}

/** `UNIVERSAL::can`: the method, or `undef`. */
export function can(value: Scalar, name: Scalar): Scalar {
  const className = classOf(value);
  return className === undefined ? undefined : ownOrUniversal(className, toPerlString(name));
}

/** `Class->VERSION`, which dies if it is given a later one. */
function versionOf(className: string, least: Scalar): Scalar {
  const version = findGlob('VERSION', className)?.scalar?.value;
  if (!isDefined(least) || (isDefined(version) && toPerlNumber(version) >= toPerlNumber(least))) return version;
  if (!isDefined(version)) throw new Error(`${className} does not define $${className}::VERSION--version check failed`);
  throw new Error(
    `${className} version ${toPerlString(least)} required--this is only version ${toPerlString(version)}`,
  );
}

const UNIVERSAL: ReadonlyMap<string, Sub> = /* @__PURE__ */ new Map<string, Sub>([
  ['isa', ([value, className]) => isa(value, className)],
  ['DOES', ([value, className]) => isa(value, className)],
  ['can', ([value, name]) => can(value, name)],
  ['VERSION', ([value, least]) => versionOf(classOf(value) ?? '', least)],
]);

function ownOrUniversal(className: string, name: string): Sub | undefined {
  return findMethod(className, name) ?? findMethod('UNIVERSAL', name) ?? UNIVERSAL.get(name);
}

const partsOfName = /* @__PURE__ */ cached((qualified) => [...(/^(.*?)(::SUPER)?::([^:]*)$/.exec(qualified) ?? [])]);

/** `Other::name` starts the search in `Other`, and `Own::SUPER::name` in the parents of `Own`. */
function resolveQualified(qualified: string): Sub {
  const { 1: className, 2: isSuper, 3: name } = partsOfName(qualified, '');
  const classes = isSuper ? parentsOf(className).map(toPerlString) : [className];
  let sub: Sub | undefined;
  for (const start of classes) sub ??= ownOrUniversal(start, name);
  for (const start of classes) sub ??= findAutoload(start, name);
  return sub ?? missing(className, name);
}

function missing(className: string, name: string): Sub {
  if (name === 'import' || name === 'unimport') return () => list();
  const hint = packageTable(className) === undefined ? ` (perhaps you forgot to load "${className}"?)` : '';
  throw new Error(`Can't locate object method "${name}" via package "${className}"${hint}`);
}

function resolve(invocant: Scalar, name: string): Sub {
  const className = classOf(invocant);
  if (className === undefined) {
    const defined = isReference(invocant) ? 'on unblessed reference' : 'without a package or object reference';
    throw new Error(`Can't call method "${name}" ${isDefined(invocant) ? defined : 'on an undefined value'}`);
  }
  const sub = ownOrUniversal(className, name);
  if (sub !== undefined) return sub;
  if (name.includes('::')) return resolveQualified(name);
  return (name === 'import' ? undefined : findAutoload(className, name)) ?? missing(className, name);
}

/** `$invocant->name(@args)` in scalar context or, as in a `return`, in that of the caller. */
export function invoke(invocant: Scalar, name: Scalar, args: Scalar[] = [], context: Context = 'scalar'): Scalar {
  const sub = typeof name === 'function' ? (name as Sub) : resolve(invocant, toPerlString(name));
  return inContext(sub(withInvocant(invocant, args), context), context);
}

/** `$invocant->name(@args)` in list context. */
export function invokeList(invocant: Scalar, name: Scalar, args: Scalar[] = []): Scalar[] {
  return asList(invoke(invocant, name, args, 'list'));
}

/** An object whose method is about to be called. It dies as perl does if there is none. */
export function invocant<T extends object>(object: T | undefined, method: string): T {
  if (object === undefined) throw new Error(`Can't call method "${method}" on an undefined value`);
  return object;
}
