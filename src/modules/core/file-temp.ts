// File::Temp. With no reference counts, what an object stands for is removed at the end of the program.
import { bless } from '../../builtins/bless';
import { inherit } from '../../builtins/program/globs';
import { overload } from '../../builtins/program/overload';
import { defineSubs } from '../../builtins/program/packages';
import type { Sub } from '../../builtins/program/subs';
import { PerlHash } from '../../hash/perl-hash';
import { atEnd } from '../../io/ending';
import { unlink } from '../../io/files/file-system';
import { FileHandle } from '../../io/handles/file-handle';
import { addressOf } from '../../scalar/references';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';
import { catdir, catfile, tmpdir } from './file-spec-functions';
import { defineHandleClasses, newHandle } from './files/handle-classes';
import {
  createFile,
  createFolder,
  type Removal,
  removeAtEnd,
  removeTemporaries,
  type Request,
  unusedName,
} from './files/temporary';

export { SEEK_CUR, SEEK_END, SEEK_SET } from './fcntl';

type Options = Partial<Record<string, Scalar>>;

const DEFAULT_TEMPLATE = 'XXXXXXXXXX';

/** Pairs, after a template if their number is odd. */
function readOptions(args: readonly Scalar[]): Options {
  const start = args.length % 2;
  const options: Options = start === 1 && isTrue(args[0]) ? { TEMPLATE: args[0] } : {};
  for (let i = start; i < args.length; i += 2) options[toPerlString(args[i]).toUpperCase()] = args[i + 1];
  return options;
}

/** A template that comes without `DIR` or `TMPDIR` is a path of its own. */
function folderFor({ DIR, TMPDIR, TEMPLATE }: Options): Scalar {
  if (isTrue(DIR)) return DIR;
  return isTrue(TMPDIR) || !isDefined(TEMPLATE) ? tmpdir() : undefined;
}

function fileRequest(options: Options): Request {
  const [folder, name] = [folderFor(options), toPerlString(options.TEMPLATE ?? DEFAULT_TEMPLATE)];
  const template = isDefined(folder) ? catfile([folder, name]) : name;
  return { caller: 'in tempfile() using template', template, suffix: toPerlString(options.SUFFIX) };
}

function folderRequest(options: Options): Request {
  const [folder, name] = [folderFor(options), toPerlString(options.TEMPLATE ?? DEFAULT_TEMPLATE)];
  return {
    caller: 'in tempdir() using',
    template: isDefined(folder) ? catdir([folder, name.split('/').at(-1)]) : name,
  };
}

/** A handle on a new file, and its path. `.scalar` gives the handle, on a file that has no name any more. */
export function tempfile(args: readonly Scalar[] = []): Scalar[] {
  const options = readOptions(args);
  const handle = 'OPEN' in options && !isTrue(options.OPEN) ? undefined : new FileHandle();
  if (handle === undefined) return [undefined, unusedName(fileRequest(options))];
  const path = createFile(fileRequest(options), handle, options.PERMS ?? undefined);
  if (isTrue(options.UNLINK)) removeAtEnd(path, true);
  return [handle, path];
}
tempfile.scalar = (args: readonly Scalar[] = []): Scalar => {
  const [handle, path] = tempfile(args);
  unlink([path]);
  return handle;
};

/** The path of a new folder. */
export function tempdir(args: readonly Scalar[] = []): string {
  const options = readOptions(args);
  const path = createFolder(folderRequest(options));
  if (isTrue(options.CLEANUP)) removeAtEnd(path, true);
  return path;
}

/** A handle on a new file, and its path. `.scalar` gives the handle. */
export function mkstemps(template: Scalar, suffix: Scalar): Scalar[] {
  const handle = new FileHandle();
  const caller = isDefined(suffix) ? 'in mkstemps using' : 'in mkstemp using';
  return [handle, createFile({ caller, template: toPerlString(template), suffix: toPerlString(suffix) }, handle)];
}
mkstemps.scalar = (template: Scalar, suffix: Scalar): Scalar => mkstemps(template, suffix)[0];

export function mkstemp(template: Scalar): Scalar[] {
  return mkstemps(template, undefined);
}
mkstemp.scalar = (template: Scalar): Scalar => mkstemp(template)[0];

export function mkdtemp(template: Scalar): string {
  return createFolder({ caller: 'creating temp directory from template', template: toPerlString(template) });
}

/** A path at which there is no file now. */
export function mktemp(template: Scalar): string {
  return unusedName({ caller: 'getting name to temp file from template', template: toPerlString(template) });
}

/** A handle on a new file, and its path. `.scalar` gives an unused path. */
export function tmpnam(): Scalar[] {
  return tempfile();
}
tmpnam.scalar = (): string => unusedName(fileRequest({}));

export function tmpfile(): Scalar {
  return tempfile.scalar();
}

/** Removes now what would go at the end. */
export function cleanup(): void {
  removeTemporaries();
}

const objects = new WeakMap<object, { readonly path: string; readonly removal: Removal }>();

function keep(object: object, path: string, isRemoved: Scalar): object {
  objects.set(object, { path, removal: removeAtEnd(path, isRemoved) });
  return object;
}

const pathOf: Sub = ([object]) => objects.get(object as object)?.path;

const unlink_on_destroy: Sub = ([object, ...value]) => {
  const { removal } = objects.get(object as object)!;
  return value.length > 0 ? (removal.isWanted = value[0]) : removal.isWanted;
};

defineHandleClasses();
inherit('File::Temp', ['IO::Handle', 'IO::Seekable']);
defineSubs('File::Temp', {
  new: ([className, ...args]) => {
    const [options, handle] = [{ UNLINK: 1, ...readOptions(args) } as Options, newHandle(className)];
    return keep(handle, createFile(fileRequest(options), handle, options.PERMS ?? undefined), options.UNLINK);
  },
  newdir: ([, ...args]) => {
    const options: Options = { CLEANUP: 1, ...readOptions(args) };
    return keep(bless(new PerlHash(), 'File::Temp::Dir'), createFolder(folderRequest(options)), options.CLEANUP);
  },
  filename: pathOf,
  unlink_on_destroy,
});
defineSubs('File::Temp::Dir', { dirname: pathOf, unlink_on_destroy });
for (const className of ['File::Temp', 'File::Temp::Dir']) {
  overload(className, { '""': pathOf, '0+': ([object]: Scalar[]) => addressOf(object as object), fallback: 1 });
}
atEnd(removeTemporaries);
