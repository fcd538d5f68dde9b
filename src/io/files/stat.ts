import { fstatSync, lstatSync, type Stats, statSync } from 'node:fs';

import type { Scalar } from '../../scalar/stringify';
import { attempt, failWithCode } from '../errno';
import { handleIn } from '../handles/naming';
import { flushFiles } from '../streams/writer';
import { systemPath } from '../system';

/** Perl's `_`: stands for the file that `stat` or a file test has looked at last. */
export const LAST_STAT: object = /* @__PURE__ */ Object.freeze({});

/** @internal `PL_statcache` and `PL_statname` */
export const lastStat: { file: Scalar; stats: Stats | undefined } = { file: undefined, stats: undefined };

/** @internal What the system knows of a path or a handle, or `undefined` with `$!` set. */
export function statsOf(file: Scalar, followsLink = true): Stats | undefined {
  if (file === LAST_STAT) return lastStat.stats ?? failing('EBADF');
  flushFiles();
  lastStat.file = file;
  return (lastStat.stats = attempt(() => lookAt(file, followsLink)));
}

function lookAt(file: Scalar, followsLink: boolean): Stats | undefined {
  const handle = handleIn(file);
  if (handle === undefined) {
    const path = systemPath(file);
    // To throw for a missing file costs many times the call. But Node then hides why it is missing.
    const stats = (followsLink ? statSync : lstatSync)(path, { throwIfNoEntry: false });
    return stats ?? failing(isBelowFile(path) ? 'ENOTDIR' : 'ENOENT');
  }
  if (handle.directory) return statSync(systemPath(handle.directory.path));
  const descriptor = handle.stream?.channel.descriptor ?? -1;
  return descriptor < 0 ? failing('EBADF') : fstatSync(descriptor);
}

function isBelowFile(path: string | Buffer): boolean {
  const slash = path.lastIndexOf('/');
  if (slash <= 0) return false;
  const above = typeof path === 'string' ? path.slice(0, slash) : path.subarray(0, slash);
  const stats = statSync(above, { throwIfNoEntry: false });
  return stats ? !stats.isDirectory() : isBelowFile(above);
}

function failing(code: string): undefined {
  failWithCode(code);
  return undefined;
}

export const wholeSeconds = (milliseconds: number): number => Math.floor(milliseconds / 1000);

function fieldsOf(stats: Stats | undefined): number[] {
  if (stats === undefined) return [];
  const { dev, ino, mode, nlink, uid, gid, rdev, size, atimeMs, mtimeMs, ctimeMs, blksize, blocks } = stats;
  return [
    dev,
    ino,
    mode,
    nlink,
    uid,
    gid,
    rdev,
    size,
    ...[atimeMs, mtimeMs, ctimeMs].map(wholeSeconds),
    blksize,
    blocks,
  ];
}

/** `stat $file`: the 13 fields of a path, a handle or `LAST_STAT`, or none. */
export function stat(file: Scalar): number[] {
  return fieldsOf(statsOf(file));
}
stat.scalar = (file: Scalar): boolean => statsOf(file) !== undefined;

/** `lstat $file` */
export function lstat(file: Scalar): number[] {
  return fieldsOf(statsOf(file, false));
}
lstat.scalar = (file: Scalar): boolean => statsOf(file, false) !== undefined;
