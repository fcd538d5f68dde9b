import { type Alias, PerlHash } from '../..';

/** All that a scalar holds. A hash or an array stands for a reference to it. */
export type Value = string | number | boolean | undefined | PerlHash<Value> | Value[];
export type Hash = PerlHash<Value>;
export type Container = Hash | Value[];

/** A scalar that can be read and assigned to: a variable, an element, or a temporary. */
export type Place = Alias<Value>;

export function isReference(value: Value): value is Container {
  return typeof value === 'object';
}

export function isHash(value: Value): value is Hash {
  return value instanceof PerlHash;
}

export function temporary(value: Value): Place {
  return { value };
}

/** Stops a run. The interpreter adds the place in the script. */
export class Halt extends Error {}
