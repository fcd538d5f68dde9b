// The translator's stages: load, simplify, analyse, lower, print.
import { analyse } from '../language/analyse/analyse';
import { separateNamedCaptures } from '../language/analyse/named-captures';
import { narrowScopes } from '../language/analyse/narrow-scopes';
import type { Modules } from '../language/analyse/symbols';
import { libraryConstant, libraryFunction, modulesWithMethod } from './library/catalog';
import { type LoadedFile, Loader, type Sources } from './load/load';
import { nameOf } from './load/paths';
import { lowerProgram } from './lower/lower-program';
import type { Note } from './notes';
import { type Dialect, printFiles, TYPESCRIPT } from './print/print-file';
import type { Home } from './print/tree';

export interface TranslateOptions {
  readonly path: string;
  /** The script's bytes, one character for each. */
  readonly source: string;
  /** The release of Perl that the port is to stand for, such as `5.36`. */
  readonly release: string;
  /** The name of the port's file, without its extension. */
  readonly name?: string;
  readonly modules?: Sources;
  /** `false` writes every construct in its general form, which the plain forms are tested against. */
  readonly plain?: boolean;
  /** Spares the work on the modules, for a caller who wants only the notes on the file itself. */
  readonly onlyNotes?: boolean;
}

export interface PortedFile {
  /** The Perl file. */
  readonly source: string;
  /** Below the folder of the main file, and without an extension. */
  readonly path: string;
  readonly text: string;
}

export interface Translation {
  readonly notes: readonly Note[];
  /** The main file comes first. */
  print(dialect?: Dialect): PortedFile[];
}

function modulesOf(loader: Loader): Modules {
  const blockKind = (fullName: string): string | undefined =>
    libraryFunction(fullName)?.signature.takes.find((kind) => kind.endsWith('Block'));
  return {
    importsOf: (use) => loader.importsOf(use),
    blockParametersOf: (fullName) =>
      ({ topicBlock: ['_'], pairBlock: ['a', 'b'], pairListBlock: ['a', 'b'] })[blockKind(fullName) ?? ''],
    mayCallBack: (fullName) =>
      libraryConstant(fullName) === undefined &&
      !libraryFunction(fullName)?.signature.isPure &&
      blockKind(fullName) === undefined &&
      (libraryFunction(fullName) === undefined || /^(?:Getopt::Long|File::Find|Hash::)/.test(fullName)),
    givesOneValue(fullName) {
      const signature = libraryFunction(fullName)?.signature;
      return signature
        ? !signature.gives.endsWith('[]') && !signature.mayGiveNothing && !signature.scalarGives
        : libraryConstant(fullName) !== undefined;
    },
    hasFunction: (fullName) => libraryFunction(fullName) !== undefined,
    hasMethod: (name) => modulesWithMethod(name).length > 0,
  };
}

function homesOf(files: readonly LoadedFile[], main: LoadedFile, name: string): Map<LoadedFile, Home> {
  const taken = new Set([name.toLowerCase()]);
  const pathOf = ({ requiredAs }: LoadedFile): string => {
    const stem = (
      /^[\w/]+\.pm$/.test(requiredAs) && !requiredAs.startsWith('/') ? requiredAs : nameOf(requiredAs)
    ).replace(/\.\w+$/, '');
    let path = stem;
    for (let suffix = 2; taken.has(path.toLowerCase()); suffix++) path = `${stem}-${suffix}`;
    taken.add(path.toLowerCase());
    return path;
  };
  return new Map(files.map((file) => [file, { path: file === main ? name : pathOf(file) }]));
}

/** Rewrites files into Perl that means the same, and has a plainer port. */
function simplify(files: readonly LoadedFile[], loader: Loader): void {
  const program = analyse(loader.files, modulesOf(loader));
  const bodies = files.map((file) => separateNamedCaptures(narrowScopes(program, file)));
  files.forEach((file, position) => (file.program = { ...file.program, body: bodies[position] }));
}

/** @throws UnreadablePerl for a syntax error in the script. */
export function translate({
  path,
  source,
  release,
  name,
  modules,
  plain = true,
  onlyNotes = false,
}: TranslateOptions): Translation {
  const loader = new Loader(modules ?? { folders: [], read: () => undefined }, path);
  const main = loader.loadMain(source);
  if (plain) simplify(onlyNotes ? [main] : loader.files, loader);
  const program = analyse(loader.files, modulesOf(loader));
  const homes = homesOf(loader.files, main, name ?? nameOf(path).replace(/\.p[lm]$/, ''));
  const { files, notes } = lowerProgram(
    { program, loader, homes, settings: { release, plain } },
    onlyNotes ? [main] : loader.files,
  );
  return {
    notes,
    print(dialect = TYPESCRIPT) {
      const texts = printFiles(files, dialect);
      return files
        .map(({ home }, position) => ({ source: loader.files[position].path, path: home.path, text: texts[position] }))
        .reverse();
    },
  };
}
