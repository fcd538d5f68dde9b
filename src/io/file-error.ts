import { constants } from 'node:os';

import { decode_utf8, isUtf8Bytes } from './encoding';

/** `$!` for the errors that files commonly give. Node words them otherwise. */
const REASONS: Partial<Record<string, string>> = {
  EACCES: 'Permission denied',
  EBADF: 'Bad file descriptor',
  EDQUOT: 'Disk quota exceeded',
  EFBIG: 'File too large',
  EINVAL: 'Invalid argument',
  EIO: 'Input/output error',
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  EMFILE: 'Too many open files',
  ENAMETOOLONG: 'File name too long',
  ENODEV: 'No such device',
  ENOENT: 'No such file or directory',
  ENOSPC: 'No space left on device',
  ENOTDIR: 'Not a directory',
  ENXIO: 'No such device or address',
  EPERM: 'Operation not permitted',
  EROFS: 'Read-only file system',
  ETXTBSY: 'Text file busy',
};

/** What perl exits with when it dies and `$!` says nothing. */
const STATUS_OF_DIE = 255;

/** A file could not be opened, read or written. */
export class FileError extends Error {
  override readonly name = 'FileError';
  /** The name of the system's error, such as `'ENOENT'`. */
  readonly code: string;
  /** Perl's `$!`, such as `'No such file or directory'`. */
  readonly reason: string;
  /** `$!` as a number, such as 2. It is the exit status of a script that dies of this error. */
  readonly errno: number;

  /** @internal */
  constructor(action: string, path: string, code: string) {
    const reason = REASONS[code] ?? code;
    super(`Can't ${action} ${isUtf8Bytes(path) ? decode_utf8(path) : path}: ${reason}`);
    this.code = code;
    this.reason = reason;
    this.errno = (constants.errno as Partial<Record<string, number>>)[code] ?? STATUS_OF_DIE;
  }
}
