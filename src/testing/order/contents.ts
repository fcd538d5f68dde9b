// All that can be seen of one object in a result. An object that would hide a difference is refused.
import { ENTRIES, INTERNALS, ITEMS } from '../../hash/interop/visible-contents';
import { unobserved } from '../../hash/observer';
import { PerlHash } from '../../hash/perl-hash';
import { isTied, ownTable } from '../../hash/tied-body';
import { bodyOf } from '../../hash/xs';
import { builtInKind, isReference } from '../../scalar/references';
import { classOf, isError, readGetters } from './classes';
import { labelOf, stateOf } from './labels';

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

/** Built-in classes that give their contents late or never. */
const OPAQUE = new Set(['Blob', 'File', 'Request', 'Response', 'WeakMap', 'WeakRef', 'WeakSet']);

const IMMUTABLE_BRAND = '@@__IMMUTABLE_ITERABLE__@@';

/** These count even where an error has them from its class. */
const ERROR_FIELDS = ['cause', 'errors', 'error', 'suppressed'];

/** Where an error was made, under the names that engines give it. That is no part of a result. */
const STACK_FIELD = /^(?:stack|line|column|originalLine|originalColumn|sourceURL|fileName|lineNumber|columnNumber)$/;

/** @param readsGetters Whether private state is to be read through the getters of the object's class. */
export function contentsOf(object: object, readsGetters: boolean): Contents {
  if (object instanceof PerlHash) return { parts: partsOfHash(object) };
  const kind = builtInKind(object);
  if (kind === 'Promise' || (Symbol.asyncIterator in object && !(Symbol.iterator in object))) {
    throw refusal(object, '. Await the values, and return those');
  }
  if (OPAQUE.has(kind)) throw refusal(object);

  const builtIn = builtInParts(object, kind);
  const json = ArrayBuffer.isView(object) ? undefined : jsonOf(object);
  let keys = fieldKeys(object, json === undefined && typeof object !== 'function');
  // The `_fields` of an Immutable.js collection only tell how it was filled.
  if (IMMUTABLE_BRAND in object) keys = keys.filter((key) => !String(key).startsWith('_'));
  const parts = (builtIn ?? []).concat(json ?? [], fieldsOf(object, keys));
  const isPrivate = readsGetters && json === undefined && classOf(object).hasPrivateState;
  // The getters of an object without properties must have their values from elsewhere, such as a closure.
  const isBare = readsGetters && parts.length === 0 && kind === 'Object';
  if (isPrivate || isBare) parts.push(named('getters', readGetters(object)));
  if (builtIn !== undefined) return { parts };

  // A collection whose JSON is an array has shown its items.
  if (Symbol.iterator in object && json?.kind !== 'items') {
    const values = itemsOf(object as Iterable<unknown>);
    // A collection whose pairs become the keys of its JSON is like a hash: their order is no matter.
    const isKeyed = json?.kind === 'keys' && values.length === json.names.length && values.every(Array.isArray);
    return { parts: isKeyed ? parts : [{ kind: 'items', values }, ...parts], iterated: true };
  }
  // Built-in classes keep their state out of sight, or under symbols.
  const isUnknownBuiltIn = kind !== 'Object' && json === undefined && !keys.some((key) => typeof key === 'string');
  if (isUnknownBuiltIn || (isPrivate && parts.every(({ values }) => values.length === 0))) throw refusal(object);
  return { parts };
}

function refusal(object: object, advice = ', as its contents cannot be seen. Return those, or add a toJSON'): Error {
  const kind = builtInKind(object);
  const name = kind === 'Object' ? classOf(object).name : kind;
  return new TypeError(`Cannot compare a result that holds any ${name}${advice}`);
}

function partsOfHash(hash: PerlHash<unknown>): Part[] {
  const body = bodyOf(hash, 'A check');
  const parts: Part[] = [];
  if (isTied(body)) {
    // This is no walk of the program's.
    const pairs = unobserved(() => body.snapshot('glance'));
    parts.push(named('keys', pairs));
  } else {
    const { keys, values } = ownTable(body).stored();
    parts.push({ kind: 'keys', names: keys, values });
  }
  if (hash.toJSON !== PerlHash.prototype.toJSON) parts.push(named('getters', [['toJSON()', hash.toJSON()]]));
  return parts.concat(fieldsOf(hash, fieldKeys(hash, false)));
}

/** The parts of an object whose built-in class is understood. */
function builtInParts(object: object, kind: string): Part[] | undefined {
  const items = (list: ArrayLike<unknown>): Part[] => [{ kind: 'items', values: Array.from(list) }];
  if (Array.isArray(object)) return items(object);
  if (ArrayBuffer.isView(object)) {
    const { buffer, byteOffset, byteLength } = object;
    return items(kind === 'DataView' ? new Uint8Array(buffer, byteOffset, byteLength) : (object as Uint8Array));
  }
  if (kind === 'ArrayBuffer' || kind === 'SharedArrayBuffer') return items(new Uint8Array(object as ArrayBuffer));
  if (kind === 'Set') return [{ kind: 'members', values: [...(object as Set<unknown>)] }];
  if (kind === 'Map') {
    const pairs = [...(object as Map<unknown, unknown>)];
    if (pairs.some(([key]) => isReference(key) || typeof key === 'symbol')) return [{ kind: 'members', values: pairs }];
    const lookups = pairs.map(([key, value]) => [labelOf(key), value] as const);
    return [named('lookups', lookups)];
  }
  return stateOf(object) === undefined ? undefined : [];
}

function jsonOf(object: object): Part | undefined {
  if (!('toJSON' in object) || typeof object.toJSON !== 'function') return undefined;
  const json = (object as { toJSON(): unknown }).toJSON();
  const isCollection = Symbol.iterator in object && !Array.isArray(object);
  if (isCollection && Array.isArray(json)) return { kind: 'items', values: Array.from(json) };
  const isPlain = isReference(json) && classOf(json).prototypes.length === 0;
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

/** The properties that count, without the indexes of an array. */
function fieldKeys(object: object, evenHidden: boolean): (string | symbol)[] {
  const keys = fieldNames(object, evenHidden);
  const isEnumerable = (key: symbol): boolean => Object.prototype.propertyIsEnumerable.call(object, key);
  const all = [...keys, ...Object.getOwnPropertySymbols(object).filter(isEnumerable)];
  // A hash or a list object shows its contents a second time, for test runners.
  return INTERNALS in object && 'toJSON' in object
    ? all.filter((key) => key !== ENTRIES && key !== ITEMS && key !== INTERNALS)
    : all;
}

function fieldNames(object: object, evenHidden: boolean): string[] {
  if (Array.isArray(object)) {
    const names = Object.getOwnPropertyNames(object);
    return names.slice(names.indexOf('length') + 1);
  }
  if (isError(object)) {
    // The message is in the label.
    const hidden = Object.getOwnPropertyNames(object).filter((name) => name !== 'message' && !STACK_FIELD.test(name));
    return [...new Set([...Object.keys(object), ...hidden, ...ERROR_FIELDS.filter((name) => name in object)])];
  }
  const names = evenHidden ? Object.getOwnPropertyNames(object) : Object.keys(object);
  if (ArrayBuffer.isView(object)) return names.slice((object as Partial<Uint8Array>).length);
  if (classOf(object).inheritsData) for (const name in object) if (!Object.hasOwn(object, name)) names.push(name);
  return names;
}

function fieldsOf(object: object, keys: readonly (string | symbol)[]): Part[] {
  if (keys.length === 0) return [];
  // Two symbols may have one description.
  const names = keys.map((key, index) => (typeof key === 'string' ? key : `${String(key)} ${keys.length - index}`));
  return [{ kind: 'fields', names, values: keys.map((key): unknown => Reflect.get(object, key)) }];
}

function named(kind: NamedPart['kind'], pairs: readonly (readonly [string, unknown])[]): Part {
  return { kind, names: pairs.map(([name]) => name), values: pairs.map(([, value]) => value) };
}
