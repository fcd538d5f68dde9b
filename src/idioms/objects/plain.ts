// Deep copies between plain objects and hashes.
import type { Pair } from '../../hash/keys';
import { PerlHash, type PerlHashOptions } from '../../hash/perl-hash';
import type { HasFields } from '../record-types';

/** Objects that a copy keeps as they are. So it does with instances of any class, which types cannot single out. */
type Opaque = Date | RegExp | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | ((...args: never[]) => unknown);

/** `T` with a hash for each plain object. */
export type FromPlain<T> = T extends Opaque | PerlHash<unknown>
  ? T
  : T extends readonly (infer Item)[]
    ? FromPlain<Item>[]
    : T extends object
      ? PerlHash<FromPlain<T[keyof T]>>
      : T;

/** `T` with a plain object for each hash. */
export type ToPlain<T> =
  T extends PerlHash<infer V>
    ? T extends HasFields<infer Fields>
      ? { [Key in keyof Fields]: ToPlain<Fields[Key]> }
      : { [key: string]: ToPlain<V> }
    : T extends Opaque
      ? T
      : T extends readonly (infer Item)[]
        ? ToPlain<Item>[]
        : T extends object
          ? { [Key in keyof T]: ToPlain<T[Key]> }
          : T;

/** A container on its way to being copied. */
interface Copying {
  /** Empty at first, so that a cycle can refer to it. */
  readonly copy: unknown;
  /** The original's values, each replaced in turn by its own copy. */
  readonly values: unknown[];
  readonly finish?: () => void;
}

/**
 * A nested literal, `{ a => { b => [...] } }`: a deep copy with a hash for each plain object.
 * JavaScript lists integer-like keys first, so that is how they are stored. To keep a text's order, use `fromJson`.
 */
export function fromPlain<T>(data: T, options?: PerlHashOptions): FromPlain<T> {
  const { runtime } = new PerlHash(undefined, options);
  return deepCopy(data, (value) => {
    if (!isPlainObject(value)) return undefined;
    const copy = new PerlHash(undefined, { runtime });
    return copyingPairs(copy, Object.entries(value), (pairs) => copy.assign(pairs));
  }) as FromPlain<T>;
}

/** A deep copy with a plain object for each hash. Iterators stay where they are. */
export function toPlain<T>(data: T): ToPlain<T> {
  return deepCopy(data, (value) => {
    if (!(value instanceof PerlHash) && !isPlainObject(value)) return undefined;
    const copy = {};
    const original = value instanceof PerlHash ? [...(value as PerlHash)] : Object.entries(value);
    return copyingPairs(copy, original, (pairs) => {
      // An assignment would take '__proto__' for the prototype.
      for (const [key, value] of pairs) {
        Object.defineProperty(copy, key, { value, writable: true, enumerable: true, configurable: true });
      }
    });
  }) as ToPlain<T>;
}

/** True also of an object from another realm, such as Jest's sandbox. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function copyingPairs(copy: object, pairs: Pair<unknown>[], fill: (pairs: Pair<unknown>[]) => void): Copying {
  const values = pairs.map(([, value]) => value);
  return { copy, values, finish: () => fill(pairs.map(([key], index) => [key, values[index]])) };
}

function copyingArray(array: readonly unknown[]): Copying {
  const copy = Array.from(array);
  return { copy, values: copy };
}

/** Copies arrays and whatever `start` takes on, without recursion. As in perl, the inner ones are finished first. */
function deepCopy(data: unknown, start: (value: object) => Copying | undefined): unknown {
  const copies = new Map<object, unknown>();
  const root = copyingArray([data]);
  const path = [{ copying: root, next: 0 }];

  function copyOf(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    const copying = Array.isArray(value) ? copyingArray(value) : start(value);
    if (copying === undefined) return value;
    copies.set(value, copying.copy);
    path.push({ copying, next: 0 });
    return copying.copy;
  }

  while (path.length > 0) {
    const innermost = path[path.length - 1];
    const { values, finish } = innermost.copying;
    const index = innermost.next++;
    if (index < values.length) {
      values[index] = copyOf(values[index]);
    } else {
      path.pop();
      finish?.();
    }
  }
  return root.values[0];
}
