// How File::Temp makes a file or a folder under a new name, and removes it at the end.
import { constants } from 'node:fs';

import { die } from '../../../builtins/program/errors';
import { scalarNamed } from '../../../builtins/program/packages';
import { special } from '../../../builtins/program/special';
import { failWithCode, numberOfError } from '../../../io/errno';
import { chmod, mkdir } from '../../../io/files/file-system';
import { isDirectory, pathExists } from '../../../io/files/file-tests';
import type { FileHandle } from '../../../io/handles/file-handle';
import { currentRuntime } from '../../../runtime/ambient';
import { toPerlNumber } from '../../../scalar/numify';
import { type Scalar, toPerlString } from '../../../scalar/stringify';
import { isTrue } from '../../../scalar/truth';
import { abs_path } from '../cwd';
import { remove_tree } from '../file-path';
import { catdir } from '../file-spec-functions';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_';
const MOST_TRIES = 1000;

/** Something to remove at the end, unless `isWanted` has been switched off by then. */
export interface Removal {
  readonly path: string | undefined;
  isWanted: Scalar;
}

const removals: Removal[] = [];

export interface Request {
  /** How a message of failure starts. */
  readonly caller: string;
  readonly template: string;
  readonly suffix?: string;
}

/** Perl's `rand` moves on as in perl. But it follows from the hash seed, so two runs would pick the same name by it. */
function randomLetter(): string {
  currentRuntime().rand();
  return LETTERS[Math.floor(Math.random() * LETTERS.length)];
}

function create({ caller, template, suffix = '' }: Request, what: string, make: (path: string) => boolean): string {
  const fail = (reason: string): never => die(`Error ${caller} ${template}${suffix}: ${reason}`);
  if (!template.endsWith('XXXX')) fail("The template must end with at least 4 'X' characters\n");
  const above = template.slice(0, template.lastIndexOf('/') + 1);
  const parent = above && what === 'directory' ? catdir([above]) : above || '.';
  if (!pathExists(parent)) fail(`Parent directory (${parent}) does not exist`);
  if (!isDirectory(parent)) fail(`Parent directory (${parent}) is not a directory`);

  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const path = template.replace(/X(?=X*$)/g, randomLetter) + suffix;
    if (make(path)) return path;
    const { errno } = special;
    if (toPerlNumber(errno) !== numberOfError('EEXIST'))
      fail(`Could not create ${what} ${path}: ${toPerlString(errno)}`);
  }
  return fail(`Have exceeded the maximum number of attempts (${MOST_TRIES}) to open temp file/dir`);
}

export function createFile(request: Request, handle: FileHandle, permissions: Scalar = 0o600): string {
  const flags = constants.O_RDWR | constants.O_CREAT | constants.O_EXCL;
  // The `use open` of a script does not reach into a module.
  return create(request, 'temp file', (path) => handle.sysopen(path, flags, permissions) && handle.binmode());
}

export function createFolder(request: Request): string {
  return create(request, 'directory', (path) => mkdir(path, 0o700) && chmod([0o700, path]) > 0);
}

export function unusedName(request: Request): string {
  return create(request, 'temp file', (path) => !pathExists(path) || failWithCode('EEXIST'));
}

export function removeAtEnd(path: string, isWanted: Scalar): Removal {
  const removal = { path: abs_path(path), isWanted };
  removals.push(removal);
  return removal;
}

/** Removes now what would go at the end. */
export function removeTemporaries(): void {
  if (isTrue(scalarNamed('File::Temp::KEEP_ALL').value)) return;
  // With a slash at its end, a folder goes even if it is the working one.
  for (const { path, isWanted } of removals.splice(0)) if (isTrue(isWanted) && path) remove_tree([`${path}/`]);
}
