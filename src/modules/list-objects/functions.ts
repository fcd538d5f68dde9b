// What `use List::Objects::WithUtils` imports. A second signature serves items of mixed types.
import type { Pairs } from '../../hash/keys';
import type { Scalar } from '../../scalar/stringify';
import { ImmutableArrayObject, ImmutableTypedArrayObject, TypedArrayObject } from './array-variants';
import { ImmutableHashObject, ImmutableTypedHashObject, TypedHashObject } from './hash-variants';
import type { ItemType } from './item-type';
import { ArrayObject, HashObject } from './objects';
import { type PairArguments, type PairList, pairsOf } from './pairs';
import { type ItemOf, itemsOf, type List } from './spread';

type ValueIn<Pair> = Pair extends readonly [unknown, infer V] ? V : never;

/** An array object. For a list too long to be arguments, pass `spread(list)`. */
export function array<T>(...items: List<T>): ArrayObject<T>;
export function array<Items extends unknown[]>(...items: Items): ArrayObject<ItemOf<Items[number]>>;
export function array(...items: unknown[]): ArrayObject {
  return new ArrayObject(itemsOf(items));
}

/** An array object that refuses every change. */
export function immarray<T>(...items: List<T>): ImmutableArrayObject<T>;
export function immarray<Items extends unknown[]>(...items: Items): ImmutableArrayObject<ItemOf<Items[number]>>;
export function immarray(...items: unknown[]): ImmutableArrayObject {
  return new ImmutableArrayObject(itemsOf(items));
}

/** An array object whose items must pass `type`. */
export function array_of<T, Input = T>(
  type: ItemType<T, Input>,
  ...items: List<NoInfer<Input>>
): TypedArrayObject<T, Input> {
  return new TypedArrayObject(type, itemsOf(items));
}

/** An array object whose items must pass `type`, and that refuses every change. */
export function immarray_of<T, Input = T>(
  type: ItemType<T, Input>,
  ...items: List<NoInfer<Input>>
): ImmutableTypedArrayObject<T, Input> {
  return new ImmutableTypedArrayObject(type, itemsOf(items));
}

/** A hash object: `hash(['a', 1], ['b', 2])`. The pairs may also come as one list, of any length. */
export function hash<V>(pairs: Pairs<V>): HashObject<V>;
export function hash<Pair extends readonly [Scalar, unknown]>(pairs: Iterable<Pair>): HashObject<ValueIn<Pair>>;
export function hash<V>(...pairs: PairList<V>): HashObject<V>;
export function hash<Args extends PairList<unknown>>(...pairs: Args): HashObject<ValueIn<ItemOf<Args[number]>>>;
export function hash(...pairs: PairArguments<unknown>): HashObject {
  return new HashObject(pairsOf(pairs));
}

/** A hash object that refuses every change. */
export function immhash<V>(pairs: Pairs<V>): ImmutableHashObject<V>;
export function immhash<Pair extends readonly [Scalar, unknown]>(
  pairs: Iterable<Pair>,
): ImmutableHashObject<ValueIn<Pair>>;
export function immhash<V>(...pairs: PairList<V>): ImmutableHashObject<V>;
export function immhash<Args extends PairList<unknown>>(
  ...pairs: Args
): ImmutableHashObject<ValueIn<ItemOf<Args[number]>>>;
export function immhash(...pairs: PairArguments<unknown>): ImmutableHashObject {
  return new ImmutableHashObject(pairsOf(pairs));
}

/** A hash object whose values must pass `type`. */
export function hash_of<V, Input = V>(
  type: ItemType<V, Input>,
  ...pairs: PairArguments<NoInfer<Input>>
): TypedHashObject<V, Input> {
  return new TypedHashObject(type, pairsOf(pairs));
}

/** A hash object whose values must pass `type`, and that refuses every change. */
export function immhash_of<V, Input = V>(
  type: ItemType<V, Input>,
  ...pairs: PairArguments<NoInfer<Input>>
): ImmutableTypedHashObject<V, Input> {
  return new ImmutableTypedHashObject(type, pairsOf(pairs));
}
