// File::Spec::Functions, for Unix paths. Only `tmpdir` looks at the disk, so `a/..` stays as it is.
import { fileTest, isDirectory } from '../../io/files/file-tests';
import { variableNamed } from '../../io/process';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined, isTrue } from '../../scalar/truth';
import { getcwd } from './cwd';

export const curdir = (): string => '.';
export const updir = (): string => '..';
export const rootdir = (): string => '/';
export const devnull = (): string => '/dev/null';
export const case_tolerant = (): number => 0;

function tidied(path: string): string {
  const parts = path.split('/').filter((part) => part !== '' && part !== '.');
  if (!path.startsWith('/')) return parts.join('/') || (path && '.');
  while (parts[0] === '..') parts.shift();
  return `/${parts.join('/')}`;
}

/** A path without needless slashes and dots. */
export function canonpath(path: Scalar): string | undefined {
  return isDefined(path) ? tidied(toPerlString(path)) : undefined;
}

export function catdir(parts: readonly Scalar[] = []): string {
  return tidied(parts.map((part) => `${toPerlString(part)}/`).join(''));
}

export function catfile(parts: readonly Scalar[] = []): string {
  const file = tidied(toPerlString(parts.at(-1)));
  return parts.length > 1 ? catdir(parts.slice(0, -1)).replace(/\/?$/, '/') + file : file;
}

export function catpath(_volume: Scalar, folder: Scalar, file?: Scalar): string {
  const [start, end] = [toPerlString(folder), toPerlString(file)];
  return start + (/[^/]$/.test(start) && /^[^/]/.test(end) ? '/' : '') + end;
}

/** The volume, which is empty, the folder and the file. */
export function splitpath(path: Scalar, hasNoFile?: Scalar): string[] {
  const whole = toPerlString(path);
  const start = isTrue(hasNoFile) || /\/\.\.?$/.test(whole) ? whole.length : whole.lastIndexOf('/') + 1;
  return ['', whole.slice(0, start), whole.slice(start)];
}

export function splitdir(path: Scalar): string[] {
  return toPerlString(path) === '' ? [] : toPerlString(path).split('/');
}
splitdir.scalar = (path: Scalar): number => splitdir(path).length;

export function file_name_is_absolute(path: Scalar): boolean {
  return toPerlString(path).startsWith('/');
}

export function no_upwards(names: readonly Scalar[] = []): Scalar[] {
  return names.filter((name) => !/^\.\.?$/.test(toPerlString(name)));
}
no_upwards.scalar = (names: readonly Scalar[] = []): number => no_upwards(names).length;

/** The folders of `$ENV{PATH}`. */
export function path(): string[] {
  const folders = variableNamed('PATH')?.replace(/:+$/, '');
  return folders ? folders.split(':').map((folder) => folder || '.') : [];
}
path.scalar = (): number => path().length;

export function tmpdir(): string {
  const isUsable = (folder?: string): boolean => isDirectory(folder) && isTrue(fileTest('w', folder));
  return rel2abs([variableNamed('TMPDIR'), '/tmp'].find(isUsable) ?? '.');
}

export function rel2abs(path: Scalar, base?: Scalar): string {
  if (file_name_is_absolute(path)) return tidied(toPerlString(path));
  return catdir([toPerlString(base) === '' ? getcwd() : rel2abs(base), path]);
}

export function abs2rel(path: Scalar, base?: Scalar): string {
  const [to, from] = [path, base].map((end) => rel2abs(end).split('/').filter(Boolean));
  let shared = 0;
  while (shared < to.length && to[shared] === from[shared]) shared++;

  // Each step that the base takes from the shared folder has to be undone.
  const position = ['', ...from.slice(0, shared)];
  const back: string[] = [];
  for (const step of from.slice(shared)) {
    if (step !== '..') {
      position.push(step);
      back.unshift('..');
      continue;
    }
    const left = position.pop();
    if (left === undefined) continue;
    if (back[0] === '..') back.shift();
    else back.unshift(left);
  }
  return shared === to.length && shared === from.length ? '.' : catdir([...back, ...to.slice(shared)]);
}
