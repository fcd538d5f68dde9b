// Fcntl. The flags of `sysopen` are this system's, and the other values are the same on every Unix.
import { constants } from 'node:fs';

import { toWhole } from '../../io/handles/base-handle';
import type { Scalar } from '../../scalar/stringify';

export const O_RDONLY: number = constants.O_RDONLY;
export const O_WRONLY: number = constants.O_WRONLY;
export const O_RDWR: number = constants.O_RDWR;
export const O_APPEND: number = constants.O_APPEND;
export const O_CREAT: number = constants.O_CREAT;
export const O_EXCL: number = constants.O_EXCL;
export const O_TRUNC: number = constants.O_TRUNC;
export const O_NONBLOCK: number = constants.O_NONBLOCK;
export const O_NOCTTY: number = constants.O_NOCTTY;
export const O_NOFOLLOW: number = constants.O_NOFOLLOW;
export const O_DIRECTORY: number = constants.O_DIRECTORY;
export const O_SYNC: number = constants.O_SYNC;
export const O_NDELAY: number = constants.O_NONBLOCK;
export const O_ACCMODE: number = 3;
export const O_BINARY: number = 0;
export const O_TEXT: number = 0;

export const SEEK_SET: number = 0;
export const SEEK_CUR: number = 1;
export const SEEK_END: number = 2;

export const LOCK_SH: number = 1;
export const LOCK_EX: number = 2;
export const LOCK_NB: number = 4;
export const LOCK_UN: number = 8;

export const S_IFREG: number = 0o100000;
export const S_IFDIR: number = 0o40000;
export const S_IFLNK: number = 0o120000;
export const S_IFSOCK: number = 0o140000;
export const S_IFBLK: number = 0o60000;
export const S_IFCHR: number = 0o20000;
export const S_IFIFO: number = 0o10000;
export const S_ISUID: number = 0o4000;
export const S_ISGID: number = 0o2000;
export const S_ISVTX: number = 0o1000;
export const S_IRWXU: number = 0o700;
export const S_IRUSR: number = 0o400;
export const S_IWUSR: number = 0o200;
export const S_IXUSR: number = 0o100;
export const S_IRWXG: number = 0o70;
export const S_IRGRP: number = 0o40;
export const S_IWGRP: number = 0o20;
export const S_IXGRP: number = 0o10;
export const S_IRWXO: number = 0o7;
export const S_IROTH: number = 0o4;
export const S_IWOTH: number = 0o2;
export const S_IXOTH: number = 0o1;

/** The bits of a mode that tell the kind of file. Without a mode, their mask. */
export const S_IFMT = (mode: Scalar = -1): number => toWhole(mode) & 0o170000;
/** The permissions in a mode. */
export const S_IMODE = (mode: Scalar): number => toWhole(mode) & 0o7777;

export const S_ISREG = (mode: Scalar): boolean => S_IFMT(mode) === S_IFREG;
export const S_ISDIR = (mode: Scalar): boolean => S_IFMT(mode) === S_IFDIR;
export const S_ISLNK = (mode: Scalar): boolean => S_IFMT(mode) === S_IFLNK;
export const S_ISSOCK = (mode: Scalar): boolean => S_IFMT(mode) === S_IFSOCK;
export const S_ISBLK = (mode: Scalar): boolean => S_IFMT(mode) === S_IFBLK;
export const S_ISCHR = (mode: Scalar): boolean => S_IFMT(mode) === S_IFCHR;
export const S_ISFIFO = (mode: Scalar): boolean => S_IFMT(mode) === S_IFIFO;
