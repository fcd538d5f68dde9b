export { AllJunction, AnyJunction, ArrayObject } from './array-object';
export type { RotateOptions } from './array-role';
export { ImmutableArrayObject, ImmutableTypedArrayObject, TypedArrayObject } from './array-variants';
export { array, array_of, hash, hash_of, immarray, immarray_of, immhash, immhash_of } from './functions';
export { HashObject, type InflateOptions } from './hash-object';
export { ImmutableHashObject, ImmutableTypedHashObject, TypedHashObject } from './hash-variants';
export { type Inflated, InflatedHash, type InflatedRW, InflatedRWHash } from './inflated';
export type { ItemType } from './item-type';
export { type List, type Spread, spread } from './spread';
