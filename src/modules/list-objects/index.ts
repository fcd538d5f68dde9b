export type { RotateOptions } from './array-changes';
export { ImmutableArrayObject, ImmutableTypedArrayObject, TypedArrayObject } from './array-variants';
export { array, array_of, hash, hash_of, immarray, immarray_of, immhash, immhash_of } from './functions';
export type { InflateOptions } from './hash-base';
export { ImmutableHashObject, ImmutableTypedHashObject, TypedHashObject } from './hash-variants';
export { type Inflated, InflatedHash, type InflatedRW, InflatedRWHash } from './inflated';
export type { ItemType } from './item-type';
export { AllJunction, AnyJunction, ArrayObject, HashObject } from './objects';
export { type List, type Spread, spread } from './spread';
