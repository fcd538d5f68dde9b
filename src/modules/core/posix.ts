// POSIX: numbers, times, the C locale and the status of a child.
import { hostname, machine, release, type, version } from 'node:os';
import { isatty as isTerminal } from 'node:tty';

import { toIndex } from '../../builtins/operators/integers';
import { notPorted } from '../../builtins/program/errors';
import { special } from '../../builtins/program/special';
import { PerlHash } from '../../hash/perl-hash';
import { encode_utf8 } from '../../io/encoding';
import { setErrno } from '../../io/errno';
import { handleIn } from '../../io/handles/naming';
import { variableNamed } from '../../io/process';
import { toPerlNumber } from '../../scalar/numify';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';

// prettier-ignore
export {
  O_ACCMODE, O_APPEND, O_CREAT, O_EXCL, O_NOCTTY, O_NONBLOCK, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY,
  SEEK_CUR, SEEK_END, SEEK_SET, S_IRGRP, S_IROTH, S_IRUSR, S_IRWXG, S_IRWXO, S_IRWXU, S_ISGID, S_ISUID,
  S_IWGRP, S_IWOTH, S_IWUSR, S_IXGRP, S_IXOTH, S_IXUSR,
} from './fcntl';
export { asctime, ctime, difftime, mktime, strftime } from './posix/calendar';
export * from './posix/constants';
export * from './posix/error-numbers';
export * from './posix/numbers';
export { tzname, tzset } from './posix/zone';

const CATEGORIES = ['CTYPE', 'NUMERIC', 'TIME', 'COLLATE', 'MONETARY', 'MESSAGES'];

/** A port is always in the C locale. `''` asks for that of the environment, which must then be C too. */
export function setlocale(category: Scalar, locale?: Scalar): string {
  if (!isDefined(locale)) return 'C';
  const variables = ['LC_ALL', `LC_${CATEGORIES[toIndex(category)] ?? 'ALL'}`, 'LANG'];
  const name = toPerlString(locale) || (variables.map(variableNamed).find(Boolean) ?? 'C');
  if (!/^(?:C|POSIX)(?:\.|$)/.test(name)) notPorted(`setlocale to ${name}. Run the port with LC_ALL=C`);
  return name;
}

export function localeconv(): PerlHash<Scalar> {
  return new PerlHash<Scalar>([['decimal_point', '.']]);
}

export function errno(): number {
  return toPerlNumber(special.errno);
}

export function strerror(number: Scalar): string {
  const before = special.errno;
  setErrno(number);
  const text = toPerlString(special.errno);
  special.errno = before;
  return text;
}

export function getcwd(): string {
  return encode_utf8(process.cwd());
}

/** Takes a handle or a file descriptor. */
export function isatty(file: Scalar): boolean {
  const handle = handleIn(file);
  return isTerminal(handle ? (handle.fileno() ?? -1) : toIndex(file));
}

export function uname(): string[] {
  return [type(), hostname(), release(), version(), machine()];
}

export function WIFEXITED(status: Scalar): number {
  return Number(WTERMSIG(status) === 0);
}

export function WEXITSTATUS(status: Scalar): number {
  return (toIndex(status) >> 8) & 0xff;
}

export function WIFSIGNALED(status: Scalar): number {
  return Number(WTERMSIG(status) !== 0 && WTERMSIG(status) !== 0x7f);
}

export function WTERMSIG(status: Scalar): number {
  return toIndex(status) & 0x7f;
}

export function WIFSTOPPED(status: Scalar): number {
  return Number((toIndex(status) & 0xff) === 0x7f);
}

export function WSTOPSIG(status: Scalar): number {
  return WEXITSTATUS(status);
}
