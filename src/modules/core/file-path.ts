// File::Path
import { ref } from '../../builtins/bless';
import { asAlias, asArray, asHash } from '../../builtins/program/dereference';
import { die, warn } from '../../builtins/program/errors';
import { special } from '../../builtins/program/special';
import { PerlHash } from '../../hash/perl-hash';
import { attempt, setErrno } from '../../io/errno';
import { chmod, chown, mkdir, rmdir, unlink } from '../../io/files/file-system';
import { fileTest, isDirectory } from '../../io/files/file-tests';
import { statsOf } from '../../io/files/stat';
import { getgrnam, getpwnam } from '../../io/files/users';
import { namesIn } from '../../io/handles/file-handle';
import { print } from '../../io/handles/naming';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';
import { getcwd } from './cwd';
import { dirname } from './file-basename';
import { catfile } from './file-spec-functions';

type Options = Partial<Record<string, Scalar>>;

const MAKE_OPTIONS = ['chmod', 'error', 'group', 'mask', 'mode', 'owner', 'uid', 'user', 'verbose'];
const REMOVE_OPTIONS = ['error', 'keep_root', 'result', 'safe', 'verbose'];
const OWNER_MAY_DO_ALL = 0o700;

const endsInOptions = (args: readonly Scalar[]): boolean => ref(args.at(-1)) === 'HASH';
const withOptions = (args: readonly Scalar[]): readonly Scalar[] => (endsInOptions(args) ? args : [...args, undefined]);
const listOf = (paths: Scalar): Scalar[] => (Array.isArray(paths) ? (paths as Scalar[]) : [paths]);

/** The variables of `error` and `result` get new arrays, which stand in their place from here on. */
function readOptions(given: Scalar, known: string[], caller: string): Options {
  const options: Options = isDefined(given) ? Object.fromEntries(asHash(given).entries()) : {};
  const unknown = Object.keys(options).filter((name) => !known.includes(name));
  if (unknown.length > 0) warn(`Unrecognized option(s) passed to ${caller}: ${unknown.sort().join(' ')}`);
  for (const name of ['error', 'result']) {
    if (isDefined(options[name]) && known.includes(name)) options[name] = asAlias(options[name]).value = [];
  }
  return options;
}

function record(errors: Scalar, path: string, message: string): void {
  asArray(errors).push(new PerlHash<Scalar>([[path, message]]));
}

function complain({ error }: Options, message: string, path?: string): void {
  const reason = toPerlString(special.errno);
  if (isDefined(error)) record(error, path ?? '', reason ? `${message}: ${reason}` : message);
  else warn(`${message}${path === undefined ? '' : ` for ${path}`}: ${reason}`);
}

function idOf(name: Scalar, kind: 'uid' | 'gid', options: Options): Scalar {
  if (!/\D/.test(toPerlString(name))) return name;
  const id = (kind === 'uid' ? getpwnam : getgrnam).scalar(name);
  const what = kind === 'uid' ? 'ownership' : 'group ownership';
  if (id === undefined) complain(options, `unable to map ${toPerlString(name)} to a ${kind}, ${what} not changed`);
  return id;
}

function makeAll(paths: readonly Scalar[], options: Options): string[] {
  const owner = idOf(options.uid ?? options.user ?? options.owner, 'uid', options);
  const group = idOf(options.group, 'gid', options);
  const made: string[] = [];

  function make(path: string): void {
    if (path === '' || isDirectory(path)) return;
    if (dirname(path) !== path) make(dirname(path));
    if (isTrue(options.verbose)) print(`mkdir ${path}\n`);
    if (!mkdir(path, options.mask ?? options.mode ?? 0o777)) return failToMake(path, options);
    made.push(path);
    const ids = [owner ?? -1, group ?? -1];
    if (isDefined(owner ?? group) && !chown([...ids, path])) {
      complain(options, `Cannot change ownership of ${path} to ${ids.map(toPerlString).join(':')}`);
    }
    if (isDefined(options.chmod) && !chmod([options.chmod, path])) {
      complain(options, `Cannot change permissions of ${path} to ${toPerlString(options.chmod)}`);
    }
  }

  for (const path of paths) make(toPerlString(path));
  return made;
}

/** It is no failure if the folder is there now, as `a/..` is once `a` has been made. */
function failToMake(path: string, { error }: Options): void {
  const { errno } = special;
  if (isDirectory(path)) return;
  special.errno = errno;
  if (isDefined(error)) record(error, path, toPerlString(errno));
  else die(`mkdir ${path}: ${toPerlString(errno)}`);
}

/** Makes folders, with those above them, and gives the new ones. A hash of options may come last. */
export function make_path(args: readonly Scalar[] = []): string[] {
  const all = withOptions(args);
  return makeAll(all.slice(0, -1), readOptions(all.at(-1), MAKE_OPTIONS, 'mkpath() or make_path()'));
}
make_path.scalar = (args: readonly Scalar[] = []): number => make_path(args).length;

/** `make_path`, or without a hash `mkpath($paths, $verbose, $mode)`. */
export function mkpath(args: readonly Scalar[] = []): string[] {
  return endsInOptions(args) ? make_path(args) : makeAll(listOf(args[0]), { verbose: args[1], mode: args[2] });
}
mkpath.scalar = (args: readonly Scalar[] = []): number => mkpath(args).length;

/** @param name What perl reports: the path as given, and below that only the last part. */
function remove(path: string, name: string, options: Options, keepsFolder = false): number {
  const stats = statsOf(path, false);
  if (stats === undefined) return 0;
  const tell = (text: string): unknown => isTrue(options.verbose) && print(`${text}\n`);
  const isFolder = stats.isDirectory();
  let count = 0;
  if (isFolder) {
    const isOpenedUp =
      !isTrue(options.safe) && ~stats.mode & OWNER_MAY_DO_ALL && chmod([stats.mode | OWNER_MAY_DO_ALL, path]);
    const names = attempt(() => namesIn(path));
    if (names === undefined) complain(options, 'cannot opendir', path);
    for (const inner of names ?? []) count += remove(catfile([path, inner]), inner, options);
    if (isOpenedUp) chmod([stats.mode, path]);
    if (keepsFolder) return count;
  }
  if (isTrue(options.safe) && !stats.isSymbolicLink() && !isTrue(fileTest('w', path))) {
    tell(`skipped ${name}`);
    return count;
  }
  tell(isFolder ? `rmdir ${name}` : `unlink ${path}`);
  if (!(isFolder ? rmdir(path) : unlink([path]))) {
    complain(options, isFolder ? 'cannot remove directory' : 'cannot unlink file', path);
    return count;
  }
  if (isDefined(options.result)) asArray(options.result).push(name);
  return count + 1;
}

function removeAll(paths: readonly Scalar[], options: Options): number {
  const folder = getcwd();
  let count = 0;
  for (const path of paths.map(toPerlString)) {
    const root = path.replace(/\/$/, '');
    if (path !== '' && `${folder}/`.startsWith(`${path}/`)) {
      setErrno(0);
      complain(options, `cannot remove path when cwd is ${folder}`, path);
    } else {
      count += remove(root, root, options, isTrue(options.keep_root));
    }
  }
  return count;
}

/** Removes files and folders, and gives their number. It follows no link. A hash of options may come last. */
export function remove_tree(args: readonly Scalar[] = []): number {
  const all = withOptions(args);
  return removeAll(all.slice(0, -1), readOptions(all.at(-1), REMOVE_OPTIONS, 'remove_tree()'));
}

/** `remove_tree`, or without a hash `rmtree($paths, $verbose, $safe)`. */
export function rmtree(args: readonly Scalar[] = []): number {
  if (endsInOptions(args)) return remove_tree(args);
  if (toPerlString(args[0]) === '') warn('No root path(s) specified\n');
  return removeAll(listOf(args[0]), { verbose: args[1], safe: args[2] });
}
