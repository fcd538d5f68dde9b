// What C's headers define on a system of 64 bits.
import { constants } from 'node:os';

export const DBL_MAX = Number.MAX_VALUE;
export const DBL_MIN = 2.2250738585072014e-308;
export const DBL_EPSILON = Number.EPSILON;
export const DBL_DIG = 15;
export const DBL_MANT_DIG = 53;
export const FLT_MAX = 3.4028234663852886e38;
export const FLT_MIN = 1.1754943508222875e-38;
export const FLT_EPSILON = 2 ** -23;
export const HUGE_VAL = Infinity;
export const INFINITY = Infinity;
export const NAN = NaN;

export const M_E = Math.E;
export const M_LN2 = Math.LN2;
export const M_LN10 = Math.LN10;
export const M_PI = Math.PI;
export const M_PI_2 = Math.PI / 2;
export const M_PI_4 = Math.PI / 4;
export const M_SQRT2 = Math.SQRT2;

export const CHAR_BIT = 8;
export const UCHAR_MAX = 0xff;
export const SHRT_MAX = 0x7fff;
export const SHRT_MIN = -0x8000;
export const USHRT_MAX = 0xffff;
export const INT_MAX = 0x7fffffff;
export const INT_MIN = -0x80000000;
export const UINT_MAX = 0xffffffff;
export const LONG_MAX = 2n ** 63n - 1n;
export const LONG_MIN = -(2n ** 63n);
export const ULONG_MAX = 2n ** 64n - 1n;
export const PATH_MAX = 4096;
export const BUFSIZ = 8192;
export const EOF = -1;

export const EXIT_SUCCESS = 0;
export const EXIT_FAILURE = 1;
export const STDIN_FILENO = 0;
export const STDOUT_FILENO = 1;
export const STDERR_FILENO = 2;
export const WNOHANG = 1;
export const WUNTRACED = 2;

export const LC_CTYPE = 0;
export const LC_NUMERIC = 1;
export const LC_TIME = 2;
export const LC_COLLATE = 3;
export const LC_MONETARY = 4;
export const LC_MESSAGES = 5;
export const LC_ALL = 6;

// prettier-ignore
export const {
  SIGABRT, SIGALRM, SIGCHLD, SIGCONT, SIGHUP, SIGINT, SIGKILL, SIGPIPE, SIGQUIT, SIGSEGV, SIGSTOP, SIGTERM, SIGUSR1,
  SIGUSR2,
} = constants.signals;
