import type { Signature } from './signature';

/** The functions of `perlhash/io` that are called as Perl's are. Without arguments, `unlink` needs `[$_]`. */
export const SYSTEM_BUILTINS: Readonly<Record<string, Signature>> = {
  stat: { takes: ['topic'], gives: 'number[]', scalarGives: 'boolean' },
  lstat: { takes: ['topic'], gives: 'number[]', scalarGives: 'boolean' },
  unlink: { takes: ['list'], gives: 'number' },
  chmod: { takes: ['list'], gives: 'number' },
  chown: { takes: ['list'], gives: 'number' },
  utime: { takes: ['list'], gives: 'number' },
  rename: { takes: ['scalar', 'scalar'], gives: 'boolean' },
  link: { takes: ['scalar', 'scalar'], gives: 'boolean' },
  symlink: { takes: ['scalar', 'scalar'], gives: 'boolean' },
  readlink: { takes: ['topic'], gives: 'string?' },
  truncate: { takes: ['scalar', 'scalar'], gives: 'boolean' },
  mkdir: { takes: ['topic', 'optional'], gives: 'boolean' },
  rmdir: { takes: ['topic'], gives: 'boolean' },
  chdir: { takes: ['optional'], gives: 'boolean' },
  umask: { takes: ['optional'], gives: 'number' },

  system: { takes: ['list'], gives: 'number' },
  exec: { takes: ['list'], gives: 'boolean' },
  exit: { takes: ['optional'], gives: 'void' },
  kill: { takes: ['list'], gives: 'number' },
  sleep: { takes: ['optional'], gives: 'number' },
  times: { takes: [], gives: 'number[]', scalarGives: 'number' },

  getpwuid: { takes: ['scalar'], gives: 'scalar[]', scalarGives: 'scalar' },
  getpwnam: { takes: ['scalar'], gives: 'scalar[]', scalarGives: 'scalar' },
  getgrgid: { takes: ['scalar'], gives: 'scalar[]', scalarGives: 'scalar' },
  getgrnam: { takes: ['scalar'], gives: 'scalar[]', scalarGives: 'scalar' },
  getlogin: { takes: [], gives: 'string?' },
};
