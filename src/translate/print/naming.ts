// Gives each variable a name that hides nothing which its scope uses. `$x`, `@x` and `%x` all want to be `x`.
import type { Binding, LibraryName, PortFile } from './tree';
import { visitLines } from './visit';

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield
  Array Boolean Infinity Math NaN Number Object RegExp RegExpExecArray String process require exports module`.split(
    /\s+/,
  ),
);

/** These two stand on so many lines that a port reads better with a short name for them. */
const SHORT_NAMES: ReadonlyMap<string, string[]> = new Map([
  ['toPerlNumber', ['num', 'toNum']],
  ['toPerlString', ['str', 'toStr']],
]);

interface Scope {
  readonly parent?: Scope;
  readonly declared: Set<Binding>;
  /** What is mentioned here or in a scope inside. */
  readonly used: Set<Binding>;
  readonly children: Scope[];
}

export interface LibraryImport extends LibraryName {
  readonly localName: string;
  readonly isType: boolean;
}

export interface Names {
  readonly ofBindings: ReadonlyMap<Binding, string>;
  /** By the entry point and the name, with a space between. */
  readonly ofLibrary: ReadonlyMap<string, LibraryImport>;
  /** The bindings that come from other files of the port. */
  readonly imported: readonly Binding[];
}

export const libraryKey = ({ from, name }: LibraryName): string => `${from} ${name}`;

function asIdentifier(name: string): string {
  const plain = name.replace(/::/g, '_').replace(/[^\p{ID_Continue}$]/gu, '_');
  return RESERVED.has(plain) ? `${plain}_` : plain.replace(/^(?!\p{ID_Start}|[_$])/u, '_');
}

/** @param suffixes The number that each name got last in this scope. */
function firstFree(
  wanted: readonly string[],
  isTaken: (name: string) => boolean,
  suffixes: Map<string, number> = new Map(),
): string {
  const names = wanted.map(asIdentifier);
  const free = names.find((name) => !isTaken(name));
  if (free !== undefined) return free;
  const stem = names[0].replace(/(?<=\d)$/, '_');
  let suffix = suffixes.get(stem) ?? 2;
  while (isTaken(stem + suffix)) suffix++;
  suffixes.set(stem, suffix);
  return stem + suffix;
}

/** @param mentions For each name of the library, the scopes that mention it. */
function collect(
  file: PortFile,
  mentions: Map<string, { name: LibraryName; isType: boolean; scopes: Set<Scope> }>,
): Scope {
  const top: Scope = { declared: new Set(), used: new Set(), children: [] };
  let current = top;
  const use = (binding: Binding): unknown => current.used.add(binding);
  visitLines(file.lines, {
    scope(walk) {
      const outer = current;
      current = { parent: outer, declared: new Set(), used: new Set(), children: [] };
      outer.children.push(current);
      walk();
      for (const binding of current.used) if (!current.declared.has(binding)) outer.used.add(binding);
      current = outer;
    },
    declare: (binding) => current.declared.add(binding),
    read: use,
    write: use,
    library(name, isType) {
      const mention = mentions.get(libraryKey(name)) ?? { name, isType, scopes: new Set() };
      mention.isType &&= isType;
      mentions.set(libraryKey(name), mention);
      for (let scope: Scope | undefined = current; scope && !mention.scopes.has(scope); scope = scope.parent) {
        mention.scopes.add(scope);
      }
    },
  });
  return top;
}

export function chooseNames(file: PortFile): Names {
  const mentions = new Map<string, { name: LibraryName; isType: boolean; scopes: Set<Scope> }>();
  const top = collect(file, mentions);
  const imported = [...top.used].filter((binding) => !top.declared.has(binding));
  const stray = imported.find(({ home }) => home === undefined);
  if (stray) throw new Error(`The translator used ${stray.wanted[0]} outside its scope`);
  for (const binding of imported) top.declared.add(binding);

  const ofBindings = new Map<Binding, string>();
  const namesIn = new Map<Scope, Set<string>>();
  const nameScope = (scope: Scope): void => {
    const [own, suffixes] = [new Set<string>(), new Map<string, number>()];
    const taken = new Set(
      [...scope.used].flatMap((binding) => (scope.declared.has(binding) ? [] : ofBindings.get(binding)!)),
    );
    for (const binding of scope.declared) {
      const name =
        ofBindings.get(binding) ?? firstFree(binding.wanted, (wish) => taken.has(wish) || own.has(wish), suffixes);
      ofBindings.set(binding, name);
      own.add(name);
    }
    namesIn.set(scope, own);
    scope.children.forEach(nameScope);
  };
  nameScope(top);

  // The script's own names come first, so it is the library's that give way.
  const ofLibrary = new Map<string, LibraryImport>();
  for (const [key, { name, isType, scopes }] of mentions) {
    const isTaken = (wish: string): boolean => [...scopes].some((scope) => namesIn.get(scope)?.has(wish));
    const prefixed = `perl${name.name[0].toUpperCase()}${name.name.slice(1)}`;
    const localName = firstFree([...(SHORT_NAMES.get(name.name) ?? []), name.name, prefixed], isTaken);
    namesIn.get(top)?.add(localName);
    ofLibrary.set(key, { ...name, localName, isType });
  }
  return { ofBindings, ofLibrary, imported };
}
