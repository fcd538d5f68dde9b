// All that can be seen of one object in a result. What would hide a difference is refused.
import { unobserved } from '../../hash/observer';
import { PerlHash } from '../../hash/perl-hash';
import { bodyOf } from '../../hash/xs';
import { printable } from '../../scalar/quote';
import { builtInKind, classNameOf, isReference } from '../../scalar/references';

/** Some of an object's values. No two parts of one object are of the same kind. */
export type Part = ListedPart | NamedPart;

interface ListedPart {
  /** `items` have an order, and the `members` of a set have none. */
  readonly kind: 'items' | 'members';
  readonly values: unknown[];
  readonly names?: undefined;
}

interface NamedPart {
  /** `keys` are those of a hash or of an object's JSON, and `lookups` those of a `Map`. */
  readonly kind: 'keys' | 'fields' | 'lookups' | 'getters';
  readonly values: unknown[];
  readonly names: string[];
}

export interface Contents {
  readonly parts: Part[];
  /** An iterator of the user's was read to its end. */
  readonly iterated?: boolean;
}

/** An iterator that gives more is taken for endless. */
const MOST_ITEMS = 2 ** 24;

/** Built-in classes whose text is all their state. */
const PRINTS_ITS_STATE = new Set([
  'RegExp',
  'URL',
  'URLSearchParams',
  'String',
  'Number',
  'Boolean',
  'BigInt',
  'Symbol',
]);

/** Built-in classes that give their contents late or never. */
const OPAQUE = new Set(['Blob', 'File', 'Request', 'Response', 'WeakMap', 'WeakRef', 'WeakSet']);

/** In the source of a class: a `#private` field, what compilers make of one, or state in a `WeakMap`. */
const PRIVATE_STATE = /\.#|private(Field)?Get|\.get\(this\)/i;

/** An error's own properties that are not enumerable, and that matter. */
const ERROR_FIELDS = ['cause', 'errors', 'error', 'suppressed'];

export const quote = (text: string): string => printable(JSON.stringify(text));

const isError = (object: object): boolean =>
  builtInKind(object) === 'Error' || ('stack' in object && 'message' in object && classesOf(object).length > 0);

/** All there is to say of a primitive. For an object, its class and any state that is not in its parts. */
export function labelOf(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (!isReference(value)) return printable(String(value));
  const className = classNameOf(value);
  return (className === undefined ? '' : `${printable(className)}=`) + labelOfObject(value);
}

function labelOfObject(object: object): string {
  if (typeof object === 'function') return `function ${object.name} ${quote(Function.prototype.toString.call(object))}`;
  const tag = builtInKind(object);
  if (tag === 'Date') return `Date ${(object as Date).toJSON()}`;
  if (isError(object)) return `${(object as Error).name} ${quote(String((object as Error).message))}`;
  if (PRINTS_ITS_STATE.has(tag)) return `${tag} ${quote((object as { toString(): string }).toString())}`;
  return nameOf(object);
}

/** @param readsGetters Whether private state is to be read through the getters of the object's class. */
export function contentsOf(object: object, readsGetters: boolean): Contents {
  if (object instanceof PerlHash) return { parts: partsOfHash(object) };
  const tag = builtInKind(object);
  if (tag === 'Promise' || (Symbol.asyncIterator in object && !(Symbol.iterator in object))) {
    throw new TypeError(
      `Cannot compare a result that holds any ${tag === 'Object' ? nameOf(object) : tag}. Await the values, and return those`,
    );
  }
  if (OPAQUE.has(tag)) throw opaqueError(object);

  const builtIn = builtInParts(object, tag);
  const json = ArrayBuffer.isView(object) ? undefined : jsonOf(object);
  const isPrivate = json === undefined && hasPrivateState(object);
  const keys = fieldKeys(object);
  const parts = [...(builtIn ?? []), ...(json ? [json] : []), ...fieldsOf(object, keys)];
  if (isPrivate && readsGetters) parts.push(named('getters', readGetters(object)));
  if (builtIn !== undefined) return { parts };

  if (Symbol.iterator in object) {
    const values = itemsOf(object as Iterable<unknown>);
    // A collection whose pairs become the keys of its JSON is like a hash: their order is no matter.
    const isKeyed = json?.kind === 'keys' && values.length === json.names.length && values.every(Array.isArray);
    return { parts: isKeyed ? parts : [{ kind: 'items', values }, ...parts], iterated: true };
  }
  // Built-in classes keep their state out of sight, or under symbols.
  const isUnknownBuiltIn = tag !== 'Object' && json === undefined && !keys.some((key) => typeof key === 'string');
  const showsNothing = isPrivate && readsGetters && parts.every(({ values }) => values.length === 0);
  if (isUnknownBuiltIn || showsNothing) throw opaqueError(object);
  return { parts };
}

function opaqueError(object: object): TypeError {
  return new TypeError(
    `Cannot compare a result that holds any ${nameOf(object)}, as its contents cannot be seen. ` +
      'Return the contents instead, or give it a toJSON',
  );
}

function partsOfHash(hash: PerlHash<unknown>): Part[] {
  // This is no walk of the program's, and its order is of no account.
  const parts = [
    named(
      'keys',
      unobserved(() => bodyOf(hash, 'A check').snapshot('glance')),
    ),
  ];
  const ofEveryHash = Reflect.ownKeys(new PerlHash());
  parts.push(
    ...fieldsOf(
      hash,
      fieldKeys(hash).filter((key) => !ofEveryHash.includes(key)),
    ),
  );
  if (hash.toJSON !== PerlHash.prototype.toJSON) parts.push(named('getters', [['toJSON()', hash.toJSON()]]));
  return parts;
}

/** The parts of an object whose built-in class is understood. */
function builtInParts(object: object, tag: string): Part[] | undefined {
  const items = (list: ArrayLike<unknown>): Part[] => [{ kind: 'items', values: Array.from(list) }];
  if (Array.isArray(object)) return items(object);
  if (ArrayBuffer.isView(object)) {
    const { buffer, byteOffset, byteLength } = object;
    return items(tag === 'DataView' ? new Uint8Array(buffer, byteOffset, byteLength) : (object as Uint8Array));
  }
  if (tag === 'ArrayBuffer' || tag === 'SharedArrayBuffer') return items(new Uint8Array(object as ArrayBuffer));
  if (tag === 'Set') return [{ kind: 'members', values: [...(object as Set<unknown>)] }];
  if (tag === 'Map') {
    const pairs = [...(object as Map<unknown, unknown>)];
    if (pairs.some(([key]) => isReference(key) || typeof key === 'symbol')) return [{ kind: 'members', values: pairs }];
    return [
      named(
        'lookups',
        pairs.map(([key, value]) => [labelOf(key), value]),
      ),
    ];
  }
  const isAllLabel = typeof object === 'function' || tag === 'Date' || isError(object) || PRINTS_ITS_STATE.has(tag);
  return isAllLabel ? [] : undefined;
}

function jsonOf(object: object): Part | undefined {
  if (!('toJSON' in object) || typeof object.toJSON !== 'function') return undefined;
  const json = (object as { toJSON(): unknown }).toJSON();
  const isPlain = isReference(json) && builtInKind(json) === 'Object' && classesOf(json).length === 0;
  return isPlain ? named('keys', Object.entries(json)) : named('getters', [['toJSON()', json]]);
}

function itemsOf(iterable: Iterable<unknown>): unknown[] {
  const items: unknown[] = [];
  for (const item of iterable) {
    if (items.push(item) <= MOST_ITEMS) continue;
    throw new RangeError(`Cannot compare an iterator of more than ${MOST_ITEMS} items. Return its first few`);
  }
  return items;
}

/** The own properties that count, without the indexes of an array. */
function fieldKeys(object: object): (string | symbol)[] {
  let keys = Object.keys(object);
  if (Array.isArray(object) || ArrayBuffer.isView(object))
    keys = keys.slice(keys.findLastIndex((key) => /^\d+$/.test(key)) + 1);
  if (isError(object)) keys = [...new Set([...keys, ...ERROR_FIELDS.filter((key) => key in object)])];
  const symbols = Object.getOwnPropertySymbols(object);
  return [...keys, ...symbols.filter((key) => Object.prototype.propertyIsEnumerable.call(object, key))];
}

function fieldsOf(object: object, keys: readonly (string | symbol)[]): Part[] {
  if (keys.length === 0) return [];
  // Two symbols may have one description.
  const names = keys.map((key, index) => (typeof key === 'string' ? key : `${String(key)} ${keys.length - index}`));
  return [{ kind: 'fields', names, values: keys.map((key): unknown => Reflect.get(object, key)) }];
}

function readGetters(object: object): [string, unknown][] {
  const readers = new Map<string, () => unknown>();
  for (const prototype of classesOf(object)) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (descriptor.get !== undefined) readers.set(name, () => Reflect.get(object, name));
      if (name === 'toString' || name === 'valueOf') readers.set(`${name}()`, () => object[name]());
    }
  }
  return Array.from(readers, ([name, read]) => {
    try {
      return [name, read()];
    } catch (error) {
      return [name, error];
    }
  });
}

const privacyByClass = new WeakMap<object, boolean>();

function hasPrivateState(object: object): boolean {
  return classesOf(object).some((prototype) => {
    if (!privacyByClass.has(prototype))
      privacyByClass.set(prototype, PRIVATE_STATE.test(String(prototype.constructor)));
    return privacyByClass.get(prototype);
  });
}

/** The object's prototypes, nearest first, without the `Object.prototype` of whatever realm. */
function classesOf(object: object): object[] {
  const chain: object[] = [];
  for (let link: object | null = object; (link = Reflect.getPrototypeOf(link));) chain.push(link);
  return chain.at(-1) && Object.hasOwn(chain.at(-1)!, 'hasOwnProperty') ? chain.slice(0, -1) : chain;
}

function nameOf(object: object): string {
  return classesOf(object)[0]?.constructor?.name || builtInKind(object);
}

function named(kind: NamedPart['kind'], pairs: readonly (readonly [string, unknown])[]): Part {
  return { kind, names: pairs.map(([name]) => name), values: pairs.map(([, value]) => value) };
}
