// Perl's functions on paths. Those that take a list give the number of files for which they have succeeded.
import * as fs from 'node:fs';

import type { Scalar } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { attempt, failWithCode, succeeds } from '../errno';
import { toWhole } from '../handles/base-handle';
import { handleIn } from '../handles/naming';
import { variableNamed } from '../process';
import { flushFiles } from '../streams/writer';
import { systemPath } from '../system';

const PERMISSION_BITS = 0o7777;

/** A path, or the descriptor of an open handle. */
type Target = fs.PathLike | number;

function countDone(files: readonly Scalar[], change: (target: Target) => void): number {
  flushFiles();
  return files.filter((file) => {
    const handle = handleIn(file);
    if (handle === undefined) return succeeds(() => change(systemPath(file)));
    const descriptor = handle.stream?.channel.descriptor ?? -1;
    return descriptor < 0 ? failWithCode('EBADF') : succeeds(() => change(descriptor));
  }).length;
}

/** `unlink @paths` */
export function unlink(paths: readonly Scalar[] = []): number {
  return paths.filter((path) => succeeds(() => fs.unlinkSync(systemPath(path)))).length;
}

/** `chmod $mode, @files` */
export function chmod([mode, ...files]: readonly Scalar[] = []): number {
  const bits = toWhole(mode) & PERMISSION_BITS;
  return countDone(files, (file) => (typeof file === 'number' ? fs.fchmodSync(file, bits) : fs.chmodSync(file, bits)));
}

/** `chown $user, $group, @files` */
export function chown([user, group, ...files]: readonly Scalar[] = []): number {
  const ids = [toWhole(user), toWhole(group)] as const;
  return countDone(files, (file) =>
    typeof file === 'number' ? fs.fchownSync(file, ...ids) : fs.chownSync(file, ...ids),
  );
}

/** `utime $accessed, $modified, @files`. If both times are `undef`, they are now. */
export function utime([accessed, modified, ...files]: readonly Scalar[] = []): number {
  const dateOf = (time: Scalar): Date =>
    isDefined(accessed) || isDefined(modified) ? new Date(toWhole(time) * 1000) : new Date();
  const dates = [dateOf(accessed), dateOf(modified)] as const;
  return countDone(files, (file) =>
    typeof file === 'number' ? fs.futimesSync(file, ...dates) : fs.utimesSync(file, ...dates),
  );
}

/** `rename $from, $to` */
export function rename(from: Scalar, to: Scalar): boolean {
  flushFiles();
  return succeeds(() => fs.renameSync(systemPath(from), systemPath(to)));
}

/** `link $existing, $path` */
export function link(existing: Scalar, path: Scalar): boolean {
  return succeeds(() => fs.linkSync(systemPath(existing), systemPath(path)));
}

/** `symlink $target, $path` */
export function symlink(target: Scalar, path: Scalar): boolean {
  return succeeds(() => fs.symlinkSync(systemPath(target), systemPath(path)));
}

/** `readlink $path` */
export function readlink(path: Scalar): string | undefined {
  return attempt(() => fs.readlinkSync(systemPath(path), 'latin1'));
}

/** `truncate $file, $length`, for a path or a handle. */
export function truncate(file: Scalar, length: Scalar): boolean {
  flushFiles();
  return handleIn(file)?.truncate(length) ?? succeeds(() => fs.truncateSync(systemPath(file), toWhole(length)));
}

/** `mkdir $path, $mode` */
export function mkdir(path: Scalar, mode: Scalar = 0o777): boolean {
  return succeeds(() => fs.mkdirSync(systemPath(path), toWhole(mode) & PERMISSION_BITS));
}

/** `rmdir $path` */
export function rmdir(path: Scalar): boolean {
  return succeeds(() => fs.rmdirSync(systemPath(path)));
}

/** `chdir $path`, and without a path to the home folder. */
export function chdir(...given: [path?: Scalar]): boolean {
  const path = given.length > 0 ? given[0] : (variableNamed('HOME') ?? variableNamed('LOGDIR'));
  return succeeds(() => {
    const folder = systemPath(handleIn(path)?.directory?.path ?? path);
    if (typeof folder === 'string') return process.chdir(folder);
    // Node takes only text here, so a name that is not UTF-8 goes by its descriptor.
    const descriptor = fs.openSync(folder, 'r');
    try {
      process.chdir(`/dev/fd/${descriptor}`);
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

/** `umask $mask`: gives the mask as it was. */
export function umask(mask?: Scalar): number {
  const previous = process.umask(0o22);
  process.umask(isDefined(mask) ? toWhole(mask) & 0o777 : previous);
  return previous;
}
