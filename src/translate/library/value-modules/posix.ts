import type { LibraryModule } from '../signature';
import { POSIX_TAGS } from './posix-names';
import { each, names, pure } from './rows';

const ERROR_NUMBERS = each(
  `E2BIG EACCES EADDRINUSE EADDRNOTAVAIL EAFNOSUPPORT EAGAIN EALREADY EBADF EBUSY ECHILD ECONNABORTED ECONNREFUSED
   ECONNRESET EDEADLK EDOM EDQUOT EEXIST EFAULT EFBIG EHOSTUNREACH EILSEQ EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR
   ELOOP EMFILE EMLINK ENAMETOOLONG ENETDOWN ENETUNREACH ENFILE ENODEV ENOENT ENOEXEC ENOLCK ENOMEM ENOSPC ENOSYS
   ENOTCONN ENOTDIR ENOTEMPTY ENOTSOCK ENOTSUP ENOTTY ENXIO EOPNOTSUPP EOVERFLOW EPERM EPIPE ERANGE EROFS ESPIPE ESRCH
   ESTALE ETIMEDOUT ETXTBSY EWOULDBLOCK EXDEV`,
  'number',
);

export const POSIX_MODULES: Readonly<Record<string, LibraryModule>> = {
  POSIX: {
    from: 'perlhash/core/posix',
    functions: {
      ...each(
        `floor ceil round lround rint trunc fabs tan asin acos atan sinh cosh tanh asinh acosh atanh cbrt expm1 log1p
         log2 log10 isnan isinf isfinite signbit WIFEXITED WEXITSTATUS WIFSIGNALED WTERMSIG WIFSTOPPED WSTOPSIG`,
        pure(['scalar'], 'number'),
      ),
      ...each('pow fmod hypot fmax fmin copysign ldexp difftime', pure(['scalar', 'scalar'], 'number')),
      ...each('modf frexp', pure(['scalar'], 'number[]')),
      strtod: { takes: ['scalar'], gives: 'number[]', scalarGives: 'number' },
      ...each('strtol strtoul', { takes: ['scalar', 'optional'], gives: 'scalar[]', scalarGives: 'scalar' }),
      ...each('strerror ctime', pure(['scalar'], 'string')),
      strftime: pure(['scalar', 'list'], 'string'),
      mktime: pure(['list'], 'scalar'),
      asctime: pure(['list'], 'string'),
      tzset: { takes: [], gives: 'void' },
      ...each('tzname uname', { takes: [], gives: 'string[]' }),
      setlocale: { takes: ['scalar', 'optional'], gives: 'string' },
      localeconv: { takes: [], gives: 'scalar' },
      errno: { takes: [], gives: 'number' },
      getcwd: { takes: [], gives: 'string' },
      isatty: { takes: ['scalar'], gives: 'boolean' },
    },
    constants: {
      ...ERROR_NUMBERS,
      ...each(
        `DBL_MAX DBL_MIN DBL_EPSILON DBL_DIG DBL_MANT_DIG FLT_MAX FLT_MIN FLT_EPSILON HUGE_VAL INFINITY NAN M_E M_LN2
         M_LN10 M_PI M_PI_2 M_PI_4 M_SQRT2 CHAR_BIT UCHAR_MAX SHRT_MAX SHRT_MIN USHRT_MAX INT_MAX INT_MIN UINT_MAX
         PATH_MAX BUFSIZ EOF EXIT_SUCCESS EXIT_FAILURE STDIN_FILENO STDOUT_FILENO STDERR_FILENO SEEK_SET SEEK_CUR
         SEEK_END WNOHANG WUNTRACED LC_CTYPE LC_NUMERIC LC_TIME LC_COLLATE LC_MONETARY LC_MESSAGES LC_ALL SIGABRT SIGALRM
         SIGCHLD SIGCONT SIGHUP SIGINT SIGKILL SIGPIPE SIGQUIT SIGSEGV SIGSTOP SIGTERM SIGUSR1 SIGUSR2 O_ACCMODE O_APPEND
         O_CREAT O_EXCL O_NOCTTY O_NONBLOCK O_RDONLY O_RDWR O_TRUNC O_WRONLY S_IRGRP S_IROTH S_IRUSR S_IRWXG S_IRWXO
         S_IRWXU S_ISGID S_ISUID S_IWGRP S_IWOTH S_IWUSR S_IXGRP S_IXOTH S_IXUSR`,
        'number',
      ),
      ...each('LONG_MAX LONG_MIN ULONG_MAX', 'scalar'),
    },
    exports: [...new Set(Object.values(POSIX_TAGS).flat())],
    tags: {
      ...POSIX_TAGS,
      math_h_c99: [
        ...POSIX_TAGS.math_h,
        ...names(`acosh asinh atanh cbrt copysign erf erfc expm1 fdim fma fmax fmin hypot isfinite isinf isnan lgamma
          log1p log2 logb lrint lround nan nearbyint nextafter remainder rint round signbit tgamma trunc`),
      ],
    },
  },
  Errno: {
    from: 'perlhash/core/errno',
    constants: ERROR_NUMBERS,
    variables: ['%!'],
    tags: { POSIX: Object.keys(ERROR_NUMBERS) },
  },
  'Time::Local': {
    from: 'perlhash/core/time-local',
    functions: each(
      `timegm timegm_nocheck timegm_modern timegm_posix timelocal timelocal_nocheck timelocal_modern timelocal_posix`,
      pure(['list'], 'number'),
    ),
    exports: ['timegm', 'timelocal'],
  },
  'Time::HiRes': {
    from: 'perlhash/core/time-hi-res',
    functions: {
      time: { takes: [], gives: 'number', prototype: '' },
      gettimeofday: { takes: [], gives: 'number[]', scalarGives: 'number', prototype: '' },
      tv_interval: { takes: ['scalar', 'optional'], gives: 'number' },
      clock_gettime: { takes: ['optional'], gives: 'number', prototype: ';$' },
      sleep: { takes: ['optional'], gives: 'number', prototype: ';@' },
      ...each('usleep nanosleep', { takes: ['scalar'], gives: 'number', prototype: '$' }),
    },
    constants: each('CLOCK_REALTIME CLOCK_MONOTONIC', 'number'),
  },
};
