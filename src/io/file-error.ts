import { decode_utf8, isUtf8Bytes } from './encoding';
import { numberOfError, reasonOfError } from './errno';

/** What perl exits with when it dies and `$!` says nothing. */
export const STATUS_OF_DIE = 255;

const CLOSE_HANDLES =
  "Unlike Perl's, a handle does not close when its variable goes: call close(), or declare it with `using`";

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
    const reason = reasonOfError(code);
    const advice = code === 'EMFILE' ? `. ${CLOSE_HANDLES}` : '';
    super(`Can't ${action} ${isUtf8Bytes(path) ? decode_utf8(path) : path}: ${reason}${advice}`);
    this.code = code;
    this.reason = reason;
    this.errno = numberOfError(code) ?? STATUS_OF_DIE;
  }
}
