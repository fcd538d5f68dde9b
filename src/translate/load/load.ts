// Reads a script, and every module that it uses and that is written in Perl. Nothing is run.
import { constantText, constantWords } from '../../language/analyse/constants';
import { makeExplicit } from '../../language/analyse/explicit';
import { constantsOf } from '../../language/analyse/forms';
import { flatItems, isBuiltin, isVariable } from '../../language/analyse/nodes';
import { type SourceFile, splitName } from '../../language/analyse/symbols';
import { LineMap } from '../../language/lines';
import { parse } from '../../language/parse/parse';
import type { Block, Expression, Node, Use } from '../../language/parse/syntax';
import { PerlSyntaxError } from '../../language/parse/syntax-error';
import { childrenOf } from '../../language/walk';
import { libraryConstant, libraryFunction, libraryModule } from '../library/catalog';
import { chooseImports, type Exports, exportsOf } from './exports';
import { folderOf } from './paths';
import { BIG_NUMBERS, ENGLISH, UNDERSTOOD } from './pragmas';
import { applySwitches, readSwitches } from './switches';

export interface Sources {
  /** A file's bytes, one character for each, or `undefined` if there is no such file. */
  read(path: string): string | undefined;
  /** Where modules are looked for, as with `-I`. */
  readonly folders: readonly string[];
}

export class UnreadablePerl extends Error {
  constructor(
    readonly path: string,
    override readonly cause: PerlSyntaxError,
  ) {
    super(`${path}:${cause.line}:${cause.column}: ${cause.message}`);
  }
}

export interface LoadedFile extends SourceFile {
  /** The name that it is required by, such as `Text/Diff.pm`. */
  readonly requiredAs: string;
  readonly exports: Exports;
  /** Each sub of its main package, with its prototype. */
  readonly subs: ReadonlyMap<string, string | undefined>;
}

export const fileOfModule = (module: string): string => `${module.replaceAll('::', '/')}.pm`;
export const moduleOfFile = (file: string): string => file.replace(/\.pm$/, '').replaceAll('/', '::');

/** The file that a `require` names, if that can be read off it. */
export function requiredFile(
  argument: Expression,
  lookUp?: (node: Expression) => string[] | undefined,
): string | undefined {
  return argument.kind === 'bareword' ? fileOfModule(argument.name) : constantText(argument, lookUp);
}

/** For `require "$folder/name.pl"`, the file of that name beside the script. */
export function likelyFile(argument: Expression): string | undefined {
  const last =
    argument.kind === 'interpolation' ? argument.parts.at(-1) : argument.kind === 'binary' ? argument.right : undefined;
  return last?.kind === 'string' && /^(?:\/[\w.-]+)+\.p[lm]$/.test(last.value) ? `.${last.value}` : undefined;
}

/** The classes that a `use parent` or `use base` loads. */
export function parentsLoadedBy({ module, imports }: Use): string[] {
  const words = ((module === 'parent' || module === 'base') && imports && constantWords(imports)) || [];
  return words.includes('-norequire') ? [] : words;
}

export class Loader {
  /** Each after the modules that it uses. */
  readonly files: LoadedFile[] = [];
  /** The modules of the package's own that the program uses. */
  readonly libraries = new Set<string>();
  /** Why a module that was found cannot be used, by the name that it is required by. */
  readonly faults = new Map<string, string>();

  private readonly byName = new Map<string, LoadedFile | undefined>();
  private readonly folders: string[];

  constructor(
    private readonly sources: Sources,
    private readonly mainPath: string,
  ) {
    this.folders = [...sources.folders];
  }

  loadMain(source: string): LoadedFile {
    const isModule = this.mainPath.endsWith('.pm');
    const packageName = isModule ? /^\s*package\s+([\w:]+)/m.exec(source)?.[1] : undefined;
    const requiredAs = packageName === undefined ? '' : fileOfModule(packageName);
    // A module's relatives lie beside it.
    if (packageName && `/${this.mainPath}`.endsWith(`/${requiredAs}`))
      this.folders.push(this.mainPath.slice(0, -requiredAs.length) || '.');
    return this.read(this.mainPath, requiredAs, source, isModule);
  }

  /** The file that `require` finds under this name, if it has been loaded. */
  find(requiredAs: string): LoadedFile | undefined {
    return this.byName.get(requiredAs);
  }

  /** What FindBin, `__FILE__` and `dirname` give in the path of a `use lib` or a `require`. */
  pathLookup(path: string): (node: Expression) => string[] | undefined {
    const lookUp = (node: Expression): string[] | undefined => {
      if (node.kind === 'variable' && /^(?:FindBin::)?(?:Real)?(?:Bin|Dir)$/.test(node.name))
        return [folderOf(this.mainPath)];
      if (isVariable(node, '$', '0')) return [this.mainPath];
      if (isBuiltin(node, '__FILE__')) return [path];
      if (node.kind !== 'call' && node.kind !== 'methodCall') return undefined;
      const name =
        node.kind === 'call' ? node.callee.kind === 'variable' && node.callee.name.replace(/.*::/, '') : node.method;
      const words = flatItems(node.args ?? []).map((argument) => constantText(argument, lookUp));
      if (!words.every((word) => word !== undefined) || words.length === 0) return undefined;
      if (name === 'dirname') return [folderOf(words[0])];
      return typeof name === 'string' && /^(?:catdir|catfile|abs_path|realpath|rel2abs)$/.test(name)
        ? [words.join('/')]
        : undefined;
    };
    return lookUp;
  }

  /** The full name of each thing that a `use` imports, by its short name. */
  importsOf(use: Use): Map<string, string> {
    const { module } = use;
    if (module === 'English')
      return new Map(Object.entries(ENGLISH).map(([name, short]) => [`$${name}`, `$main::${short}`]));
    if (module === undefined || use.isNo || UNDERSTOOD.has(module)) return new Map();
    const library = libraryModule(module);
    const offered = library
      ? { byDefault: library.exports ?? [], tags: library.tags ?? {} }
      : this.find(fileOfModule(module))?.exports;
    let words = use.imports && flatItems([use.imports]).flatMap((item) => constantWords(item) ?? []);
    const marker = words?.indexOf(library?.configuredBy?.marker ?? '\0') ?? -1;
    if (marker >= 0) words = marker === 0 ? undefined : words?.slice(0, marker);
    const names = chooseImports(offered ?? { byDefault: [], tags: {} }, words);
    return new Map(names.map((name) => [name, name.replace(/^[$@%]?/, `$&${module}::`)]));
  }

  private read(path: string, requiredAs: string, source: string, isModule: boolean): LoadedFile {
    this.byName.set(requiredAs, undefined);
    let parsed;
    try {
      parsed = parse(source, { prototypesOf: (use) => this.prototypesAfter(use, path) });
    } catch (error) {
      throw error instanceof PerlSyntaxError ? new UnreadablePerl(path, error) : error;
    }
    const body = makeExplicit(isModule ? parsed.body : applySwitches(parsed.body, readSwitches(parsed.switches)));
    this.loadRequired(body, path);
    const program = { ...parsed, body };
    const file = {
      path,
      requiredAs,
      source,
      isModule,
      program,
      lines: new LineMap(source),
      exports: exportsOf(body),
      subs: subsOf(body),
    };
    this.byName.set(requiredAs, file);
    this.files.push(file);
    return file;
  }

  private load(requiredAs: string): void {
    const module = moduleOfFile(requiredAs);
    const library = libraryModule(module);
    for (const name of library ? [module, ...(library.loads ?? [])] : []) this.libraries.add(name);
    if (library || UNDERSTOOD.has(module) || BIG_NUMBERS.has(module) || this.byName.has(requiredAs)) return;
    const isPath = /^\.{0,2}\//.test(requiredAs) || requiredAs.startsWith(`${folderOf(this.mainPath)}/`);
    const paths = isPath
      ? [`${folderOf(this.mainPath)}/${requiredAs}`, requiredAs]
      : this.folders.map((folder) => `${folder}/${requiredAs}`);
    for (const path of paths) {
      const source = this.sources.read(path);
      if (source === undefined) continue;
      try {
        if (/^[^#\n]*\b(?:XSLoader::load|bootstrap\s+[\w:]+|->bootstrap)\b/m.test(source))
          this.faults.set(requiredAs, 'is partly written in C');
        else this.read(path, requiredAs, source, true);
      } catch (error) {
        if (!(error instanceof UnreadablePerl)) throw error;
        this.faults.set(requiredAs, `cannot be read (${error.message})`);
      }
      return;
    }
  }

  private loadUsed(use: Use, path: string): void {
    if (use.module === 'lib' && use.imports) this.addFolders([use.imports], path);
    else if (use.module !== undefined)
      for (const module of [use.module, ...parentsLoadedBy(use)]) this.load(fileOfModule(module));
  }

  private addFolders(list: readonly Expression[], path: string): void {
    const folders = flatItems(list).flatMap((item) => constantWords(item, this.pathLookup(path)) ?? []);
    // A relative one is meant from where the script is run, which is most often where it lies.
    this.folders.unshift(
      ...folders.flatMap((folder) =>
        folder.startsWith('/') ? [folder] : [folder, `${folderOf(this.mainPath)}/${folder}`],
      ),
    );
  }

  private loadRequired(node: Node, path: string): void {
    if (node.kind === 'use') this.loadUsed(node, path);
    if (isBuiltin(node, 'push', 'unshift') && isVariable(node.args[0], '@', 'INC'))
      this.addFolders(node.args.slice(1), path);
    const file = isBuiltin(node, 'require')
      ? (requiredFile(node.args[0], this.pathLookup(path)) ?? likelyFile(node.args[0]))
      : undefined;
    if (file !== undefined) this.load(file);
    for (const child of childrenOf(node)) this.loadRequired(child, path);
  }

  private prototypesAfter(use: Use, path: string): Map<string, string | undefined> | undefined {
    this.loadUsed(use, path);
    const { module = '' } = use;
    const [library, file] = [libraryModule(module), this.find(fileOfModule(module))];
    if (UNDERSTOOD.has(module) || !(library ?? file)) return undefined;
    const prototypeOf = (fullName: string): string | undefined =>
      libraryConstant(fullName)
        ? ''
        : (libraryFunction(fullName)?.signature.prototype ?? file?.subs.get(splitName(fullName)[1]));
    const own = library ? Object.keys({ ...library.functions, ...library.constants }) : [...file!.subs.keys()];
    const known = [...own.map((name) => [`${module}::${name}`, `${module}::${name}`]), ...this.importsOf(use)];
    return new Map(known.filter(([name]) => /^\w/.test(name)).map(([name, fullName]) => [name, prototypeOf(fullName)]));
  }
}

function subsOf(
  { statements }: Block,
  found: Map<string, string | undefined> = new Map(),
): Map<string, string | undefined> {
  for (const statement of statements) {
    if (statement.kind === 'subDeclaration' && !found.has(statement.name))
      found.set(statement.name, statement.prototype);
    else if (statement.kind === 'use') for (const { name } of constantsOf(statement)) found.set(name, '');
    else if ((statement.kind === 'package' || statement.kind === 'block') && statement.body)
      subsOf(statement.body, found);
  }
  return found;
}
