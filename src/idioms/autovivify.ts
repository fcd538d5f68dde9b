import { PerlHash } from '../hash/perl-hash';
import { isTied } from '../hash/tied-body';
import { bodyOf, newHash } from '../hash/xs';
import { currentRuntime } from '../runtime/ambient';
import type { PerlRuntime } from '../runtime/perl-runtime';
import { toPerlNumber } from '../scalar/numify';
import { overloading } from '../scalar/overloading';
import { type Scalar, toPerlString } from '../scalar/stringify';
import { isDefined } from '../scalar/truth';
import { elementKey } from './lvalue';
import { perlComplains, type ReferenceKind } from './messages';
import { extendTo } from './missing-elements';
import type { HasFields } from './record-types';

type Container = PerlHash | unknown[];
type Path = [first: Scalar, ...further: Scalar[]];

type ElementOf<C> = C extends PerlHash<infer V> ? V : C extends (infer V)[] ? V : never;

/** The type of `$container->{key}`, which depends on the key in a record alone. */
type ElementUnder<C, Key> = C extends HasFields<infer Fields> ? Fields[Key & keyof Fields] : ElementOf<C>;

/** Those of the types in `V` that are a `Kind`. A `Scalar` may be one of any contents. */
type Only<V, Kind> = unknown extends V ? Kind : Scalar extends V ? OfScalars<Kind> : Extract<V, Kind>;
type OfScalars<Kind> = Kind extends PerlHash ? PerlHash<Scalar> : Scalar[];

/** The type of `$container->{a}{b}...`. */
type ElementAt<C, Keys> = Keys extends [infer Key, ...infer Further extends Path]
  ? ElementAt<Only<ElementUnder<C, Key>, PerlHash>, Further>
  : Keys extends [infer Key]
    ? ElementUnder<C, Key>
    : unknown;

interface Kind<T extends Container> {
  readonly name: ReferenceKind;
  is(value: unknown): value is T;
  create(runtime: PerlRuntime): T;
}

const HIGHEST_INDEX = 2 ** 32 - 2;

/** Filling the gap before a higher index could exhaust the heap. */
const HIGHEST_FILLED_INDEX = 2 ** 24;

/** An array has no runtime to hand on to the hashes in it, so one that is not the ambient one is kept here. */
const runtimeOfArray = new WeakMap<unknown[], PerlRuntime>();

const HASH: Kind<PerlHash> = {
  name: 'a HASH',
  is: (value) => value instanceof PerlHash,
  create: (runtime) => newHash(runtime),
};

const ARRAY: Kind<unknown[]> = {
  name: 'an ARRAY',
  is: (value) => Array.isArray(value),
  create(runtime) {
    const array: unknown[] = [];
    if (runtime !== currentRuntime()) runtimeOfArray.set(array, runtime);
    return array;
  },
};

/**
 * `%{ $h{a}{b} }`: the hash at the end of a path. Whatever is `undef` on the way becomes a new hash.
 * The first step may be an index into an array.
 */
export function hashAt<C extends Container, Keys extends Path>(
  container: C,
  ...path: Keys
): Only<ElementAt<C, Keys>, PerlHash> {
  const hash = path.length === 1 ? step(container, path[0], HASH, 'hashAt') : follow(container, path, HASH, 'hashAt');
  return hash as Only<ElementAt<C, Keys>, PerlHash>;
}

/** `@{ $h{a}{b} }`: as `hashAt`, but the path ends in an array. */
export function arrayAt<C extends Container, Keys extends Path>(
  container: C,
  ...path: Keys
): Only<ElementAt<C, Keys>, unknown[]> {
  const array =
    path.length === 1 ? step(container, path[0], ARRAY, 'arrayAt') : follow(container, path, ARRAY, 'arrayAt');
  return array as Only<ElementAt<C, Keys>, unknown[]>;
}

function follow(start: Container, path: Path, last: Kind<Container>, caller: string): Container {
  if (path.length === 0) throw new TypeError(`${caller} takes at least one key, as in ${caller}(hash, 'a')`);
  let container = start;
  for (let i = 0; i < path.length; i++)
    container = step(container, path[i], i === path.length - 1 ? last : HASH, caller);
  return container;
}

/** The hash or array under one key or index. */
function step(container: Container, key: Scalar, kind: Kind<Container>, caller: string): Container {
  const element = Array.isArray(container)
    ? vivifyInArray(container, key, kind)
    : vivifyInHash(container, key, kind, caller);
  return dereference(element, kind);
}

/** `vivify_ref`, on the element of a hash. */
function vivifyInHash(hash: PerlHash, key: Scalar, kind: Kind<Container>, caller: string): unknown {
  const body = bodyOf(hash, caller);
  const name = elementKey(body, key);
  const existing = body.fetch(name);
  if (isDefined(existing)) return existing;

  const created = kind.create(body.runtime);
  body.store(name, created);
  // A tied hash may have stored something else, so perl asks again.
  return isTied(body) ? body.fetch(name) : created;
}

function vivifyInArray(array: unknown[], subscript: Scalar, kind: Kind<Container>): unknown {
  const given = Math.trunc(toPerlNumber(subscript)) || 0;
  const index = given < 0 ? given + array.length : given;
  if (index < 0) throw new Error(perlComplains.nonCreatableElement(given));
  if (index > HIGHEST_INDEX) throw new RangeError(`An array's highest index is ${HIGHEST_INDEX}; got ${given}`);
  if (index <= HIGHEST_FILLED_INDEX) extendTo(array, index);
  return (array[index] ??= kind.create(runtimeOfArray.get(array) ?? currentRuntime()));
}

function dereference(value: unknown, kind: Kind<Container>): Container {
  if (kind.is(value)) return value;
  if (!isDefined(value)) throw new Error(perlComplains.undefinedAsReference(kind.name));
  const referent = overloading.dereference?.(value, kind === HASH ? '%' : '@');
  if (kind.is(referent)) return referent;
  if (Object(value) !== value) throw new Error(perlComplains.stringAsReference(toPerlString(value), kind.name));
  if (kind === HASH && typeof value === 'object' && !Array.isArray(value)) {
    throw new TypeError(
      'A nested hash must be a PerlHash. For a plain object, store new PerlHash(Object.entries(object))',
    );
  }
  throw new Error(perlComplains.wrongReference(kind.name));
}
