// Most objects of a large result are small arrays or plain objects that hold only primitives. These are called flat.
// A plain copy of one takes a fraction of the memory and time of a full snapshot.
import { classNameOf, isReference, referentOf } from '../../scalar/references';

/** An object is copied at each place where the result holds it, so a copy must be small. */
const MOST_VALUES = 16;

/** A copy with all that can be seen of the object, if it is flat. */
export function flatCopy(object: object): object | undefined {
  const isArray = Array.isArray(object);
  if (Reflect.getPrototypeOf(object) !== (isArray ? Array.prototype : Object.prototype)) return undefined;
  if (classNameOf(object) !== undefined || referentOf(object) !== object) return undefined;
  if (isArray) {
    // Any field of an array is listed after its length.
    const isFlat =
      object.length <= MOST_VALUES && !object.some(isReference) && Reflect.ownKeys(object).pop() === 'length';
    return isFlat ? object.slice() : undefined;
  }
  const keys = Reflect.ownKeys(object);
  if (keys.length > MOST_VALUES || keys.length !== Object.keys(object).length) return undefined;
  const copy = { ...object };
  return Object.values(copy).some(isReference) ? undefined : copy;
}

/** Whether two copies have the same values in the same order. */
export function isSameCopy(a: object, b: object): boolean {
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  if (!Array.isArray(a))
    return isSameCopy(Object.keys(a), Object.keys(b)) && isSameCopy(Object.values(a), Object.values(b));
  const other = b as unknown[];
  // Unlike `every`, `findIndex` also visits holes.
  return a.length === other.length && a.findIndex((value, index) => !Object.is(value, other[index])) === -1;
}
