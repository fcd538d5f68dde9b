// What `use List::Objects::WithUtils` imports. A second signature serves items of mixed types.
import { ArrayObject } from './array-object';
import { ImmutableArrayObject, ImmutableTypedArrayObject, TypedArrayObject } from './array-variants';
import { HashObject } from './hash-object';
import { ImmutableHashObject, ImmutableTypedHashObject, TypedHashObject } from './hash-variants';
import type { ItemType } from './item-type';
import type { PairList } from './pairs';
import { type ItemOf, itemsOf, type List } from './spread';

type ValueIn<Pairs extends PairList<unknown>> = ItemOf<Pairs[number]> extends readonly [unknown, infer V] ? V : never;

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

/** A hash object: `hash(['a', 1], ['b', 2])`. For a list too long to be arguments, pass `spread(pairs)`. */
export function hash<V>(...pairs: PairList<V>): HashObject<V>;
export function hash<Pairs extends PairList<unknown>>(...pairs: Pairs): HashObject<ValueIn<Pairs>>;
export function hash(...pairs: PairList<unknown>): HashObject {
  return new HashObject(itemsOf(pairs));
}

/** A hash object that refuses every change. */
export function immhash<V>(...pairs: PairList<V>): ImmutableHashObject<V>;
export function immhash<Pairs extends PairList<unknown>>(...pairs: Pairs): ImmutableHashObject<ValueIn<Pairs>>;
export function immhash(...pairs: PairList<unknown>): ImmutableHashObject {
  return new ImmutableHashObject(itemsOf(pairs));
}

/** A hash object whose values must pass `type`. */
export function hash_of<V, Input = V>(
  type: ItemType<V, Input>,
  ...pairs: PairList<NoInfer<Input>>
): TypedHashObject<V, Input> {
  return new TypedHashObject(type, itemsOf(pairs));
}

/** A hash object whose values must pass `type`, and that refuses every change. */
export function immhash_of<V, Input = V>(
  type: ItemType<V, Input>,
  ...pairs: PairList<NoInfer<Input>>
): ImmutableTypedHashObject<V, Input> {
  return new ImmutableTypedHashObject(type, itemsOf(pairs));
}
