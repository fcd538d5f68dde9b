// List::Objects::WithUtils as a port uses it: the objects of `perlhash/list-objects`, with methods in the general form.
import { call, callList } from '../../builtins/program/calls';
import { asArray } from '../../builtins/program/dereference';
import { notPorted } from '../../builtins/program/errors';
import { inherit } from '../../builtins/program/globs';
import { defineSubs } from '../../builtins/program/packages';
import { asList, list, listOrCount, type Sub } from '../../builtins/program/subs';
import { topic } from '../../builtins/program/topic';
import type { Pair } from '../../hash/keys';
import { toPairs } from '../../idioms/flat-lists';
import { toPerlNumber } from '../../scalar/numify';
import { isReference } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';
import { ArrayObject, HashObject, ImmutableArrayObject, ImmutableHashObject, spread } from '../list-objects';
import { callWithPair, callWithTopic, flatPairs, withTopic } from './adapters/blocks';

const ARRAY = 'List::Objects::WithUtils::Array';
const HASH = 'List::Objects::WithUtils::Hash';

export const array = (items: readonly Scalar[] = []): Scalar => new ArrayObject(items);
export const immarray = (items: readonly Scalar[] = []): Scalar => new ImmutableArrayObject(items);
export const hash = (items: readonly Scalar[] = []): Scalar => new HashObject(toPairs(items));
export const immhash = (items: readonly Scalar[] = []): Scalar => new ImmutableHashObject(toPairs(items));

/**
 * Perl's methods for the TypeScript ones in `names`.
 * @param adapt Makes the TypeScript arguments of Perl's.
 * @param give Makes Perl's result of the TypeScript one.
 */
function methods<Result = Scalar>(
  names: string,
  adapt: (args: Scalar[]) => unknown[] = (args) => args,
  give: (result: Result) => Scalar = (result) => result as Scalar,
): Record<string, Sub> {
  const method =
    (name: string): Sub =>
    ([object, ...args]) =>
      give((object as Record<string, (...args: unknown[]) => Result>)[name](...adapt(args)));
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, method(name)]));
}

const asOneList = (args: Scalar[]): unknown[] => [spread(args)];
const asPairs = (args: Scalar[]): unknown[] => [toPairs(args)];
const listAfter = (count: number) => (args: Scalar[]) =>
  args.length > count ? [...args.slice(0, count), spread(args.slice(count))] : args;

/** For a method whose one argument is a block, which may be left out. */
function block<Args extends Scalar[]>(run: (code: Scalar, ...args: Args) => unknown): (args: Scalar[]) => unknown[] {
  return ([code]) => (isDefined(code) ? [(...args: Args) => run(code, ...args)] : []);
}

const topicBlock = block((code, item: Scalar) => callWithTopic(code, item));
const pairBlock = block((code, a: Scalar, b: Scalar) => callWithPair(code, a, b));
const sortBlock = block((code, a: Scalar, b: Scalar) => toPerlNumber(callWithPair(code, a, b)));

const withFallback = ([key, fallback]: Scalar[]): unknown[] => [
  key,
  typeof fallback === 'function' ? (...args: Scalar[]) => call(fallback, args) : fallback,
];

/** What `$_` is after the block has run. */
function changed(code: Scalar, item: Scalar): Scalar {
  return withTopic(item, () => (call(code, [item], 'void'), topic.value));
}

function itemAndRest(end: 'head' | 'tail'): Sub {
  return ([object], context) => {
    const take = (object as ArrayObject<Scalar>)[end];
    return context === 'list' ? list(take()) : take.scalar();
  };
}

function constructor(className: string, create: (items: Scalar[]) => Scalar): Sub {
  return ([invocant, ...items]) =>
    isReference(invocant) || invocant === className
      ? create(items)
      : notPorted(`${toPerlString(invocant)}, a class that inherits from ${className}`);
}

const COMMON = {
  ...methods('copy untyped unbless damn TO_JSON is_empty is_mutable is_immutable exists defined clear'),
  ...methods('get_or_else', withFallback),
};

defineSubs(ARRAY, {
  ...COMMON,
  ...methods(`count size scalar end get set pop shift delete join kv inflate reverse uniq repeated squished squish nsect
    ssect tuples random shuffle pick roll`),
  ...methods('all export elements flatten flatten_all', undefined, listOrCount),
  ...methods('push unshift sliced slice', asOneList),
  ...methods('insert', listAfter(1)),
  ...methods('splice', listAfter(2)),
  ...methods('intersection diff mesh zip', (others) => others.map((other) => asArray(other))),
  ...methods('rotate rotate_in_place', (options) => [Object.fromEntries(toPairs(options))]),
  ...methods(
    `grep indexes indices has_any first_where first last_where first_index firstidx last_index lastidx items_after
     items_after_incl items_before items_before_incl delete_when uniq_by sort_by nsort_by part part_to_hash bisect`,
    topicBlock,
  ),
  ...methods(
    'map',
    block((code, item: Scalar) => spread(asList(callWithTopic(code, item, 'list')))),
  ),
  ...methods('mapval', block(changed)),
  ...methods('sort', sortBlock),
  ...methods('reduce foldl fold_left', pairBlock),
  // Here the original passes `$a` and `$b` the other way round.
  ...methods('foldr fold_right', ([code]) => pairBlock([([a, b]: Scalar[]) => call(code, [b, a])])),
  ...methods('rotator'),
  new: constructor(ARRAY, array),
  head: itemAndRest('head'),
  tail: itemAndRest('tail'),
  visit([object, code]) {
    const items = object as ArrayObject<Scalar>;
    items.all().forEach((item, position) => {
      const after = changed(code, item);
      if (!Object.is(after, item)) items.set(position, after);
    });
    return items;
  },
  natatime([object, count, code]) {
    const next = (object as ArrayObject<Scalar>).natatime(toPerlNumber(count));
    if (!isDefined(code)) return () => list(next());
    for (let items; (items = next()).length > 0;) callList(code, items);
    return list();
  },
});

defineSubs(HASH, {
  ...COMMON,
  ...methods('keys values kv inverted invert random_kv random_key random_value get get_path intersection diff'),
  ...methods('export', undefined, (pairs: Pair<Scalar>[]) => list(flatPairs(pairs))),
  ...methods('iter', undefined, (next: () => Pair<Scalar> | undefined) => () => list(next() ?? [])),
  ...methods('delete sliced slice', asOneList),
  ...methods('set maybe_set', asPairs),
  ...methods('kv_sort', sortBlock),
  ...methods(
    'kv_grep',
    block((code, key: Scalar, value: Scalar) => isTrue(callWithPair(code, key, value))),
  ),
  ...methods(
    'kv_map',
    block((code, key: Scalar, value: Scalar) => asList(callWithPair(code, key, value, 'list'))),
  ),
  new: constructor(HASH, hash),
  inflate: () => notPorted(`the method inflate of ${HASH}`),
});

for (const [className, create] of [
  [ARRAY, immarray],
  [HASH, immhash],
] as const) {
  defineSubs(`${className}::Immutable`, { new: constructor(`${className}::Immutable`, create) });
  inherit(`${className}::Immutable`, [className]);
}
