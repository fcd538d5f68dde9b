// The Perl modules that the package has counterparts of.
import { splitName } from '../../language/analyse/symbols';
import { FILE_MODULES } from './file-modules';
import type { LibraryModule, Signature } from './signature';
import { VALUE_MODULES } from './value-modules';

const MODULES = new Map(Object.entries({ ...FILE_MODULES, ...VALUE_MODULES }));

export interface LibraryFunction {
  readonly from: string;
  readonly name: string;
  readonly signature: Signature;
}

const own = <T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined =>
  table && Object.hasOwn(table, key) ? table[key] : undefined;

/** The functions of packages that perl always has. */
const BUILT_IN: Readonly<Record<string, Signature>> = {
  'UNIVERSAL::isa': { name: 'isa', takes: ['scalar', 'scalar'], gives: 'boolean', isPure: true },
  'UNIVERSAL::can': { name: 'can', takes: ['scalar', 'scalar'], gives: 'scalar' },
  'overload::StrVal': { name: 'plainString', takes: ['scalar'], gives: 'string', isPure: true },
  'overload::Overloaded': { name: 'isOverloaded', takes: ['scalar'], gives: 'boolean', isPure: true },
  'overload::Method': { name: 'overloadOf', takes: ['scalar', 'scalar'], gives: 'scalar' },
};

export function libraryModule(name: string): LibraryModule | undefined {
  return MODULES.get(name);
}

/** @param fullName Such as `POSIX::floor`, or `File::Spec->catfile` for a method of a class. */
export function libraryFunction(fullName: string): LibraryFunction | undefined {
  const [packageName, name] = fullName.includes('->') ? fullName.split('->') : splitName(fullName);
  const module = MODULES.get(packageName);
  const signature =
    own(BUILT_IN, fullName) ?? own(fullName.includes('->') ? module?.classMethods : module?.functions, name);
  return signature && { from: module?.from ?? 'perlhash/builtins', name: signature.name ?? name, signature };
}

export function libraryConstant(
  fullName: string,
): { from: string; name: string; gives: 'string' | 'number' | 'scalar' } | undefined {
  const [packageName, name] = splitName(fullName);
  const module = MODULES.get(packageName);
  const gives = own(module?.constants, name);
  return gives && { from: module!.from, name, gives };
}

/** The modules that give some class a method of this name. */
export function modulesWithMethod(name: string): string[] {
  return [...MODULES].filter(([, { methods }]) => methods?.includes(name)).map(([module]) => module);
}

/** Whether one of these modules sets or reads a variable, such as `$FindBin::Bin`, through its package's table. */
export function isLibraryVariable(sigil: string, packageName: string, name: string, loaded: Iterable<string>): boolean {
  if (MODULES.has(packageName)) return true;
  const patterns = [...loaded].flatMap((module) => MODULES.get(module)?.variables ?? []);
  return patterns.some(
    (pattern) =>
      pattern === `${sigil}${packageName}::${name}` ||
      (pattern.endsWith('*') && (sigil + name).startsWith(pattern.slice(0, -1))),
  );
}
