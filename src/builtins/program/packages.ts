// Perl's symbol tables: the package variables and subs that are shared between files, or reached by name.
import { PerlHash } from '../../hash/perl-hash';
import type { Alias } from '../../idioms/aliases';
import { Cell } from '../../scalar/cell';
import type { Scalar } from '../../scalar/stringify';
import type { Sub } from './subs';

/** A package's scalar. `local`, `for` and an assignment to its glob put another scalar behind the name. */
export class PackageScalar implements Alias<Scalar> {
  target: Alias<Scalar> = new Cell<Scalar>(undefined);

  get value(): Scalar {
    return this.target.value;
  }

  set value(value: Scalar) {
    this.target.value = value;
  }

  get [Symbol.toStringTag](): string {
    return 'SCALAR';
  }
}

/** All that one name stands for. */
export class Glob {
  scalar?: PackageScalar;
  array?: Scalar[];
  hash?: PerlHash<Scalar>;
  sub?: Sub;
  /** A `FileHandle`, which only `perlhash/io` knows. */
  handle?: object;

  constructor(
    readonly packageName: string,
    readonly name: string,
  ) {}

  get fullName(): string {
    return `${this.packageName}::${this.name}`;
  }

  get [Symbol.toStringTag](): string {
    return 'GLOB';
  }
}

const packages = /* @__PURE__ */ new Map<string, Map<string, Glob>>();

/** The names that are in `main` whatever the current package is. */
const ALWAYS_IN_MAIN = /^(?:STDIN|STDOUT|STDERR|ARGV|ARGVOUT|ENV|INC|SIG|_|[^a-zA-Z_].*)$/;

export function packageTable(packageName: string): ReadonlyMap<string, Glob> | undefined {
  return packages.get(packageName);
}

function splitName(name: string, current: string): [packageName: string, name: string] {
  const full = name.replace(/^\*/, '').replace(/'(?=\w)/g, '::');
  const last = full.lastIndexOf('::');
  if (last < 0) return [ALWAYS_IN_MAIN.test(full) ? 'main' : current, full];
  return [full.slice(0, last).replace(/^(?:main)?::(?:main::)*/, '') || 'main', full.slice(last + 2)];
}

/** The very string that a literal of this text is. A `Map` then compares addresses, and not characters. */
function interned(name: string): string {
  return Object.keys({ [name]: true })[0];
}

/** The glob of a name such as `Foo::bar`, if there is one yet. A name without a package is looked up in `current`. */
export function findGlob(name: string, current: string = 'main'): Glob | undefined {
  const [packageName, ownName] = splitName(name, current);
  return packages.get(packageName)?.get(ownName);
}

/** `gv_fetchpv` with `GV_ADD` */
export function globNamed(name: string, current: string = 'main'): Glob {
  const [packageName, ownName] = splitName(name, current);
  let table = packages.get(packageName);
  if (table === undefined) packages.set(interned(packageName), (table = new Map<string, Glob>()));
  let glob = table.get(ownName);
  if (glob === undefined) table.set(interned(ownName), (glob = new Glob(packageName, ownName)));
  return glob;
}

/** `$Foo::name` */
export function scalarNamed(name: string, current?: string): Alias<Scalar> {
  return (globNamed(name, current).scalar ??= new PackageScalar());
}

/** `@Foo::name` */
export function arrayNamed(name: string, current?: string): Scalar[] {
  return (globNamed(name, current).array ??= []);
}

/** `%Foo::name` */
export function hashNamed(name: string, current?: string): PerlHash<Scalar> {
  return (globNamed(name, current).hash ??= new PerlHash<Scalar>());
}

/** Puts subs into a package, where method calls and calls by name find them. */
export function defineSubs(packageName: string, subs: Readonly<Record<string, Sub>>): void {
  if (!packages.has(packageName)) packages.set(packageName, new Map());
  for (const [name, sub] of Object.entries(subs)) globNamed(`${packageName}::${name}`).sub = sub;
}
