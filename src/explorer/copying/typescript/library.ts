// What a port may import, and what it defines for itself where the package leaves a thing to JavaScript.

export const IMPORTS = {
  perlhash: [
    'addTo',
    'type Alias',
    'alias',
    'aliasValues',
    'anonHash',
    'appendTo',
    'arrayAt',
    'cmp',
    'decrement',
    'definedOrAssign',
    'deleteKvSlice',
    'deleteSlice',
    'flatten',
    'getKvSlice',
    'getSlice',
    'hashAt',
    'increment',
    'isDefined',
    'isTrue',
    'lexicalHash',
    'multiKey',
    'ncmp',
    'orAssign',
    'PerlHash',
    'PerlRuntime',
    'preDecrement',
    'preIncrement',
    'resetIterator',
    'reversePairs',
    'type Scalar',
    'setRuntime',
    'setSlice',
    'sort',
    'toPairs',
    'toPerlNumber',
    'toPerlString',
    'update',
  ],
  'perlhash/builtins': ['join', 'lc', 'ref', 'split', 'sprintf', 'uc'],
  'perlhash/safe-keys': ['safekeys'],
} as const;

/** Each comes before the helpers that it uses. */
export const HELPERS = {
  and: `function and<Left, Right>(left: Left, right: () => Right): Left | Right {
  return isTrue(left) ? right() : left;
}`,
  or: `function or<Left, Right>(left: Left, right: () => Right): NonNullable<Left> | Right {
  return isTrue(left) ? left! : right();
}`,
  modulo: `/** Perl's %: of whole numbers, and with the sign of the right one. */
function modulo(left: number, right: number): number {
  const modulus = Math.trunc(right);
  return ((Math.trunc(left) % modulus) + modulus) % modulus;
}`,
  negate: `/** Perl's unary minus, which also works on a word. */
function negate(value: Scalar): string | number {
  if (typeof value !== 'string' || !/^[-+A-Za-z_]/.test(value)) return 0 - toPerlNumber(value);
  return value.startsWith('-') ? \`+\${value.slice(1)}\` : \`-\${value.replace(/^\\+/, '')}\`;
}`,
  successor: `/** Perl's ++, by which 'az' becomes 'ba'. */
function successor(value: Scalar): string | number {
  const cell = new PerlHash([['value', value]], { runtime: new PerlRuntime({ seed: 0 }) });
  return preIncrement(cell, 'value') as string | number;
}`,
  length: `function length(value: Scalar): number | undefined {
  return isDefined(value) ? [...toPerlString(value)].length : undefined;
}`,
  range: `function range(from: number, to: number): number[] {
  return Array.from({ length: Math.trunc(to) - Math.trunc(from) + 1 }, (_, i) => Math.trunc(from) + i);
}`,
  repeat: `function repeat<T>(list: T[], count: number): T[] {
  return Array.from({ length: count }, () => list).flatMap((items) => items);
}`,
  pick: `/** A slice of an array or a list. */
function pick<T>(list: T[], indices: Scalar[]): (T | undefined)[] {
  return indices.map((index) => list.at(toPerlNumber(index)));
}`,
  listSlice: `function listSlice<T>(indices: Scalar[], list: T[]): (T | undefined)[] {
  return list.length === 0 ? [] : indices.map((index) => list.at(toPerlNumber(index)));
}`,
  store: `/** An assignment whose value is used. Perl works out the value before the key. */
function store<V, Stored extends V>(value: Stored, hash: PerlHash<V>, key: Scalar): Stored {
  hash.set(key, value);
  return value;
}`,
  aliasPairs: `function aliasPairs<V>(hash: PerlHash<V>): Alias<string | V | undefined>[] {
  return hash.keys().flatMap((key) => [{ value: key }, alias(hash, key)]);
}`,
  aliasItems: `/** The elements of an array, for a loop that changes them. */
function* aliasItems<T>(array: T[]): Generator<Alias<T>> {
  for (let i = 0; i < array.length; i++) yield aliasItem(array, i);
}`,
  aliasItem: `function aliasItem<T>(array: T[], subscript: Scalar): Alias<T> {
  const index = indexIn(array, subscript);
  if (!(index in array)) array[index] = undefined as T;
  return {
    get value() {
      return array[index];
    },
    set value(value) {
      array[index] = value;
    },
  };
}`,
  deleteItem: `/** Leaves a hole, and cuts off the holes at the end. */
function deleteItem<T>(array: T[], subscript: Scalar): T | undefined {
  const index = indexIn(array, subscript);
  const value = array[index];
  delete array[index];
  if (index === array.length - 1) while (array.length > 0 && !(array.length - 1 in array)) array.length--;
  return value;
}`,
  existsItem: `function existsItem(array: unknown[], subscript: Scalar): boolean {
  return indexIn(array, subscript) in array;
}`,
  indexIn: `function indexIn(array: unknown[], subscript: Scalar): number {
  const index = Math.trunc(toPerlNumber(subscript));
  return index < 0 ? index + array.length : index;
}`,
  die: `function die(message: string): never {
  throw new Error(message);
}`,
} as const;

export type LibraryName = keyof typeof HELPERS | (typeof IMPORTS)[keyof typeof IMPORTS][number];

const withoutType = (name: string): string => name.replace(/^type /, '');

/** What no variable of a port may be called. */
export function reservedNames(): string[] {
  const words = `arguments await break case catch class const continue debugger default delete do else enum eval export
    extends false finally for function if implements import in instanceof interface let new null package private
    protected public return static super switch this throw true try typeof undefined var void while with yield
    Array Error Infinity Math console exports module process require seed`;
  return [...words.split(/\s+/), ...Object.keys(HELPERS), ...Object.values(IMPORTS).flat().map(withoutType)];
}

/** @param used What the writer called for. Some of it may be in code that was then put more simply. */
export function libraryOf(body: string, used: ReadonlySet<string>): { imports: string[]; helpers: string[] } {
  const helpers: string[] = [];
  const isIn = (code: string, name: string): boolean =>
    new RegExp(`(?<![\\w'.])${name}\\b|\\.{3}${name}\\b`).test(code);
  const isNeeded = (name: string): boolean =>
    (used.has(name) && isIn(body, name)) || helpers.some((helper) => isIn(helper.replace(/^\/\*\*.*/, ''), name));
  for (const [name, helper] of Object.entries(HELPERS)) if (isNeeded(name)) helpers.push(helper);
  const imports = Object.entries(IMPORTS).flatMap(([path, names]) => {
    const needed = names.filter((name) => isNeeded(withoutType(name)));
    return needed.length === 0 ? [] : `import { ${needed.join(', ')} } from '${path}';`;
  });
  return { imports, helpers };
}
