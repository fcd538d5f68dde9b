// `$!`: how a failed call of the system is told.
import { constants } from 'node:os';

import { special } from '../builtins/program/special';
import { Dual } from '../scalar/dual';
import { toPerlNumber } from '../scalar/numify';
import type { Scalar } from '../scalar/stringify';

/** The texts of glibc's `strerror`. Node words them otherwise. */
const REASONS: Partial<Record<string, string>> = {
  E2BIG: 'Argument list too long',
  EACCES: 'Permission denied',
  EADDRINUSE: 'Address already in use',
  EADDRNOTAVAIL: 'Cannot assign requested address',
  EAFNOSUPPORT: 'Address family not supported by protocol',
  EAGAIN: 'Resource temporarily unavailable',
  EALREADY: 'Operation already in progress',
  EBADF: 'Bad file descriptor',
  EBADMSG: 'Bad message',
  EBUSY: 'Device or resource busy',
  ECANCELED: 'Operation canceled',
  ECHILD: 'No child processes',
  ECONNABORTED: 'Software caused connection abort',
  ECONNREFUSED: 'Connection refused',
  ECONNRESET: 'Connection reset by peer',
  EDEADLK: 'Resource deadlock avoided',
  EDESTADDRREQ: 'Destination address required',
  EDOM: 'Numerical argument out of domain',
  EDQUOT: 'Disk quota exceeded',
  EEXIST: 'File exists',
  EFAULT: 'Bad address',
  EFBIG: 'File too large',
  EHOSTUNREACH: 'No route to host',
  EIDRM: 'Identifier removed',
  EILSEQ: 'Invalid or incomplete multibyte or wide character',
  EINPROGRESS: 'Operation now in progress',
  EINTR: 'Interrupted system call',
  EINVAL: 'Invalid argument',
  EIO: 'Input/output error',
  EISCONN: 'Transport endpoint is already connected',
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  EMFILE: 'Too many open files',
  EMLINK: 'Too many links',
  EMSGSIZE: 'Message too long',
  EMULTIHOP: 'Multihop attempted',
  ENAMETOOLONG: 'File name too long',
  ENETDOWN: 'Network is down',
  ENETRESET: 'Network dropped connection on reset',
  ENETUNREACH: 'Network is unreachable',
  ENFILE: 'Too many open files in system',
  ENOBUFS: 'No buffer space available',
  ENODATA: 'No data available',
  ENODEV: 'No such device',
  ENOENT: 'No such file or directory',
  ENOEXEC: 'Exec format error',
  ENOLCK: 'No locks available',
  ENOLINK: 'Link has been severed',
  ENOMEM: 'Cannot allocate memory',
  ENOMSG: 'No message of desired type',
  ENOPROTOOPT: 'Protocol not available',
  ENOSPC: 'No space left on device',
  ENOSR: 'Out of streams resources',
  ENOSTR: 'Device not a stream',
  ENOSYS: 'Function not implemented',
  ENOTCONN: 'Transport endpoint is not connected',
  ENOTDIR: 'Not a directory',
  ENOTEMPTY: 'Directory not empty',
  ENOTSOCK: 'Socket operation on non-socket',
  ENOTSUP: 'Operation not supported',
  ENOTTY: 'Inappropriate ioctl for device',
  ENXIO: 'No such device or address',
  EOVERFLOW: 'Value too large for defined data type',
  EPERM: 'Operation not permitted',
  EPIPE: 'Broken pipe',
  EPROTO: 'Protocol error',
  EPROTONOSUPPORT: 'Protocol not supported',
  EPROTOTYPE: 'Protocol wrong type for socket',
  ERANGE: 'Numerical result out of range',
  EROFS: 'Read-only file system',
  ESPIPE: 'Illegal seek',
  ESRCH: 'No such process',
  ESTALE: 'Stale file handle',
  ETIME: 'Timer expired',
  ETIMEDOUT: 'Connection timed out',
  ETXTBSY: 'Text file busy',
  EXDEV: 'Invalid cross-device link',
};

const NUMBERS: Partial<Record<string, number>> = constants.errno;

/** The number of an error such as `'ENOENT'`. */
export function numberOfError(code: string): number | undefined {
  return NUMBERS[code];
}

export function reasonOfError(code: string): string {
  return REASONS[code] ?? code;
}

/** `$! = $number` */
export function setErrno(value: Scalar): void {
  const number = Math.trunc(toPerlNumber(value)) || 0;
  const code = Object.keys(REASONS).find((name) => NUMBERS[name] === number);
  special.errno = new Dual(number, code ? reasonOfError(code) : number === 0 ? '' : `Unknown error ${number}`);
}

/** Sets `$!` to an error such as `'ENOENT'`. */
export function failWithCode(code: string): false {
  special.errno = new Dual(NUMBERS[code] ?? 0, reasonOfError(code));
  return false;
}

/** The name of the system's error. Any other kind of error is thrown on. */
export function codeOf(error: unknown): string {
  const { code, info } = (error ?? {}) as { code?: string; info?: { code?: string } };
  const name = info?.code ?? code;
  if (name === undefined || NUMBERS[name] === undefined) throw error;
  return name;
}

/** What `call` gives, or `undefined` with `$!` set if the system refuses. */
export function attempt<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    failWithCode(codeOf(error));
    return undefined;
  }
}

/** Whether `call` went through. If not, `$!` says why. */
export function succeeds(call: () => unknown): boolean {
  return attempt(() => (call(), true)) ?? false;
}
