// The symbol table as scripts see it.
import { PerlHash } from '../../hash/perl-hash';
import { isReference, referenceType } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isScalarReference } from './dereference';
import { notPorted } from './errors';
import { arrayNamed, findGlob, Glob, globNamed, hashNamed, PackageScalar, packageTable, scalarNamed } from './packages';
import type { Sub } from './subs';

/** `*name = value`: a reference replaces the one thing of its kind, and another glob or its name replaces all. */
export function assignGlob(name: Scalar, value: Scalar, current?: string): void {
  const glob = name instanceof Glob ? name : globNamed(toPerlString(name), current);
  if (value instanceof Glob) share(glob, value);
  else if (!isReference(value)) share(glob, globNamed(toPerlString(value), current));
  else if (typeof value === 'function') glob.sub = value as Sub;
  else if (Array.isArray(value)) glob.array = value as Scalar[];
  else if (value instanceof PerlHash) glob.hash = value as PerlHash<Scalar>;
  else if (isScalarReference(value)) (glob.scalar ??= new PackageScalar()).target = value;
  else if (referenceType(value) === 'GLOB') glob.handle = value;
}

function share(glob: Glob, source: Glob): void {
  if (glob === source) return;
  (glob.scalar ??= new PackageScalar()).target = scalarNamed(source.fullName);
  glob.array = arrayNamed(source.fullName);
  glob.hash = hashNamed(source.fullName);
  glob.sub = source.sub;
  glob.handle = source.handle;
}

/** `$Foo::{name}`: the glob, if the package has anything of that name. */
export function lookUpGlob(packageName: string, name: Scalar): Scalar {
  return findGlob(`${packageName}::${toPerlString(name)}`);
}

/** `require $module`, for a module whose name is only known now. It is there if it was ported with the script. */
export function requireModule(module: Scalar): true {
  const name = toPerlString(module).replace(/\.pm$/, '').replaceAll('/', '::');
  if (packageTable(name) === undefined) notPorted(`the module ${name}, whose name is only known at run time`);
  return true;
}

/** `use parent`. A class gets each parent once. */
export function inherit(className: string, parents: Scalar[]): void {
  const known = arrayNamed(`${className}::ISA`);
  for (const parent of parents.map(toPerlString)) if (!known.includes(parent)) known.push(parent);
}

let importer = 'main';

/** Calls a module's own `import` for a `use` in this package. */
export function importingInto(packageName: string, callImport: () => unknown): void {
  const outer = importer;
  importer = packageName;
  try {
    callImport();
  } finally {
    importer = outer;
  }
}

/** `caller`, in a module's `import`. */
export function importingPackage(): string {
  return importer;
}
