// A copy of a result that later runs cannot change, and in which only arrays and strings have an order.
import { PerlHash } from '../../hash/perl-hash';
import { bodyOf } from '../../hash/xs';
import { printable } from '../../scalar/quote';

export interface Imprint {
  /** All there is to say of a primitive; the class of an object. */
  readonly label: string;
  /** An object's contents, each under the step that leads to it, such as `[0]` or `.name`. */
  parts?: Map<string, Imprint>;
}

type Parts = Iterable<readonly [step: string, value: unknown]>;

/** How far into the members of a set to look for something to sort them by. */
const SORTING_DEPTH = 5;

/** Works from a queue, so that neither a cycle nor a long chain of objects overflows the stack. */
export function imprintOf(root: unknown): Imprint {
  const imprints = new Map<object, Imprint>();

  function visit(value: unknown): Imprint {
    if (typeof value !== 'object' || value === null) return { label: labelOf(value) };
    if (!imprints.has(value)) imprints.set(value, { label: labelOf(value) });
    return imprints.get(value)!;
  }

  const imprint = visit(root);
  for (const [object, pending] of imprints) {
    pending.parts = new Map(Array.from(partsOf(object), ([step, value]) => [step, visit(value)]));
  }
  return imprint;
}

export const quote = (text: string): string => printable(JSON.stringify(text));

/** Unlike `instanceof`, this knows the built-in classes of another realm. */
const tagOf = (object: object): string => Object.prototype.toString.call(object).slice('[object '.length, -1);

function labelOf(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `function ${value.name}`;
  if (typeof value !== 'object' || value === null) return String(value);

  const tag = tagOf(value);
  if (tag === 'Date') return `Date ${(value as Date).toJSON()}`;
  if (tag === 'Error') return `${(value as Error).name} ${quote(String((value as Error).message))}`;
  if (PRINTS_ITS_STATE.has(tag)) return `${tag} ${quote((value as { toString(): string }).toString())}`;
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name ?? tag;
}

const PRINTS_ITS_STATE = new Set(['RegExp', 'URL', 'URLSearchParams', 'String', 'Number', 'Boolean']);

/** These would look alike whatever they come to hold. */
const NOT_YET_THERE = new Set(['Promise', 'AsyncGenerator']);

function partsOf(object: object): Parts {
  if (object instanceof PerlHash) return named(bodyOf(object, 'A check').snapshot('glance'));
  const tag = tagOf(object);
  if (NOT_YET_THERE.has(tag)) {
    throw new TypeError(`Cannot compare a result that holds any ${tag}. Await the values, and return those`);
  }
  if (tag === 'Set') return unordered(object as Set<unknown>);
  if (tag === 'Map') return partsOfMap([...(object as Map<unknown, unknown>)]);
  if (tag === 'ArrayBuffer') return listed(new Uint8Array(object as ArrayBuffer));
  if (Array.isArray(object)) return listed(object);

  const isIterable = Symbol.iterator in object;
  const fields = isIterable ? [] : Object.entries(object);
  if (fields.length > 0) return named(fields);
  // A collection's JSON tells whether its order counts, and that of any other object shows its private state.
  if ('toJSON' in object && typeof object.toJSON === 'function') {
    const json = (object as { toJSON(): unknown }).toJSON();
    if (Array.isArray(json)) return listed(json);
    return typeof json === 'object' && json !== null ? named(Object.entries(json)) : [['.toJSON()', json]];
  }
  return isIterable ? listed(object as Iterable<unknown>) : [];
}

function partsOfMap(pairs: [unknown, unknown][]): Parts {
  if (pairs.some(([key]) => Object(key) === key || typeof key === 'symbol')) return unordered(pairs);
  return sorted(pairs.map(([key, value]) => [`.get(${labelOf(key)})`, value]));
}

function listed(items: Iterable<unknown>): [string, unknown][] {
  return Array.from(items, (item, index) => [`[${index}]`, item]);
}

function named(pairs: [string, unknown][]): Parts {
  return sorted(pairs.map(([key, value]) => [/^[a-z_]\w*$/i.test(key) ? `.${key}` : `[${quote(key)}]`, value]));
}

function sorted(parts: [string, unknown][]): [string, unknown][] {
  return parts.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0));
}

function unordered(members: Iterable<unknown>): Parts {
  const keyed = Array.from(members, (member): [string, unknown] => [sortKey(member, SORTING_DEPTH), member]);
  return listed(sorted(keyed).map(([, member]) => member));
}

function sortKey(value: unknown, depth: number): string {
  if (typeof value !== 'object' || value === null || depth === 0) return labelOf(value);
  // Going through `partsOf` would sort a set in a set from full depth again, for ever if it holds itself.
  const isCollection = ['Set', 'Map'].includes(tagOf(value));
  const parts = isCollection
    ? Array.from(value as Iterable<unknown>, (member) => sortKey(member, depth - 1)).sort()
    : Array.from(partsOf(value), ([step, part]) => step + sortKey(part, depth - 1));
  return `${labelOf(value)}(${parts.join()})`;
}
