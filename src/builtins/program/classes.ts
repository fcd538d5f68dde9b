// Methods are found by the name of the class, through its live `@ISA`.
import { isReference, referenceType } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { perlClassOf } from '../unwrap';
import { type Glob, packageTable, scalarNamed } from './packages';
import type { Sub } from './subs';

const DEEPEST_INHERITANCE = 100;
const NO_PARENTS: readonly Scalar[] = [];

/** The class whose methods a value has. A file handle that is not blessed has those of IO::File. */
export function classOf(invocant: Scalar): string | undefined {
  if (!isReference(invocant)) return toPerlString(invocant) || undefined;
  const className = perlClassOf(invocant);
  if (className !== undefined) return className;
  if (invocant instanceof RegExp) return 'Regexp';
  return referenceType(invocant) === 'GLOB' ? 'IO::File' : undefined;
}

export function parentsOf(className: string): readonly Scalar[] {
  return packageTable(className)?.get('ISA')?.array ?? NO_PARENTS;
}

function checkDepth(className: string, depth: number): void {
  if (depth > DEEPEST_INHERITANCE) throw new Error(`Recursive inheritance detected in package '${className}'`);
}

/** The first answer that a class or one of its ancestors gives, depth first. */
export function searchClasses<T>(
  className: string,
  ask: (className: string) => T | undefined,
  depth: number = 0,
): T | undefined {
  checkDepth(className, depth);
  let answer = ask(className);
  if (answer !== undefined) return answer;
  for (const parent of parentsOf(className)) answer ??= searchClasses(toPerlString(parent), ask, depth + 1);
  return answer;
}

function globWithSub(className: string, name: string): Glob | undefined {
  const glob = packageTable(className)?.get(name);
  return glob?.sub && glob;
}

export function findMethod(className: string, name: string): Sub | undefined {
  return findFrom(className, name, 0);
}

/** `searchClasses` for a sub. Each method call comes here, so it looks each class up once, and stops at the answer. */
function findFrom(className: string, name: string, depth: number): Sub | undefined {
  checkDepth(className, depth);
  const table = packageTable(className);
  let sub = table?.get(name)?.sub;
  if (sub !== undefined) return sub;
  const parents = table?.get('ISA')?.array ?? NO_PARENTS;
  for (let i = 0; sub === undefined && i < parents.length; i++)
    sub = findFrom(toPerlString(parents[i]), name, depth + 1);
  return sub;
}

/** The `AUTOLOAD` that stands in for a missing sub. Sets its `$AUTOLOAD`. */
export function findAutoload(className: string, name: string): Sub | undefined {
  const glob = searchClasses(className, (owner) => globWithSub(owner, 'AUTOLOAD'));
  if (glob !== undefined) scalarNamed('AUTOLOAD', glob.packageName).value = `${className}::${name}`;
  return glob?.sub;
}

export function inheritsFrom(className: string, ancestor: string): boolean {
  return searchClasses(className, (owner) => owner === ancestor || undefined) ?? false;
}
