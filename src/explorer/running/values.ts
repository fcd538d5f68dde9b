import { type Alias, PerlHash } from '../..';
import { printable } from '../../scalar/quote';

/** All that a scalar holds. A hash or an array stands for a reference to it. */
export type Value = string | number | boolean | undefined | PerlHash<Value> | Value[];
export type Hash = PerlHash<Value>;
export type Container = Hash | Value[];

/** A scalar that can be read and assigned to: a variable, an element, or a temporary. */
export type Place = Alias<Value> & { readonly home?: Home };

/** What all the aliases of one scalar have in common. */
export type Home = readonly [holder: object, key: string | number];

export function homeOf(place: Place): Home {
  return place.home ?? [place, ''];
}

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

/** The script's own `die`. */
export class Death extends Halt {}

const LONGEST_MESSAGE = 200;

/** Calls the library, whose errors have the words with which perl dies. */
export function orHalt<Result>(compute: () => Result): Result {
  try {
    return compute();
  } catch (error) {
    throw error instanceof Halt ? error : new Halt(`${printable((error as Error).message.slice(0, LONGEST_MESSAGE))}.`);
  }
}
